import { InputError } from '#shared/errors';
import type { Board } from '#shared/monitor/board';
import { GPS_FIX } from '#shared/protocols/kanardia/index';
import { formatNumber, shownUnit, toUnit, type Quantity, type UnitChoices } from '#shared/signals/units';
import { isDate, type Log } from '../logs/log';
import type { Write } from './output';
import { writeSampled, type SampledTable } from './spool';
import { csvCell } from './spreadsheet';

/** A G3X log has these units, whatever the screen showed. */
const UNITS: UnitChoices = {
  temperature: 'F',
  pressure: 'psi',
  manifoldPressure: 'inHg',
  baro: 'inHg',
  volume: 'gal',
  speed: 'kt',
  altitude: 'ft',
};

interface Column {
  /** The names in the second and the third line of the file. */
  readonly long: string;
  readonly short: string;
  readonly signal: string;
  readonly format: (held: number) => string;
  /** Left out when the run has no value for it. */
  readonly optional?: boolean;
}

function column(long: string, short: string, signal: string, quantity: Quantity, step: number): Column {
  const unit = shownUnit(quantity, UNITS);
  return { long, short, signal, format: (held) => formatNumber(toUnit(held, unit), step) };
}

const optional = (base: Column): Column => ({ ...base, optional: true });

function fixName(value: number): string {
  return value >= GPS_FIX.threeD ? '3D' : value === GPS_FIX.twoD ? '2D' : 'NoSoln';
}

function engineColumns(number: number): Column[] {
  const of = (long: string, short: string, signal: string, quantity: Quantity, step: number): Column =>
    column(
      number > 1 ? `Engine ${number} ${long}` : long,
      `E${number} ${short}`,
      `engine${number}.${signal}`,
      quantity,
      step,
    );
  const cylinders = (kind: string): Column[] =>
    [1, 2, 3, 4, 5, 6, 7, 8].map((cylinder) => {
      const name = `${kind}${cylinder}`;
      return optional(of(`${name} (deg F)`, name, name.toLowerCase(), 'temperature', 1));
    });
  return [
    of('Manifold Press (inch Hg)', 'MAP', 'manifoldPressure', 'manifoldPressure', 0.1),
    of('RPM', 'RPM', 'rpm', 'rpm', 1),
    of('Oil Press (PSI)', 'OilP', 'oilPressure', 'pressure', 1),
    of('Oil Temp (deg F)', 'OilT', 'oilTemperature', 'temperature', 1),
    of('Fuel Flow (gal/hour)', 'FFlow', 'fuelFlow', 'fuelFlow', 0.1),
    of('Fuel Press (PSI)', 'FPres', 'fuelPressure', 'pressure', 0.1),
    optional(of('Coolant Temp (deg F)', 'CoolT', 'coolantTemperature', 'temperature', 1)),
    optional(of('Manifold Temp (deg F)', 'MAT', 'manifoldTemperature', 'temperature', 1)),
    optional(of('Throttle Position (%)', 'Throttle', 'throttle', 'percent', 1)),
    ...cylinders('CHT'),
    ...cylinders('EGT'),
  ];
}

