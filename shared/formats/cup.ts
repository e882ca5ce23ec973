// SeeYou's waypoint files.
import { isOnEarth } from '../geo/point';
import type { Airport, Place, Runway, Waypoint } from '../map/model';
import { FOOT, NAUTICAL_MILE } from '../signals/units';
import { BadRecord, Remarks } from './remarks';
import { type Cells, cellsOf, findHeading, type Heading, type Row, rowsOf } from './rows';
import { decimalOf, measureOf, tidy } from './text';

export interface CupTask {
  readonly name: string;
  /** The names of its waypoints, from take-off to landing. Either of those two may be "???" or empty. */
  readonly points: readonly string[];
}

export interface Cup {
  readonly places: readonly Place[];
  readonly tasks: readonly CupTask[];
  readonly remarks: Remarks;
}

const CLASSIC_COLUMNS = [
  'name',
  'code',
  'country',
  'lat',
  'lon',
  'elev',
  'style',
  'rwdir',
  'rwlen',
  'freq',
  'desc',
];
const OTHER_SPELLINGS = new Map([
  ['title', 'name'],
  ['latitude', 'lat'],
  ['longitude', 'lon'],
  ['elevation', 'elev'],
  ['direction', 'rwdir'],
  ['length', 'rwlen'],
  ['frequency', 'freq'],
  ['description', 'desc'],
]);

const respelt = (columns: readonly string[]): string[] =>
  columns.map((name) => OTHER_SPELLINGS.get(name) ?? name);

/** The heading is optional, and a file with none has the classic columns. */
export function headingOfCup(text: string): Heading | undefined {
  const named = findHeading(text, (columns) =>
    ['name', 'lat', 'lon', 'style'].every((name) => respelt(columns).includes(name)),
  );
  if (named) return { ...named, columns: respelt(named.columns) };
  const first = findHeading(
    text,
    ([, , , lat = '', lon = '']) => /^\d{5,}[ns]$/.test(lat) && /^\d{5,}[ew]$/.test(lon),
  );
  return first && { ...first, line: 0, columns: CLASSIC_COLUMNS };
}

/** As in 4336.483N: degrees, then two digits of minutes. */
function degreesOf(text: string, positive: string, negative: string): number {
  const [, degrees, minutes = '', side = ''] =
    /^(\d{1,3})([0-5]\d(?:[.,]\d+)?|60[.,]0+) ?(\w)$/.exec(text.toUpperCase()) ?? [];
  const sign = side === positive ? 1 : side === negative ? -1 : NaN;
  return sign * (Number(degrees) + decimalOf(minutes) / 60);
}

const UNITS: Readonly<Record<string, number>> = {
  m: 1,
  ft: FOOT,
  f: FOOT,
  nm: NAUTICAL_MILE,
  ml: 1609.344,
  km: 1000,
};

function lengthOf(text: string): number | undefined {
  if (!text) return undefined;
  const [, number = '', unit = 'm'] = /^(.{1,20}?)\s*(m|ft?|nm|ml|km)?$/.exec(text.toLowerCase()) ?? [];
  const scale = UNITS[unit] ?? NaN;
  const length = (scale > 1 || /\.000$/.test(number) ? decimalOf(number) : measureOf(number)) * scale;
  if (Number.isNaN(length)) throw new BadRecord(`"${text}" is not a height or a length`);
  return length;
}

const LANDABLE: Readonly<Record<number, { type: Airport['type']; surface?: string }>> = {
  2: { type: 'small', surface: 'grass' },
  3: { type: 'outlanding' },
  4: { type: 'small' },
  5: { type: 'small', surface: 'paved' },
};
const NAVAIDS: Readonly<Record<number, string>> = { 9: 'VOR', 10: 'NDB' };
const LANDMARKS: Readonly<Record<number, Waypoint['type']>> = {
  6: 'pass',
  7: 'summit',
  8: 'obstacle',
  11: 'obstacle',
  19: 'reporting',
};

function runwaysOf(cells: Cells, surface?: string): Runway[] {
  const [length, width] = [cells('rwlen'), cells('rwwidth')]
    .map(lengthOf)
    .map((metres) => (metres === 0 ? undefined : metres));
  const direction = decimalOf(cells('rwdir'));
  // Many files write 0 for a direction that they do not know.
  if (!(direction > 0 && direction <= 360)) return length ? [{ name: '', length, width, surface }] : [];
  const numbers = [direction, direction + 180].map((way) =>
    String(Math.round(way / 10) % 36 || 36).padStart(2, '0'),
  );
  return [{ name: numbers.join('/'), length, width, surface, heading: direction }];
}

function placeOf(cells: Cells): Place {
  const position = { lat: degreesOf(cells('lat'), 'N', 'S'), lon: degreesOf(cells('lon'), 'E', 'W') };
  if (!isOnEarth(position)) throw new BadRecord(`"${cells('lat')}", "${cells('lon')}" is not a position`);
  const name = tidy(cells('name') || cells('code'));
  if (!name) throw new BadRecord('it has no name');
  const id = `cup:${name}:${position.lat.toFixed(4)}:${position.lon.toFixed(4)}`;
  const named = { id, name, code: tidy(cells('code')), ...position, elevation: lengthOf(cells('elev')) };
  const style = decimalOf(cells('style'));
  const [field, navaid, note] = [LANDABLE[style], NAVAIDS[style], tidy(cells('desc')) || undefined];
  if (navaid) return { kind: 'navaid', type: navaid, ...named };
  if (!field) return { kind: 'waypoint', type: LANDMARKS[style] ?? 'point', ...named, note };
  const mhz = decimalOf(cells('freq'));
  const frequencies = mhz > 0 ? [{ name: 'Radio', mhz }] : [];
  return {
    kind: 'airport',
    type: field.type,
    ...named,
    note,
    runways: runwaysOf(cells, field.surface),
    frequencies,
  };
}

/** The lines under a task that give its rules. */
const TASK_OPTION = /^(options$|(obszone|point|starts)=)/i;

function taskOf({ cells: [name = '', ...points] }: Row): CupTask[] {
  return TASK_OPTION.test(name) ? [] : [{ name: tidy(name), points: points.map(tidy) }];
}

/** From text that `decodeLeniently` gave. What is no such file has no places. */
export function readCup(text: string): Cup {
  const cup = { places: [] as Place[], tasks: [] as CupTask[], remarks: new Remarks() };
  const heading = headingOfCup(text);
  if (!heading) return cup;
  let isInTasks = false;
  for (const row of rowsOf(text, heading.delimiter)) {
    const [first = ''] = row.cells;
    const cells = cellsOf(row, heading.columns);
    if (row.line <= heading.line || (/^[*#]|^version=/i.test(first) && !/^\d{4}/.test(cells('lat'))))
      continue;
    if (/^-+ ?related tasks/i.test(first)) isInTasks = true;
    else if (isInTasks) cup.tasks.push(...taskOf(row));
    else cup.places.push(...cup.remarks.attempt(row.line, cells('name'), () => placeOf(cells)));
  }
  return cup;
}
