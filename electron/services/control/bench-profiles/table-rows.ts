import { parse, type CsvError, type Info } from 'csv-parse/sync';
import { InputError } from '#shared/errors';
import { MAX_STEPS } from './profile';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  readonly isComment: boolean;
}

/** A fault in a table, before the file's name is put in front of it. */
export class TableFault extends InputError {
  constructor(problem: string, line?: number) {
    super(line === undefined ? problem : `line ${line}: ${problem}`);
  }
}

/** With room for titles and comments. */
const MAX_LINES = MAX_STEPS + 1000;
const NUMERIC = /^[\s"']*[-+\u2212]?[.,]?\d/;
/** The space tells it from a spreadsheet's #VALUE!, which is a fault in a row. */
const COMMENT = /^#(\s+|$)/;
/** The comma is last, since it may be a decimal comma between any of the others. */
const DELIMITERS = ['\t', ';', '|', ','];

export function looksLikeData(cells: readonly string[]): boolean {
  return cells.filter((cell) => NUMERIC.test(cell)).length > 1;
}

/** The one that makes data of the most lines, so that no title or note decides it. */
function delimiterOf(lines: readonly string[]): string {
  const counts = DELIMITERS.map((mark) => lines.filter((line) => looksLikeData(line.split(mark))).length);
  const most = Math.max(...counts);
  return (most > 0 ? DELIMITERS[counts.indexOf(most)] : undefined) ?? ',';
}

function recordsOf(table: string, delimiter: string): { record: string[]; info: Info }[] {
  try {
    return parse(table, {
      delimiter,
      record_delimiter: '\n',
      skip_empty_lines: true,
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
    }) as unknown as { record: string[]; info: Info }[];
  } catch (error) {
    throw new TableFault('a quote is not closed', Number((error as CsvError).lines));
  }
}

/** The rows that hold anything. */
export function rowsOf(text: string): { rows: Row[]; delimiter: string } {
  // The parser is slow over each row of another width than the first, and this runs on the thread that keeps a turbine alive.
  const lines = text.split(/\r\n?|\n/).map((line) => (/[^\s,;|]/.test(line) ? line : ''));
  const filled = lines.filter(Boolean);
  if (filled.length > MAX_LINES) throw new TableFault(`more than ${MAX_STEPS} rows`);

  const declared = /^sep=(.)/i.exec(text)?.[1];
  if (declared) lines[0] = '';
  const delimiter = declared ?? delimiterOf(filled);
  const rows = recordsOf(lines.join('\n'), delimiter).map(({ record: [first = '', ...rest], info }) => ({
    line: info.lines,
    cells: [first.replace(COMMENT, ''), ...rest].map((cell) => cell.trim()),
    isComment: COMMENT.test(first),
  }));
  return { rows: rows.filter(({ cells }) => cells.some(Boolean)), delimiter };
}
