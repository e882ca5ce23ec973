import { wrap360 } from '#shared/signals/angles';
import { engineRole, MAX_CYLINDERS, upTo } from '#shared/signals/engine-roles';
import { GPS_FIX } from '#shared/signals/gps';
import type { Role } from '#shared/signals/roles';
import { timeOfDayUs } from '../formats/fields';
import type { Calendar } from './calendar';
import type { Dialect } from './dialect';
import { numberIn } from './numbers';

const NAMES = new Map<string, Role>([
  ['number of satellites', 'satellites'],
  ['latitude', 'latitude'],
  ['longitude', 'longitude'],
  ['gps altitude', 'seaLevelHeight'],
  ['ground speed', 'groundSpeed'],
  ['ground track', 'track'],
  ['mag var', 'declination'],
  ['pitch', 'pitch'],
  ['roll', 'roll'],
  ['magnetic heading', 'magneticHeading'],
  ['indicated airspeed', 'airspeed'],
  ['true airspeed', 'trueAirspeed'],
  ['pressure altitude', 'pressureAltitude'],
  ['barometer setting', 'qnh'],
  ['turn rate', 'turnRate'],
  ['lateral accel', 'lateralAcceleration'],
  ['vertical accel', 'normalAcceleration'],
  ['vertical speed', 'verticalSpeed'],
  ['oat', 'outsideTemperature'],
  ['wind direction', 'windDirection'],
  ['wind speed', 'windSpeed'],
  ['rpm l', 'engine1.rpm'],
  ['manifold pressure', 'engine1.manifoldPressure'],
  ['oil pressure', 'engine1.oilPressure'],
  ['oil temp', 'engine1.oilTemperature'],
  ['oil temperature', 'engine1.oilTemperature'],
  // The second sensor may measure what returns to the tank, which the total allows for.
  ['total fuel flow', 'engine1.fuelFlow'],
  ['fuel flow 1', 'engine1.fuelFlow'],
  ['fuel pressure', 'engine1.fuelPressure'],
  ['fuel level l', 'tank1.level'],
  ['fuel level r', 'tank2.level'],
  ['fuel remaining', 'fuelRemaining'],
  ['volts 1', 'engine1.voltage'],
  ['amps', 'engine1.current'],
  ['hobbs time', 'engine1.hobbs'],
  ['tach time', 'engine1.hours'],
  // The installer names the rest.
  ['coolant temperature', 'engine1.coolantTemperature'],
  ['carb temperature', 'engine1.carburettorTemperature'],
  ...upTo(MAX_CYLINDERS).flatMap((cylinder) =>
    (['cht', 'egt'] as const).flatMap((probe) =>
      [' ', ''].map((gap) => [`${probe}${gap}${cylinder}`, engineRole(1, `${probe}${cylinder}`)] as const),
    ),
  ),
]);

/** As in NMEA 0183: none, GPS and differential. */
const FIXES = [GPS_FIX.none, GPS_FIX.threeD, GPS_FIX.waas];

function epochOf(text: string, calendar: Calendar): number {
  const at = text.search(/[ T]\d\d?:\d\d/);
  // A spreadsheet's own number for it holds the time too.
  if (at < 0) return Number.isNaN(numberIn(text)) ? NaN : calendar.msOf(text);
  const time = text.slice(at + 1);
  if (/^\d+:\d\d$/.test(time)) return calendar.refuse(text, 'has lost its seconds');
  return calendar.msOf(text.slice(0, at).trim()) + timeOfDayUs(time) / 1000;
}

/** The user data log. */
export const skyView: Dialect = {
  id: 'skyview',
  title: 'Dynon SkyView log',
  ownColumns: ['session time', 'gps date & time', 'gps fix quality', 'rpm r'],
  names: NAMES,
  zeroMayBeBlank: true,
  recognises: (names) => names.includes('session time') && names.some((name) => NAMES.has(name)),
  timeOf(cell, calendar) {
    // With no fix, the last time that the receiver gave is repeated.
    const isCurrent = numberIn(cell('gps fix quality')) !== 0;
    return {
      elapsedMs: Math.round(numberIn(cell('session time')) * 1000),
      epochMs: isCurrent ? epochOf(cell('gps date & time'), calendar) : NaN,
    };
  },
  finish(values, cell) {
    const quality = numberIn(cell('gps fix quality'));
    if (!Number.isNaN(quality)) values.fix = FIXES[quality] ?? GPS_FIX.none;
    // There is a pick-up on each ignition, and the one that is switched off for a check reads zero.
    const right = numberIn(cell('rpm r'));
    if (right > (values['engine1.rpm'] ?? 0)) values['engine1.rpm'] = right;
    // It logs the ball's side, which is the other from the push.
    if (values.lateralAcceleration) values.lateralAcceleration *= -1;
    // No wind is worked out on the ground or in a turn, and that is not a calm.
    if (!values.windSpeed && !values.windDirection) {
      delete values.windSpeed;
      delete values.windDirection;
    }
    // Variation is logged with west positive, and wind from magnetic north.
    if (values.declination) values.declination *= -1;
    if (values.windDirection !== undefined)
      values.windDirection = wrap360(values.windDirection + (values.declination ?? 0));
  },
};
