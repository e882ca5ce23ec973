import { ABOVE_RANGE, BELOW_RANGE, FAULT, ok, UNAVAILABLE, type Reading } from '../../signals/reading';

export const MAX_FIELDS = 64;

/** One value in a line. */
export interface Field {
  /** The name that was printed with it or, with none, its column's number. */
  readonly key: string;
  readonly reading: Reading;
  /** As printed after the number. */
  readonly unit?: string;
}

export interface ParsedLine {
  readonly fields: readonly Field[];
  /** How many columns it has, words and blanks included. 0 if every value has a name. */
  readonly columns: number;
}

type Item = Omit<Field, 'key'> & { readonly name?: string };

const NUMBER = String.raw`(?:[-+] *)?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const NO_NUMBER = String.raw`[-+]?(?:nan|ovf|inf(?:inity)?|null|n/a|err(?:or)?|-{3,})(?![a-z])`;
const UNIT = '[a-z°µ%][a-z°µ%²³/^·]*[23]?';
/** A word is no unit if it is the next value, or the next value's name. */
const VALUE = String.raw`(?<value>${NUMBER}|${NO_NUMBER})(?: *(?!${NO_NUMBER})(?<unit>${UNIT})(?! *[:=]))?`;
const LABELLED = String.raw`(?<name>[a-z_][\w .()[\]/°%-]*?) *[:=] *`;
const ITEM = new RegExp(String.raw`(?:${LABELLED})?${VALUE}(?: +|$)`, 'iy');
/** `T 21.5 H 40`, where nothing but its place tells a name from a unit. */
const WORD_AND_VALUE = new RegExp(
  String.raw`(?<name>[a-z_]\w*) +(?<value>${NUMBER}|${NO_NUMBER})(?: *(?<unit>${UNIT})(?! +[-+.\d]))?(?: +|$)`,
  'iy',
);
/** A time, a date, or a name with a word for its value. */
const WORDS = /(?:\d+[:/-]\d[\d:./TZ-]*|[a-z_]\w*[:=][a-z]\w*|->)(?: +|$)/iy;
/** The stable and moving marks of a balance that speaks MT-SICS. */
const BALANCE_STATUS = /^S [SD] +/;
/** A time stamp before the values, or a scale's word after its unit, which comes and goes. */
const REMARKS = /^\[[\d:. ]+\] *|(?<=[a-z]) +\(?(?:net|gross|(?:un)?stable|[gns?])\)?$/gi;
/** `8.400,5`, `8 400,5` or `8,400.5`, alone between separators that are not commas. */
const GROUPED = new RegExp(
  String.raw`^(?:${LABELLED})?[-+]?[1-9]\d{0,2}(?<mark>[., ])\d{3}(?:\k<mark>\d{3})*(?!\k<mark>)[.,]\d+ *(?:${UNIT})?$`,
  'i',
);
/** Tabs that line values up, and part no columns. */
const PADDING = /(?<=[:=|])\t|\t(?=\|)/g;

function readingOf(text: string): Reading {
  if (/inf/i.test(text)) return text.startsWith('-') ? BELOW_RANGE : ABOVE_RANGE;
  // Arduino prints `ovf` for either sign, so it is a fault like `nan`.
  return ok(Number(text.replaceAll(' ', '')));
}

/** A cell's values, with `undefined` for words. One that is not understood to its end is all words. */
function itemsIn(cell: string): (Item | undefined)[] {
  if (cell === '') return [{ reading: UNAVAILABLE }];
  const items: (Item | undefined)[] = [];
  for (let at = 0; at < cell.length;) {
    let match: RegExpExecArray | null = null;
    for (const pattern of [WORDS, ITEM, WORD_AND_VALUE]) {
      pattern.lastIndex = at;
      match = pattern.exec(cell);
      // `a=nan` looks like a name with a word.
      if (match && (pattern !== WORDS || !new RegExp(`[:=]${NO_NUMBER}`, 'i').test(match[0]))) break;
    }
    if (!match) return [undefined];
    const { name, value, unit } = match.groups ?? {};
    items.push(value === undefined ? undefined : { name, unit, reading: readingOf(value) });
    at += match[0].length;
  }
  return items;
}

function ungrouped(cell: string): string {
  const mark = GROUPED.exec(cell)?.groups?.mark;
  // `8 400.5` may well be two numbers.
  if (!mark || (mark === ' ' && !cell.includes(','))) return cell;
  return cell.replace(/(?<=\d)[., ](?=\d{3})/g, (found) => (found === mark ? '' : found));
}

function cellsIn(line: string, decimalComma: boolean): string[] {
  const separator = [';', '\t', '|'].find((each) => line.includes(each));
  const split = (text: string, at: string): string[] => text.split(at).map((cell) => cell.trim());
  const pointed = (text: string): string => text.replace(/(?<=\d),(?=\d)/g, '.');
  const cells = separator
    ? split(line, separator)
        .map(ungrouped)
        .flatMap((cell) => split(/\d\.\d|,.*,/.test(cell) ? cell : pointed(cell).replace(/,$/, ''), ','))
    : split(decimalComma ? pointed(ungrouped(line)) : line, ',');
  return cells.map((cell) => cell.replace(/^"(.*)"$/, '$1'));
}

function parseText(line: string, decimalComma: boolean): ParsedLine {
  const cells = cellsIn(
    line.replace(BALANCE_STATUS, '').replace(REMARKS, '').replace(PADDING, ' '),
    decimalComma,
  );
  // An overloaded scale goes on printing a number.
  const overloaded = cells[0] === 'OL';
  const items = cells.flatMap(itemsIn);
  const fields = items.flatMap((item, place): Field[] => {
    if (!item && !(overloaded && place === items.length - 1)) return [];
    const { name = String(place + 1), reading = FAULT, unit } = item ?? {};
    const endStop = line.includes('-') ? BELOW_RANGE : ABOVE_RANGE;
    return [{ key: name, reading: overloaded ? endStop : reading, ...(unit && { unit }) }];
  });
  if (fields.every(({ reading }) => reading === UNAVAILABLE)) return { fields: [], columns: 0 };
  const isCounted = fields.some(({ key, reading }) => /^\d+$/.test(key) && reading !== UNAVAILABLE);
  return isCounted
    ? { fields, columns: items.length }
    : { fields: fields.filter(({ key }) => !/^\d+$/.test(key)), columns: 0 };
}

function jsonFields(value: unknown, key: string): Field[] {
  if (typeof value === 'number' || typeof value === 'boolean') return [{ key, reading: ok(Number(value)) }];
  if (typeof value === 'string') {
    const [item, more] = itemsIn(value.trim());
    return item && !more && !item.name ? [{ key, reading: item.reading, unit: item.unit }] : [];
  }
  if (value === null || typeof value !== 'object') return [{ key, reading: FAULT }];
  return Object.entries(value).flatMap(([name, inner], place) => {
    const own = Array.isArray(value) ? String(place + 1) : name;
    return jsonFields(inner, key === '' ? own : `${key}.${own}`);
  });
}

function parseJson(line: string): ParsedLine | undefined {
  // `printf` and Python write these bare, though JSON has no such words.
  const quoted = line.replace(/(?<=[:,[] *)-?(?:nan|ovf|inf(?:inity)?)(?= *[,}\]])/gi, '"$&"');
  try {
    return { fields: jsonFields(JSON.parse(quoted), ''), columns: 0 };
  } catch {
    return undefined;
  }
}

/** A header or a banner has no fields. `undefined` is a line that is damaged. */
export function parseLine(line: string, decimalComma = false): ParsedLine | undefined {
  if (/[^\P{Cc}\t]/u.test(line)) return undefined;
  if (/^(#|\/\/|-{7})/.test(line)) return { fields: [], columns: 0 };
  const parsed = /^(\{|\[.*\]$)/.test(line) ? parseJson(line) : parseText(line, decimalComma);
  return parsed && Math.max(parsed.fields.length, parsed.columns) <= MAX_FIELDS ? parsed : undefined;
}