const COLUMNS: readonly Column[] = [
  column('Latitude (deg)', 'Latitude', 'flight.latitude', 'coordinate', 1e-7),
  column('Longitude (deg)', 'Longitude', 'flight.longitude', 'coordinate', 1e-7),
  column('GPS Altitude (ft)', 'AltGPS', 'flight.gpsHeight', 'altitude', 1),
  { long: 'GPS Fix Status', short: 'GPSfix', signal: 'flight.gpsFix', format: fixName },
  column('GPS Ground Speed (kt)', 'GndSpd', 'flight.groundSpeed', 'speed', 0.1),
  column('GPS Ground Track (deg)', 'TRK', 'flight.track', 'angle', 0.1),
  column('Magnetic Heading (deg)', 'HDG', 'flight.heading', 'angle', 0.1),
  column('GPS Sats', '', 'flight.satellites', 'number', 1),
  column('Pressure Altitude (ft)', 'AltP', 'flight.pressureAltitude', 'altitude', 1),
  column('Baro Altitude (ft)', 'AltInd', 'flight.altitude', 'altitude', 1),
  column('Vertical Speed (ft/min)', 'VSpd', 'flight.verticalSpeed', 'verticalSpeed', 1),
  column('Indicated Airspeed (kt)', 'IAS', 'flight.ias', 'speed', 0.1),
  column('True Airspeed (kt)', 'TAS', 'flight.tas', 'speed', 1),
  column('Pitch (deg)', 'Pitch', 'flight.pitch', 'angle', 0.01),
  column('Roll (deg)', 'Roll', 'flight.roll', 'angle', 0.01),
  column('Normal Acceleration (G)', 'NormAc', 'flight.load', 'acceleration', 0.001),
  column('Baro Setting (inch Hg)', 'Baro', 'flight.baro', 'baro', 0.01),
  // The one temperature that a G3X logs in Celsius, which is how it is held.
  column('Outside Air Temp (deg C)', 'OAT', 'flight.oat', 'number', 0.1),
  column('Density Altitude (ft)', 'AltD', 'flight.densityAltitude', 'altitude', 1),
  column('Wind Speed (kt)', 'WndSpd', 'flight.windSpeed', 'speed', 0.1),
  column('Wind Direction (deg)', 'WndDr', 'flight.windDirection', 'angle', 1),
  ...engineColumns(1),
  ...engineColumns(2).map(optional),
  optional(column('Fuel Qty L (gal)', 'FQty1', 'fuel.level1', 'volume', 0.1)),
  optional(column('Fuel Qty R (gal)', 'FQty2', 'fuel.level2', 'volume', 0.1)),
  optional(column('Volts 1', 'Volts1', 'engine1.voltage', 'voltage', 0.1)),
  optional(column('Amps 1', 'Amps1', 'engine1.current', 'current', 0.1)),
];

export const GARMIN_SIGNALS = COLUMNS.map(({ signal }) => signal);

const TIME_COLUMNS = [
  { long: 'Date (yyyy-mm-dd)', short: 'Lcl Date' },
  { long: 'Time (hh:mm:ss)', short: 'Lcl Time' },
  { long: 'UTC Time (hh:mm:ss)', short: 'UTC Time' },
  { long: 'UTC Offset (hh:mm)', short: 'UTCOfst' },
];

const JULIAN_DAY_OF_1970 = 2_440_588;

/** GPS time comes in whole seconds, so a smaller difference from the file's clock means nothing. */
const CLOCK_TOLERANCE_MS = 3000;

function gpsEpochMs(board: Board): number {
  const day = Math.round(board.get('flight.date').value ?? NaN) - JULIAN_DAY_OF_1970;
  return (day * 86_400 + (board.get('flight.utc').value ?? NaN)) * 1000;
}

/** The CSV of a Garmin G3X Touch, a row a second, for the sites that analyse engine logs. */
export function writeGarmin(log: Log, write: Write): Promise<void> {
  const filled = new Set<Column>();
  let gpsOffsetMs: number | undefined;

  const row: SampledTable['row'] = ({ t, epochMs, board }) => {
    const gps = gpsEpochMs(board);
    const clock = (): number => (gpsOffsetMs === undefined ? epochMs : t + gpsOffsetMs);
    if (isDate(gps) && Math.abs(gps - clock()) > CLOCK_TOLERANCE_MS) gpsOffsetMs = gps - t;
    const stamp = new Date(isDate(clock()) ? clock() : t).toISOString();
    const cells = COLUMNS.map((each) => {
      const { value } = board.get(each.signal);
      if (value === null) return '';
      filled.add(each);
      return each.format(value);
    });
    return [stamp.slice(0, 10), stamp.slice(11, 19), stamp.slice(11, 19), '+00:00', ...cells];
  };

  const layout: SampledTable['layout'] = () => {
    if (![...filled].some(({ short }) => short !== 'Baro'))
      throw new InputError(
        `${log.path} has no piston engine or flight data for a Garmin log; convert it to csv`,
      );
    const all = [...TIME_COLUMNS, ...COLUMNS];
    const kept = [...TIME_COLUMNS, ...COLUMNS.filter((each) => !each.optional || filled.has(each))];
    // Sites split this line at commas and quotes, and a spreadsheet at semicolons too.
    const ident = log.config.name.replace(/[^\p{L}\p{N} ._-]/gu, '');
    const lines = [
      [
        '#airframe_info',
        'log_version="1.00"',
        'log_content_version="1.02"',
        'product="Crosscheck"',
        `aircraft_ident="${ident}"`,
      ],
      kept.map(({ long }) => csvCell(long)),
      kept.map(({ short }) => short),
    ];
    return {
      header: lines.map((line) => `${line.join(',')}\n`).join(''),
      order: kept.map((each) => all.indexOf(each)),
    };
  };

  return writeSampled(log, { periodMs: 1000, row, layout }, write);
}
