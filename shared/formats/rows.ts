// A CSV library gives up a whole file for one stray quote. Here that may cost only its own row.

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** Room for a title and notes above the heading. */
const HEADING_WITHIN_ROWS = 30;
const HEADING_WITHIN_CHARACTERS = 16_384;

/** The rows that hold anything, from text whose lines end in a line feed. */
export function* rowsOf(text: string, delimiter: string): Generator<Row> {
  const end = `(?=[${delimiter}\\n]|$)`;
  const wellQuoted = `"([^"]{0,9999}(?:""[^"]{0,9999}){0,99})" *${end}`;
  const looselyQuoted = `"([^\\n]{0,999}?)" *${end}`;
  const cell = new RegExp(` *(?:${wellQuoted}|${looselyQuoted}|([^${delimiter}\\n]*))([^]|$)`, 'y');
  for (let line = 1; cell.lastIndex < text.length; line++) {
    const row = { line, cells: [] as string[] };
    for (let after: string | undefined = delimiter; after === delimiter;) {
      const [, quoted, loose, bare = '', mark]: (string | undefined)[] = cell.exec(text) ?? [];
      if (quoted?.includes('\n')) line += quoted.split('\n').length - 1;
      row.cells.push((quoted?.replaceAll('""', '"') ?? loose ?? bare).trim());
      after = mark;
    }
    if (row.cells.some(Boolean)) yield row;
  }
}

export interface Heading {
  readonly delimiter: string;
  readonly line: number;
  /** In lower case, with only their letters and digits. */
  readonly columns: readonly string[];
}

export const columnName = (cell: string): string => cell.toLowerCase().replace(/[^a-z0-9]/g, '');

/** The first row near the top that `fits`, whichever delimiter makes it do so. */
export function findHeading(
  text: string,
  fits: (columns: readonly string[]) => boolean,
): Heading | undefined {
  for (const delimiter of DELIMITERS) {
    const rows = [...rowsOf(text.slice(0, HEADING_WITHIN_CHARACTERS), delimiter)];
    for (const { line, cells } of rows.slice(0, HEADING_WITHIN_ROWS)) {
      const columns = cells.map(columnName);
      if (fits(columns)) return { delimiter, line, columns };
    }
  }
  return undefined;
}

/** Looks a cell up by its column's name. One that is not there is empty. */
export type Cells = (column: string) => string;

export function cellsOf({ cells }: Row, columns: readonly string[]): Cells {
  return (column) => cells[columns.indexOf(column)] ?? '';
}
