/** The words that a table's headings may be made of, by what they mean. Case and accents do not count. */
const WORDS = {
  time: `t time times timestamp elapsed cumulative offset runtime zeit zeitpunkt laufzeit startzeit testzeit versuchszeit temps tiempo tempo tijd
    tid aika czas čas idő zaman время 时间 時間 時刻`,
  duration: `duration durations length hold dwell ramp wait interval delta dt dauer haltezeit rampe durée duración
    durata duração duur varighet`,
  end: 'end stop until till finish ende endzeit bis fin',
  milliseconds: `ms msec msecs millis millisec millisecs millisecond milliseconds millisekunden millisecondes
    milisegundos millisecondi мс`,
  seconds: `s sec secs second seconds sek sekunde sekunden sekunder sekundy seconde secondes seconden seg segundos
    secondi с сек 秒`,
  minutes: 'min mins minute minutes minuten minuter minutter minuty minuto minutos minuti мин 分 分钟',
  hours: 'h hr hrs hour hours std stunde stunden heure heures hora horas ore uur uren timmar ч',
  rpm: 'rpm rpms upm tpm',
  thousands: 'k thousand thousands',
  percent: '% percent percentage pct prozent pourcent pourcentage porcentaje percentuale procent',
  speed: `n ng speed revs revolutions drehzahl solldrehzahl motordrehzahl turbinendrehzahl régime vitesse velocidad
    revoluciones velocità giri rotação toerental varvtal turtall obroty otáčky обороты 转速 回転数`,
  thrust:
    'thrust power load schub leistung schubvorgabe poussée puissance empuje potencia spinta potenza stuwkracht тяга',
  demand: `demand demanded setpoint set target command commanded cmd value level setting throttle gas gaz soll
    sollwert wert vorgabe sp goal consigne consigna valeur valor valore`,
  maximum: 'max maximum full',
  note: `note notes comment comments remark remarks label mark marks marker description phase event notiz notizen
    bemerkung bemerkungen anmerkung kommentar beschreibung remarque remarques commentaire commentaires nota notas
    comentario comentarios commento opmerking opmerkingen`,
  unit: 'unit units einheit unité unidad',
  filler: `in at en for of the de du di del engine turbine shaft spool rotor core motor moteur motore test run total point
    desired requested request required ref reference planned nominal rotational rotation position lever stick input compressor
    mission profile flight sim simulation absolute relative decimal into`,
} as const;

export type Meaning = keyof typeof WORDS | 'unknown';

/** What takes several words to say, and the one word that stands for it. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/(?<![\p{L}\d])(1|u|r|tr|revs?|giri|omw|obr|ot|varv|об) ?(\/|per) ?(min(ute)?|мин)(?!\p{L})/gu, ' rpm '],
  [/\bmin ?\^?[-−]1\b|\brevolutions per minute\b/g, ' rpm '],
  [/[x×*/]? ?(?<!\d)(1[ ,.]?000|10\^3)(?!\d)/g, ' thousand '],
  [/\bkrpm\b/g, ' thousand rpm '],
  [/\bper cent\b/g, ' percent '],
  [/\b0 ?[-–] ?100(?= ?%)/g, ' '],
  [/\bn1\b|\bgas generator\b/g, ' speed '],
  [/\br\.p\.m\b|\brpm1\b/g, ' rpm '],
  [/^t ?\+/g, ' time '],
  [/\b(engine|turbine|jetcat) ?\d\b/g, ' engine '],
  [/\bp ?\d{2,4}(?!\d)([ -]?(pro|rxi?))?\b/g, ' engine '],
  [/\b(since|from|after|seit|ab) (the )?(start|idle)\b/g, ' elapsed '],
  [/\bstart(ing)? time\b|\btime (stamp|mark)\b|^start(?= ?[([])/g, ' time '],
];

/** In lower case with no accents, and with `timeMs` and `time_ms` taken apart. */
export function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|[_\s]+/gu, ' ')
    .toLowerCase();
}

const MEANINGS = new Map(
  Object.entries(WORDS).flatMap(([meaning, words]) =>
    plain(words)
      .split(' ')
      .map((word) => [word, meaning as Meaning] as const),
  ),
);

/** Brackets and punctuation mean nothing. Any other sign, and any number, is a word like the rest. */
export function meaningsOf(text: string): Set<Meaning> {
  const phrased = PHRASES.reduce((words, [phrase, word]) => words.replace(phrase, word), plain(text));
  const words = phrased.match(/\p{L}+|\d+|[^\s()[\]{}<>.,:;/"'*–-]/gu) ?? [];
  const meanings = new Set(words.map((word) => MEANINGS.get(word) ?? 'unknown'));
  meanings.delete('filler');
  return meanings;
}
