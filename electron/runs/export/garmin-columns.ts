import { GPS_FIX } from '#shared/signals/gps';
import { formatNumber, shownUnit, toUnit, type Quantity, type UnitChoices } from '#shared/signals/units';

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

export interface Column {
  /** The names in the second and the third line of the file. */
  readonly long: string;
  readonly short: string;
  readonly signal: string;
  /** The signal is from magnetic north, and the column from true north. */
  readonly toTrueNorth?: boolean;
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
    optional(of('Engine Hours (h)', 'Hours', 'hours', 'hours', 0.01)),
    ...cylinders('CHT'),
    ...cylinders('EGT'),
  ];
}

export const COLUMNS: readonly Column[] = [
  column('Latitude (deg)', 'Latitude', 'flight.latitude', 'coordinate', 1e-7),
  column('Longitude (deg)', 'Longitude', 'flight.longitude', 'coordinate', 1e-7),
  column('GPS Altitude (ft)', 'AltGPS', 'flight.gpsAltitude', 'altitude', 1),
  { long: 'GPS Fix Status', short: 'GPSfix', signal: 'flight.gpsFix', format: fixName },
  column('GPS Ground Speed (kt)', 'GndSpd', 'flight.groundSpeed', 'speed', 0.1),
  column('GPS Ground Track (deg)', 'TRK', 'flight.trueTrack', 'angle', 0.1),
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
  { ...column('Wind Direction (deg)', 'WndDr', 'flight.windDirection', 'angle', 1), toTrueNorth: true },
  optional({
    long: 'Magnetic Variation (deg)',
    short: 'MagVar',
    signal: 'flight.declination',
    // Logged with west positive.
    format: (east) => formatNumber(-east, 0.1),
  }),
  ...engineColumns(1),
  ...engineColumns(2).map(optional),
  optional(column('Fuel Qty L (gal)', 'FQty1', 'fuel.level1', 'volume', 0.1)),
  optional(column('Fuel Qty R (gal)', 'FQty2', 'fuel.level2', 'volume', 0.1)),
  optional(column('Volts 1', 'Volts1', 'engine1.voltage', 'voltage', 0.1)),
  optional(column('Amps 1', 'Amps1', 'engine1.current', 'current', 0.1)),
];

export const TIME_COLUMNS = [
  { long: 'Date (yyyy-mm-dd)', short: 'Lcl Date' },
  { long: 'Time (hh:mm:ss)', short: 'Lcl Time' },
  { long: 'UTC Time (hh:mm:ss)', short: 'UTC Time' },
  { long: 'UTC Offset (hh:mm)', short: 'UTCOfst' },
];
