import { bearing } from '../geo/geodesy';
import { isOnEarth, type LatLon } from '../geo/point';
import type { Airport, AirportType, Frequency, Navaid, Runway, RunwayEnd } from '../map/model';
import { FOOT } from '../signals/units';
import { BadRecord, type Remarks } from './remarks';
import { type Cells, cellsOf, columnName, findHeading, type Heading, rowsOf } from './rows';
import { decimalOf, measureOf, tidy } from './text';

/** A runway or a frequency, with the id of its airport. */
export interface Belonging<Value> {
  readonly airport: string;
  readonly value: Value;
}

const airportId = (ident: string): string => `airport:${ident}`;

function required(cells: Cells, column: string): string {
  if (!cells(column)) throw new BadRecord(`it has no ${column.replace('airport', '')}`);
  return tidy(cells(column));
}

function metres(feet: string): number | undefined {
  if (!feet) return undefined;
  if (Number.isNaN(measureOf(feet))) throw new BadRecord(`"${feet}" is not a number of feet`);
  return Math.round(measureOf(feet) * FOOT * 10) / 10;
}

function positionOf(cells: Cells, prefix = ''): LatLon {
  const [lat, lon] = [cells(`${prefix}latitudedeg`), cells(`${prefix}longitudedeg`)];
  const point = { lat: decimalOf(lat), lon: decimalOf(lon) };
  if (!isOnEarth(point)) throw new BadRecord(`"${lat}", "${lon}" is not a position`);
  return point;
}

const TYPES = new Map<string, AirportType>([
  ['largeairport', 'large'],
  ['mediumairport', 'medium'],
  ['smallairport', 'small'],
  ['heliport', 'heliport'],
  ['balloonport', 'outlanding'],
  ['seaplanebase', 'water'],
  ['closed', 'closed'],
  ['closedairport', 'closed'],
]);

function airportOf(cells: Cells): Airport {
  const ident = required(cells, 'ident');
  const type = TYPES.get(columnName(cells('type')));
  if (!type) throw new BadRecord(`"${cells('type')}" is not a type of airport`);
  // An ident such as FR-0123 is the site's own, and is on no chart.
  const codes = [
    cells('icaocode'),
    /^[A-Z]{2}-\d+$/.test(ident) ? '' : ident,
    cells('gpscode'),
    cells('localcode'),
  ];
  const [code = '', ...aliases] = new Set([
    codes.find(Boolean) ?? '',
    ...codes,
    cells('iatacode'),
    cells('municipality'),
  ]);
  return {
    kind: 'airport',
    id: airportId(ident),
    type,
    code: tidy(code),
    name: tidy(cells('name')),
    aliases: tidy(aliases.join(' ')),
    ...positionOf(cells),
    elevation: metres(cells('elevationft')),
    runways: [],
    frequencies: [],
  };
}

function endOf(cells: Cells, end: 'le' | 'he'): RunwayEnd | undefined {
  if (!cells(`${end}latitudedeg`) || !cells(`${end}longitudedeg`)) return undefined;
  return { ...positionOf(cells, end), elevation: metres(cells(`${end}elevationft`)) };
}

function headingOf(cells: Cells): number | undefined {
  const given = decimalOf(cells('leheadingdegt'));
  const numbered = 10 * Number(/^(\d\d?)[A-Z]?$/.exec(cells('leident'))?.[1]);
  return [given, numbered].find((heading) => heading >= 0 && heading <= 360);
}

/** A closed runway is read, and has no value. */
function runwayOf(cells: Cells): Belonging<Runway | null> {
  const airport = airportId(required(cells, 'airportident'));
  if (/^(1|true|yes)$/i.test(cells('closed'))) return { airport, value: null };
  const [low, high] = [endOf(cells, 'le'), endOf(cells, 'he')];
  const hasEnds = low && high && (low.lat !== high.lat || low.lon !== high.lon);
  const value: Runway = {
    name: tidy([cells('leident'), cells('heident')].filter(Boolean).join('/')),
    length: metres(cells('lengthft')),
    width: metres(cells('widthft')),
    surface: /^(unk|unknown)?$/i.test(cells('surface')) ? undefined : tidy(cells('surface')),
    heading: hasEnds ? Math.round(10 * bearing(low, high)) / 10 : headingOf(cells),
    ends: hasEnds ? [low, high] : undefined,
  };
  return { airport, value };
}

function frequencyOf(cells: Cells): Belonging<Frequency> {
  const mhz = decimalOf(cells('frequencymhz'));
  if (!(mhz > 0)) throw new BadRecord(`"${cells('frequencymhz')}" is not a frequency`);
  const [type, description] = [cells('type'), cells('description')];
  const name = tidy(
    description.toUpperCase().includes(type.toUpperCase()) ? description : `${type} ${description}`,
  );
  return { airport: airportId(required(cells, 'airportident')), value: { name, mhz } };
}

function navaidOf(cells: Cells): Navaid {
  const khz = measureOf(cells('frequencykhz'));
  const [code, type, position] = [tidy(cells('ident')), tidy(cells('type')), positionOf(cells)];
  return {
    kind: 'navaid',
    id: `navaid:${code}:${type}:${position.lat.toFixed(2)}:${position.lon.toFixed(2)}`,
    type,
    code,
    name: tidy(cells('name')),
    ...position,
    elevation: metres(cells('elevationft')),
    khz: khz > 0 ? khz : undefined,
  };
}

export interface Table<Value> {
  /** Those that tell it from any other. */
  readonly columns: readonly string[];
  readonly read: (cells: Cells) => Value;
}

const PLACE_COLUMNS = ['ident', 'type', 'name', 'latitudedeg', 'longitudedeg'];

/** In the order in which to try them, since navaids have all the columns that airports must. */
export const TABLES = {
  navaids: { columns: [...PLACE_COLUMNS, 'frequencykhz'], read: navaidOf },
  airports: { columns: PLACE_COLUMNS, read: airportOf },
  runways: { columns: ['airportident', 'lengthft', 'leident'], read: runwayOf },
  frequencies: { columns: ['airportident', 'frequencymhz'], read: frequencyOf },
} as const;

export function headingOfTable(text: string, table: Table<unknown>): Heading | undefined {
  return findHeading(text, (columns) => table.columns.every((column) => columns.includes(column)));
}

export function* readTable<Value>(text: string, table: Table<Value>, remarks: Remarks): Generator<Value> {
  const heading = headingOfTable(text, table);
  if (!heading) return;
  const { columns, delimiter, line } = heading;
  const width = columns.map(Boolean).lastIndexOf(true) + 1;
  for (const row of rowsOf(text, delimiter)) {
    if (row.line <= line || row.cells[0]?.startsWith('#')) continue;
    const cells = cellsOf(row, columns);
    yield* remarks.attempt(row.line, cells('ident') || cells('airportident'), () => {
      // Its values would be under the wrong headings.
      if (row.cells.slice(width).some(Boolean)) throw new BadRecord('it has more cells than the heading');
      return table.read(cells);
    });
  }
}
