import { parse, type CsvError, type Info } from 'csv-parse/sync';
import { InputError } from '#shared/errors';
import { MAX_STEPS, type ProfileFile, type Ramp, type Step } from './profile';

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const LONGEST_S = 86_400;
/** With room for titles and comments. */
const MAX_LINES = MAX_STEPS + 1000;
const LONGEST_NUMBER = 40;
const NUMERIC = /^[-+\u2212]?[.,]?\d/;
/** The space tells it from a spreadsheet's #VALUE!, which is a fault in a row. */
const COMMENT = /^#(\s|$)/;
const GROUPED = /^[1-9]\d{0,2}([.,])\d{3}$/;
const TIME_UNITS = [
  { name: /\b(ms|msec|millisec\w*)\b/i, seconds: 0.001 },
  { name: /\b(min|mins|minutes?)\b/i, seconds: 60 },
  { name: /\b(h|hrs?|hours?)\b/i, seconds: 3600 },
];

/** Judged by the last line, which holds data where the first may hold a title. */
function delimiterOf(text: string): string {
  const last = text.split(/[\r\n]+/).findLast((line) => /\d/.test(line) && !line.startsWith('#')) ?? '';
  return /^sep=(.)/i.exec(text)?.[1] ?? ['\t', ';', '|'].find((mark) => last.trim().includes(mark)) ?? ',';
}

/** The parser is slow over each row of another width than the first, and this runs on the thread that keeps a turbine alive. */
function withEmptyRowsBlanked(text: string, fileName: string): string {
  const lines = text.split(/\r\n?|\n/).map((line) => (/[^\s,;|]/.test(line) ? line : ''));
  if (lines.filter(Boolean).length > MAX_LINES)
    throw new InputError(`${fileName}: more than ${MAX_STEPS} rows`);
  return lines.join('\n');
}

function rowsOf(text: string, delimiter: string, fileName: string): Row[] {
  const table = withEmptyRowsBlanked(text, fileName);
  try {
    const records = parse(table, {
      delimiter,
      record_delimiter: '\n',
      skip_empty_lines: true,
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
    }) as unknown as { record: string[]; info: Info }[];
    const filled = records.filter(
      ({ record }) => record.some((cell) => cell.trim()) && !COMMENT.test(record[0] ?? ''),
    );
    const used = new Set(
      filled.flatMap(({ record }) => record.flatMap((cell, column) => (cell.trim() ? column : []))),
    );
    return filled.map(({ record, info }) => ({
      line: info.lines,
      cells: record.filter((_, column) => used.has(column)).map((cell) => cell.trim()),
    }));
  } catch (error) {
    throw new InputError(`${fileName}: line ${String((error as CsvError).lines)}: a quote is not closed`);
  }
}

/** With a decimal point or a decimal comma. No rpm is as low as 60.000, so there the mark groups thousands. */
function numberOf(cell: string, grouped: boolean): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  let digits = cell.replace(/[\s'’]/g, '');
  if (grouped && GROUPED.test(digits)) digits = digits.replace(/[.,]/, '');
  digits = digits.replace(/[.,](?=\d{3}[.,])/, '').replace(',', '.');
  return /^\+?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
}

/** A number in the column's unit, or m:ss, or h:mm:ss. */
function secondsOf(cell: string, unitS: number): number {
  if (!cell.includes(':')) return numberOf(cell, false) * unitS;
  if (!/^\d+(:[0-5]\d){1,2}([.,]\d+)?$/.test(cell)) return NaN;
  return cell.split(':').reduce((total, part) => total * 60 + numberOf(part, false), 0);
}

function unitOf(heading: string, cells: readonly string[]): Ramp['to']['name'] | undefined {
  if (/%|per ?cent|\bpct\b/i.test(heading) || cells.some((cell) => cell.endsWith('%'))) return 'thrust';
  if (/rpm/i.test(heading) || cells.every((cell) => numberOf(cell, true) >= 1000)) return 'rpm';
  return undefined;
}

/** A profile from two columns of a spreadsheet. It starts the engine, joins the rows with ramps, and stops. */
export function readTable(text: string, fileName: string): ProfileFile {
  const faultAt = (line: number) => (problem: string) => `${fileName}: line ${line}: ${problem}`;
  function fail({ line }: Row, problem: string): never {
    throw new InputError(faultAt(line)(problem));
  }

  const delimiter = delimiterOf(text);
  const all = rowsOf(text, delimiter, fileName);
  const firstIndex = all.findIndex(({ cells }) => cells.filter((cell) => NUMERIC.test(cell)).length > 1);
  const first = all[firstIndex];
  if (!first) throw new InputError(`${fileName}: expected rows of a time and an rpm or percent`);
  // A heading has no number for a cell, so a row above that has one is a mistyped first row.
  const mistyped = all
    .slice(0, firstIndex)
    .find(({ cells }) => cells.some((cell) => numberOf(cell, false) >= 0));
  if (mistyped) fail(mistyped, 'expected a time and an rpm or percent');
  const rows = all.slice(firstIndex);
  const headings = (all[firstIndex - 1]?.cells ?? []).map((heading) => heading.replaceAll('_', ' '));
  const [timeColumn, demandColumn] =
    /rpm|%|percent/i.test(headings[0] ?? '') && /time|sec/i.test(headings[1] ?? '') ? [1, 0] : [0, 1];
  const unitS = TIME_UNITS.find(({ name }) => name.test(headings[timeColumn] ?? ''))?.seconds ?? 1;
  const name =
    unitOf(
      headings[demandColumn] ?? '',
      rows.map(({ cells }) => cells[demandColumn] ?? ''),
    ) ?? fail(all[firstIndex - 1] ?? first, 'head the second column "rpm" or "percent"');

  const steps: Step[] = [{ do: 'start' }];
  let before = { atS: 0, value: NaN };
  for (const row of rows) {
    const { [timeColumn]: time = '', [demandColumn]: demand = '' } = row.cells;
    if (row.cells.slice(2).some(Boolean)) fail(row, 'expected two columns: a time, and an rpm or percent');
    if (GROUPED.test(time) && (time.includes(',') || delimiter === ';'))
      fail(row, `"${time}" could be a decimal or thousands; write it another way`);
    const atS = secondsOf(time, unitS);
    const value = numberOf(demand.replace(name === 'rpm' ? /rpm$/i : /%$/, ''), name === 'rpm');
    if (!(atS <= LONGEST_S))
      fail(row, `expected a time of up to 24 hours, in seconds or as m:ss, found "${time}"`);
    if (Number.isNaN(value))
      fail(row, `expected ${name === 'rpm' ? 'an rpm' : 'a percent'}, found "${demand}"`);
    if (atS < before.atS) fail(row, `the time goes back, from ${before.atS} s to ${atS} s`);
    if (steps.length > MAX_STEPS) fail(row, `more than ${MAX_STEPS} rows`);

    const ms = Math.round((atS - before.atS) * 1000);
    steps.push(
      value === before.value
        ? { do: 'hold', ms }
        : { do: 'ramp', to: { name, value }, ms, fault: faultAt(row.line) },
    );
    before = { atS, value };
  }
  return { name: fileName, limits: {}, steps: [...steps, { do: 'stop' }] };
}
