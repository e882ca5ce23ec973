import {
  ENGINE_NUMBERS,
  engineRole,
  MAX_CYLINDERS,
  upTo,
  type EngineValue,
} from '#shared/signals/engine-roles';
import { DAY_MS, GPS_FIX } from '#shared/signals/gps';
import type { Role } from '#shared/signals/roles';
import { timeOfDayUs } from '../formats/fields';
import type { Calendar } from './calendar';
import type { Cell, Dialect } from './dialect';

const ENGINE: readonly (readonly [string, EngineValue])[] = [
  ['rpm', 'rpm'],
  ['manifold press', 'manifoldPressure'],
  ['oil press', 'oilPressure'],
  ['oil temp', 'oilTemperature'],
  ['fuel flow', 'fuelFlow'],
  ['fuel press', 'fuelPressure'],
  ['coolant temp', 'coolantTemperature'],
  ['manifold temp', 'manifoldTemperature'],
  ['carb temp', 'carburettorTemperature'],
  ['throttle position', 'throttle'],
  ['engine hours', 'hours'],
  ...upTo(MAX_CYLINDERS).flatMap((n) => [[`cht${n}`, `cht${n}`] as const, [`egt${n}`, `egt${n}`] as const]),
];

const NAMES = new Map<string, Role>([
  ['latitude', 'latitude'],
  ['longitude', 'longitude'],
  ['gps altitude', 'seaLevelHeight'],
  ['gps ground speed', 'groundSpeed'],
  ['gps ground track', 'track'],
  ['gps sats', 'satellites'],
  ['magnetic heading', 'magneticHeading'],
  ['magnetic variation', 'declination'],
  ['pressure altitude', 'pressureAltitude'],
  ['baro altitude', 'baroAltitude'],
  ['baro setting', 'qnh'],
  ['vertical speed', 'verticalSpeed'],
  ['indicated airspeed', 'airspeed'],
  ['true airspeed', 'trueAirspeed'],
  ['pitch', 'pitch'],
  ['roll', 'roll'],
  ['lateral acceleration', 'lateralAcceleration'],
  ['normal acceleration', 'normalAcceleration'],
  ['outside air temp', 'outsideTemperature'],
  ['wind speed', 'windSpeed'],
  ['wind direction', 'windDirection'],
  ['fuel qty l', 'tank1.level'],
  ['fuel qty r', 'tank2.level'],
  ['fuel qty', 'tank1.level'],
  ['volts 1', 'engine1.voltage'],
  ['main volts', 'engine1.voltage'],
  ['volts', 'engine1.voltage'],
  ['amps 1', 'engine1.current'],
  ['amps', 'engine1.current'],
  ...ENGINE.map(([name, value]) => [name, engineRole(1, value)] as const),
  ...ENGINE_NUMBERS.flatMap((engine) =>
    ENGINE.map(([name, value]) => [`engine ${engine} ${name}`, engineRole(engine, value)] as const),
  ),
]);

/** The date and time are local. */
function epochOf(cell: Cell, calendar: Calendar): number {
  const localMs = timeOfDayUs(cell('time')) / 1000;
  const [, sign, hours, minutes] = /^([+-]?)(\d\d?):(\d\d)/.exec(cell('utc offset')) ?? [];
  let aheadMs = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  if (Number.isNaN(aheadMs)) {
    const apartMs = localMs - timeOfDayUs(cell('utc time')) / 1000 || 0;
    aheadMs = apartMs - Math.round(apartMs / DAY_MS) * DAY_MS;
  }
  return calendar.msOf(cell('date')) + localMs - aheadMs;
}

function fixOf(status: string): number {
  if (/^3d\s?diff/i.test(status)) return GPS_FIX.waas;
  return /^3d/i.test(status) ? GPS_FIX.threeD : /^2d/i.test(status) ? GPS_FIX.twoD : GPS_FIX.none;
}

/** Read by the long names in its second line, which carry the units. */
export const g3x: Dialect = {
  id: 'g3x',
  title: 'Garmin G3X log',
  ownColumns: ['date', 'time', 'utc time', 'utc offset', 'gps fix status'],
  names: NAMES,
  zeroMayBeBlank: false,
  recognises: (names) => ['date', 'time', 'utc offset'].every((name) => names.includes(name)),
  timeOf(cell, calendar) {
    const epochMs = epochOf(cell, calendar);
    return { epochMs, elapsedMs: Number.isNaN(epochMs) ? timeOfDayUs(cell('time')) / 1000 : epochMs };
  },
  finish(values, cell) {
    if (cell('gps fix status')) values.fix = fixOf(cell('gps fix status'));
    // Logged with west positive.
    if (values.declination) values.declination *= -1;
  },
};
