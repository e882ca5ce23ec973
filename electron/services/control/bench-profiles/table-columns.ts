import {
  isOnlyUnit,
  readHeading,
  timeUnitOf,
  type DemandHeading,
  type Heading,
  type TimeHeading,
} from './heading';
import { numberOf } from './table-numbers';
import { looksLikeData, TableFault, type Row } from './table-rows';

export interface Column<Kind extends Heading = Heading> {
  readonly index: number;
  /** As a message names it: by its heading, or else by its number. */
  readonly name: string;
  readonly heading: Kind;
  readonly headed: boolean;
  /** The line of its heading, or else of its first cell. */
  readonly line: number;
}

/** A table's rows of data, and what each of its columns is for. */
export interface Layout {
  readonly rows: readonly Row[];
  readonly time: Column<TimeHeading>;
  readonly demand: Column<DemandHeading>;
  readonly notes: readonly Column[];
  readonly ignored: readonly Column[];
}

const MAX_COLUMNS = 100;
/** No heading is looked for below this row. */
const MAX_TITLE_ROWS = 100;
const EXPECTED = 'a time and an rpm or percent';
const ADVICE = {
  time: 'head the times "Time (s)", or with ms, min, h, m:ss or h:mm:ss in the brackets',
  demand: 'head the demands "rpm" or "percent"',
};

const filled = ({ cells }: Row): string[] => cells.filter(Boolean);
const isNumber = (cell: string): boolean => numberOf(cell) >= 0 || /^\d+:\d/.test(cell);
const rolesIn = (row: Row): Heading['role'][] =>
  filled(row)
    .slice(0, MAX_COLUMNS)
    .map((cell) => readHeading(cell).role);

function namesBoth(row: Row): boolean {
  const roles = rolesIn(row);
  return roles.includes('time') && roles.includes('demand');
}

/** Where the headings begin, among the rows above the data. A lone cell that means nothing here is a title. */
function headingStart(above: readonly Row[]): number {
  const named = above.slice(0, MAX_TITLE_ROWS).findIndex(namesBoth);
  const start = named < 0 ? above.length - 1 : named;
  const [before, row] = [above[start - 1], above[start]];
  if (!row) return above.length;
  const isKnown = rolesIn(row).some((role) => role !== 'unknown' && role !== 'note');
  if (!isKnown && (row.isComment || filled(row).length === 1)) return above.length;
  const isUnitsRow =
    filled(row).every(isOnlyUnit) && before && !before.isComment && filled(before).length > 1;
  return isUnitsRow ? start - 1 : start;
}

function split(all: readonly Row[]): { titles: Row[]; headings: Row[]; rows: Row[] } {
  const named = all.slice(0, MAX_TITLE_ROWS).findIndex(namesBoth);
  const first = all.findIndex((row, index) => {
    if (row.isComment) return false;
    // A title may hold a date and a serial number, but plain numbers above the headings are data that would be lost.
    if (index <= named) return looksLikeData(row.cells) && filled(row).every(isNumber);
    return looksLikeData(row.cells) || (named >= 0 && row.cells.some(isNumber));
  });
  if (first < 0) throw new TableFault(`expected rows of ${EXPECTED}`);
  const above = all.slice(0, first);
  // A heading has no number for a cell, so a row above the data that has one is a mistyped first row.
  const mistyped = above.slice(named + 1).find(({ cells, isComment }) => !isComment && cells.some(isNumber));
  if (mistyped) throw new TableFault(`expected ${EXPECTED}`, mistyped.line);

  const plain = above.filter((row, index) => !row.isComment || index === named);
  // With no other headings, those of a program that writes them as a comment count.
  const candidates = headingStart(plain) < plain.length ? plain : above;
  const headings = candidates
    .slice(headingStart(candidates))
    .filter((row, index) => index === 0 || !row.isComment);
  return {
    titles: [...above, ...all.slice(first).filter(({ isComment }) => isComment)].filter(
      (row) => !headings.includes(row),
    ),
    headings,
    rows: all.slice(first).filter(({ isComment }) => !isComment),
  };
}

