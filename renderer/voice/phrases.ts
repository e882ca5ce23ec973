import type { Alert } from '#shared/monitor/alert';

/** A phrase is one clip. Its first column matches an alert's text, without the name of its engine. */
type Row = readonly [text: RegExp, phrase: string];

/** Spoken as cautions too, and ahead of others of that level, in this order. Seconds count in each. */
const URGENT: readonly Row[] = [
  [/^PULL UP$/, 'terrain, pull up'],
  [/^TERRAIN AHEAD$/, 'terrain ahead'],
  [/^SINK RATE$/, 'sink rate'],
  [/^ROTOR RPM LOW$/, 'low rotor speed'],
  [/^OBSTACLE\b/, 'obstacle'],
  [/^TRAFFIC($|\W+(\d|HIGH|LOW|LEVEL))/, 'traffic'],
  [/^ENGINE STOPPED$/, 'engine stopped'],
  [/^POWER LOSS$/, 'power loss'],
];

/** Spoken as cautions too. */
const NOTABLE: readonly Row[] = [[/^FUEL (UNDER [\d.]+ MIN|BELOW RESERVE)$/, 'fuel low']];

/** Spoken only as warnings. */
const WARNINGS: readonly Row[] = [
  [/^OIL PRESS LOW$/, 'oil pressure'],
  [/^OIL PRESS OVER LIMIT$/, 'oil pressure high'],
  [/^OIL TEMP HIGH$/, 'oil temperature'],
  [/^COOLANT TEMP HIGH$/, 'coolant temperature'],
  [/^FUEL PRESS LOW$/, 'fuel pressure'],
  [/^RPM HIGH$/, 'engine overspeed'],
  [/^MAP HIGH$/, 'manifold pressure'],
  [/^MANIFOLD TEMP HIGH$/, 'manifold temperature'],
  [/^EGT \d+ HIGH$/, 'exhaust temperature'],
  [/^CHT \d+ HIGH$/, 'cylinder temperature'],
  [/^ROTOR RPM HIGH$/, 'high rotor speed'],
  [/^GEARBOX PRESS LOW$/, 'gearbox pressure'],
  [/^GEARBOX TEMP HIGH$/, 'gearbox temperature'],
  [/^LANE [AB] LOST$/, 'engine lane lost'],
  [/^LANE LAMPS:/, 'check lane lamps'],
  [/^KNOCK: REDUCE POWER$/, 'knock, reduce power'],
  [/^OVERSPEED$/, 'overspeed'],
  [/^(NEGATIVE )?G LIMIT$/, 'gee limit'],
  [/^CARBON MONOXIDE HIGH$/, 'carbon monoxide'],
  [/^ATTITUDE LOST$/, 'attitude lost'],
  [/^ATTITUDE (DISAGREE|MISCOMPARE)/, 'check attitude'],
  [/^\w+ DATA LOST$/, 'data lost'],
  [/ AVIONICS POWER FAIL$/, 'avionics power'],
  [/ SERVO POWER FAIL$/, 'servo power'],
];

/** These follow a name that the user chose. */
const TURBINE_WARNINGS: readonly Row[] = [
  [/ SHUT DOWN(:|$)/, 'shut down'],
  [/ EGT HIGH$/, 'exhaust temperature'],
  [/ HOT START$/, 'hot start'],
  [/ OVERSPEED$/, 'overspeed'],
  [/ FLAME-OUT$/, 'flame out'],
  [/ DATA LOST$/, 'data lost'],
];
const TURBINE_NOTABLE: readonly Row[] = [[/ FUEL LOW$/, 'fuel low']];
const TURBINE = 'turbine';

const ENGINES: readonly Row[] = [
  [/^ENG 1 /, 'engine one'],
  [/^ENG 2 /, 'engine two'],
];

const CLOCK = 'one two three four five six seven eight nine ten eleven twelve'
  .split(' ')
  .map((hour, index): Row => [new RegExp(`\\b0?${index + 1} O.?CLOCK`), `${hour} o'clock`]);

const HEIGHTS: readonly Row[] = [
  [/ HIGH\b/, 'high'],
  [/ LOW\b/, 'low'],
  [/ LEVEL\b/, 'same altitude'],
];

export const TEST_PHRASE = 'voice test';
const CALLOUTS = ['five hundred'];

const TABLES = [URGENT, NOTABLE, WARNINGS, TURBINE_WARNINGS, TURBINE_NOTABLE, ENGINES, CLOCK, HEIGHTS];

/** All that needs a clip. `npm run voice` makes them. */
export const PHRASES = [
  ...new Set([...TABLES.flat().map(([, phrase]) => phrase), TURBINE, TEST_PHRASE, ...CALLOUTS]),
];

export const clipName = (phrase: string): string => `${phrase.replace(/\W+/g, '-')}.wav`;

/** The user words these, so a text that looks like one of ours may mean something else. */
const USERS_OWN = /^(custom:|channel\.|circuit|empirbus)/;

const lookUp = (rows: readonly Row[], text: string): string[] =>
  rows
    .find(([pattern]) => pattern.test(text))
    ?.slice(1, 2)
    .map(String) ?? [];

/** What is said for an alert, in order. It is empty for one that is not spoken. */
export function phrasesFor({ id, text, level }: Pick<Alert, 'id' | 'text' | 'level'>): string[] {
  if (level === 'advisory' || USERS_OWN.test(id)) return [];
  const isWarning = level === 'warning';
  if (id.startsWith('jetcat')) {
    const trouble = lookUp([...TURBINE_NOTABLE, ...(isWarning ? TURBINE_WARNINGS : [])], text);
    return trouble.flatMap((phrase) => [TURBINE, phrase]);
  }
  const [phrase] = lookUp(
    [...URGENT, ...NOTABLE, ...(isWarning ? WARNINGS : [])],
    text.replace(/^ENG \d /, ''),
  );
  if (phrase === undefined) return [];
  if (phrase === 'traffic') return [phrase, ...lookUp(CLOCK, text), ...lookUp(HEIGHTS, text)];
  return [...lookUp(ENGINES, text), phrase];
}

/** From 0, for the most urgent, to under 1. */
export function urgencyOf(phrases: readonly string[]): number {
  const place = URGENT.findIndex(([, phrase]) => phrases.includes(phrase));
  return (place < 0 ? URGENT.length : place) / (URGENT.length + 1);
}
