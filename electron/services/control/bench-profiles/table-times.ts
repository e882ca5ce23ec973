import { SECONDS_IN, timeUnitOf, type TimeFormat, type TimeUnit } from './heading';
import { columnFault, type Layout } from './table-columns';
import { GROUPED, numberOf, splitUnit } from './table-numbers';
import { TableFault } from './table-rows';

const LONGEST_S = 86_400;
const CLOCK = /^\d{1,5}(:[0-5]\d){1,2}([.,]\d{1,9})?$/;
const TIME_OF_DAY = /\d\s*([ap]\.?\s?m\.?|uhr)$|^\d{1,4}([-./])\d\d?\2\d{1,4}\b/i;
/** A spreadsheet takes 0:10 for ten minutes past midnight, and saves it as 00:10:00. */
const REWRITTEN = /^\d+:\d\d:00$/;
/** Nobody spends longer on the way to the first row. */
const LATEST_FIRST_CLOCK_S = 300;

/** What the last part of a time with one colon, or with two, counts in seconds. A gap is a conflict. */
const CLOCK_UNITS: Readonly<Record<TimeFormat | 'none', readonly (number | undefined)[]>> = {
  none: [1, 1],
  milliseconds: [],
  seconds: [1, 1],
  minutes: [1, 1],
  hours: [60, 1],
  'm:ss': [1],
  'm.ss': [1],
  'h:mm': [60, 1],
  'h:mm:ss': [undefined, 1],
};

const isUnit = (format: TimeFormat): format is TimeUnit => format in SECONDS_IN;
const sexagesimal = (parts: readonly string[]): number =>
  parts.reduce((total, part) => total * 60 + numberOf(part), 0);

/** NaN if it is no time at all, and `undefined` if it is one that the heading rules out. */
function secondsOf(cell: string, format: TimeFormat | undefined): number | undefined {
  if (CLOCK.test(cell)) {
    const parts = cell.split(':');
    const unitS = CLOCK_UNITS[format ?? 'none'][parts.length - 2];
    return unitS && sexagesimal(parts) * unitS;
  }
  const [digits, suffix] = splitUnit(cell);
  const number = numberOf(digits);
  const ownUnit = timeUnitOf(suffix);
  if (Number.isNaN(number) || (suffix && !ownUnit)) return NaN;
  if (number === 0) return 0;
  if (ownUnit) return !format || format === ownUnit ? number * SECONDS_IN[ownUnit] : undefined;
  if (!format || isUnit(format)) return number * SECONDS_IN[format ?? 'seconds'];
  // 0.3 may be 0.30 without its zero, or three seconds.
  if (format !== 'm.ss' || !/^\d+([.,][0-5]\d)?$/.test(cell)) return undefined;
  const [minutes = '', seconds = '0'] = cell.split(/[.,]/);
  return sexagesimal([minutes, seconds]);
}

/** The mistakes that show only in the column as a whole. */
function checkColumn({ time }: Layout, cells: readonly string[], times: readonly number[]): void {
  const { format } = time.heading;
  const [first = 0, last = 0] = [times[0], times.at(-1)];
  if (cells[0]?.includes(':') && (first >= 3600 || (first > LATEST_FIRST_CLOCK_S && first > last - first)))
    throw columnFault(time, `begins at ${cells[0]}, like a time of day; count from 0`);
  if (
    (format === 'seconds' || format === 'minutes') &&
    last > 0 &&
    cells.every((cell) => cell === '0' || REWRITTEN.test(cell))
  )
    throw columnFault(
      time,
      `holds times such as ${cells.at(-1)}, which a spreadsheet may have made of m:ss; write plain numbers`,
    );
  if (!format && last > 0 && last < 1)
    throw columnFault(
      time,
      'ends within a second, like a spreadsheet\'s fractions of a day; name its unit, as in "Time (s)"',
    );
}

/** Each row's time in seconds, with a notice if its unit had to be assumed. `pointGroups` if 1.200 may be 1200. */
export function readTimes(layout: Layout, pointGroups: boolean): { times: number[]; notices: string[] } {
  const { rows, time } = layout;
  const { format } = time.heading;
  const cells = rows.map((row) => row.cells[time.index] ?? '');
  const unitsInCells =
    !format && cells.some((cell) => (timeUnitOf(splitUnit(cell)[1]) ?? 'seconds') !== 'seconds');

  let before = 0;
  const times = rows.map(({ line }, index) => {
    const cell = cells[index] ?? '';
    const fault = (problem: string): TableFault => new TableFault(`${problem}, in ${time.name}`, line);
    if (TIME_OF_DAY.test(cell))
      throw fault(`expected a time since the start, found the date or time of day "${cell}"`);
    const grouping = GROUPED.exec(splitUnit(cell)[0])?.[1];
    if (grouping === ',' || (grouping && (pointGroups || format === 'milliseconds')))
      throw fault(`"${cell}" could be a decimal or thousands; write it another way`);
    const atS = secondsOf(cell, format);
    if (atS === undefined) throw fault(`"${cell}" conflicts with the heading, which says ${format}`);
    if (!(atS <= LONGEST_S)) throw fault(`expected a time of up to 24 hours, found "${cell}"`);
    if (unitsInCells && numberOf(cell) > 0) throw fault(`"${cell}" has no unit, though other rows have`);
    if (atS < before) throw fault(`the time goes back, from ${before} s to ${atS} s`);
    return (before = atS);
  });
  checkColumn(layout, cells, times);

  const assumed = new Set(
    cells.flatMap((cell, index) =>
      format || !times[index] || splitUnit(cell)[1]
        ? []
        : (['seconds', 'm:ss', 'h:mm:ss'][cell.split(':').length - 1] ?? []),
    ),
  );
  const notice = `The times in ${time.name} name no unit, and are read as ${[...assumed].join(' and ')}.`;
  return { times, notices: assumed.size > 0 ? [notice] : [] };
}