function columnsOf(headings: readonly Row[], rows: readonly Row[]): Column[] {
  const both = [...headings, ...rows];
  const wide = both.find(({ cells }) => cells.findLastIndex(Boolean) >= MAX_COLUMNS);
  if (wide) throw new TableFault(`more than ${MAX_COLUMNS} columns`, wide.line);
  return Array.from({ length: MAX_COLUMNS }).flatMap((_, index) => {
    const top = both.find(({ cells }) => cells[index]);
    if (!top) return [];
    const text = headings
      .flatMap(({ cells }) => cells[index] || [])
      .join(' ')
      .replace(/\s+/g, ' ');
    const name = text ? `column "${text}"` : `column ${index + 1}`;
    return { index, name, heading: readHeading(text), headed: text !== '', line: top.line };
  });
}

export function columnFault({ name, line }: Column, problem: string): TableFault {
  return new TableFault(`${name} ${problem}`, line);
}

/** The one column with this role. A column with no heading has the role of its `place`. */
function choose<Role extends 'time' | 'demand'>(
  role: Role,
  columns: readonly Column[],
  place: Column | undefined,
): Column<Extract<Heading, { role: Role }>> {
  const [first, second] = columns.filter(({ heading }) => heading.role === role);
  if (first && second)
    throw columnFault(first, `and ${second.name} could each be the ${role}; keep only one`);
  const chosen = first ?? (place && !place.headed ? { ...place, heading: { role } } : undefined);
  const unknown = columns.flatMap((column) =>
    column.headed && column.heading.role === 'unknown' ? { ...column, heading: column.heading } : [],
  );
  const meant = unknown.find(({ heading }) => heading.resembles === role);
  if (chosen && (first || !meant)) return chosen as Column<Extract<Heading, { role: Role }>>;

  const suspect = meant ?? unknown.find(({ heading }) => !heading.resembles) ?? unknown[0];
  if (!suspect) throw new TableFault(`no column holds the ${role}; ${ADVICE[role]}`, columns[0]?.line);
  throw columnFault(suspect, suspect.heading.problem ?? `is not understood; ${ADVICE[role]}`);
}

/** Refuses what is left over if passing it over could change what the table means. */
function checkLeftOver(column: Column, rows: readonly Row[], lastHeaded: number): void {
  const used = rows.filter(({ cells }) => cells[column.index]);
  const cellOf = ({ cells }: Row): string => cells[column.index] ?? '';
  if (used.length === rows.length && used.every((row) => isOnlyUnit(cellOf(row))))
    throw columnFault(column, 'holds units; put each in its heading, as in "Time (s)"');
  // 60,000 or 2,5 without quotes spills into a further column.
  const spilt = column.index > lastHeaded && used.find((row) => /^\d[\d.]*\s*(%|rpm)?$/i.test(cellOf(row)));
  if (spilt)
    throw new TableFault(
      `expected two columns, or a heading over each, but found "${cellOf(spilt)}" in ${column.name}`,
      spilt.line,
    );
}

/** A title such as "Times in minutes" is no heading, but the times cannot be taken for seconds against it. */
function checkTitles(titles: readonly Row[], time: Column): void {
  for (const { cells, line } of titles)
    for (const [, word = ''] of cells.join(' ').matchAll(/(?:\b(?:in|en|are) |[([:=] ?)(\p{L}+)/giu)) {
      const unit = timeUnitOf(word);
      if (unit && unit !== 'seconds')
        throw new TableFault(
          `this line speaks of ${unit}, but ${time.name} names no unit; ${ADVICE.time}`,
          line,
        );
    }
}

export function layOut(all: readonly Row[]): Layout {
  const { titles, headings, rows } = split(all);
  const columns = columnsOf(headings, rows);
  for (const column of columns)
    if (column.heading.role === 'refused') throw columnFault(column, column.heading.problem ?? '');

  const demandFirst = columns[0]?.heading.role === 'demand';
  const byPlace = headings.length === 0 || columns.length === 2;
  const time = choose('time', columns, byPlace ? columns[demandFirst ? 1 : 0] : undefined);
  const others = columns.filter(({ index }) => index !== time.index);
  const demand = choose('demand', others, byPlace ? others[0] : undefined);
  const rest = others.filter(({ index }) => index !== demand.index);

  const lastHeaded = Math.max(time.index, demand.index, columns.findLast(({ headed }) => headed)?.index ?? 0);
  for (const column of rest) checkLeftOver(column, rows, lastHeaded);
  if (!time.heading.format) checkTitles(titles, time);
  const notes = rest.filter(({ heading }) => heading.role === 'note');
  return { rows, time, demand, notes, ignored: rest.filter((column) => !notes.includes(column)) };
}
