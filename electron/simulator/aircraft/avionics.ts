import { pressureAt } from '#shared/monitor/flight/atmosphere';
import {
  encodeFlightTime,
  encodeGpsStatus,
  encodeKanardiaValues,
  encodeUtc,
  GPS_FIX,
  type KanardiaValues,
} from '#shared/protocols/kanardia/index';
import type { CanFrame } from '#shared/protocols/protocol';
import { toDegrees, wrap360 } from '#shared/signals/angles';
import { STANDARD_GRAVITY } from '#shared/signals/units';
import { isDue, wander } from '../scenario';
import { clamp, cos, WEATHER, type Airframe } from './airframe';

/** The parts that a scenario can break. */
export type Part = 'ahrs' | 'compass' | 'airuAirData' | 'induAirData' | 'gps';

const SENDER = { airu: 255, indu: 254, master: 253, airframe: 251 };

/** A midsummer morning. The simulation has no wall clock, so that it always plays the same. */
export const START_UTC = Date.UTC(2025, 5, 21, 9, 41);
const SEA_LEVEL_DENSITY = 1.225;
const GEOID_HEIGHT = 46;

/** `error` sets one instrument a little apart from the other, as two real ones are. */
function airData(aircraft: Airframe, t: number, error: number): KanardiaValues {
  const gust = aircraft.flying ? 0.2 * wander(t, 9000, 3) + 0.4 * error : 0;
  const standardAltitude = aircraft.pressureAltitude + 3 * error;
  return {
    ias: aircraft.ias + gust,
    tas: aircraft.tas + gust,
    differentialPressure: (SEA_LEVEL_DENSITY * aircraft.ias ** 2) / 200,
    qnh: WEATHER.qnh,
    baroAltitude: aircraft.altitude + 3 * error,
    standardAltitude,
    staticPressure: pressureAt(standardAltitude),
    verticalSpeed: aircraft.verticalSpeed,
  };
}

function inertial(aircraft: Airframe): KanardiaValues {
  return {
    longitudinalAcceleration: aircraft.acceleration,
    lateralAcceleration: aircraft.lateralAcceleration,
    normalAcceleration: aircraft.load * STANDARD_GRAVITY,
    pitchRate: aircraft.pitchRate,
    rollRate: aircraft.rollRate,
    yawRate: aircraft.turnRate * cos(aircraft.bank),
    headingRate: aircraft.turnRate,
  };
}

function position(aircraft: Airframe): KanardiaValues {
  const { north, east } = aircraft.overGround;
  return {
    gpsLatitude: aircraft.latitude,
    gpsLongitude: aircraft.longitude,
    gpsHeight: aircraft.altitude + GEOID_HEIGHT,
    groundSpeed: Math.hypot(north, east),
    track: wrap360(toDegrees(Math.atan2(east, north))),
    windSpeed: aircraft.windSpeed,
    windDirection: WEATHER.windFrom,
  };
}

/** The frames that an Airu, an Indu, a master and the airframe's own sensors send at `t`. */
export function avionicsFrames(aircraft: Airframe, t: number, works: (part: Part) => boolean): CanFrame[] {
  const frames: CanFrame[] = [];
  const send = (unit: keyof typeof SENDER, values: KanardiaValues): void => {
    frames.push(...encodeKanardiaValues(values, SENDER[unit]));
  };

  if (isDue(t, 40) && works('ahrs')) {
    const { pitch, roll, heading } = aircraft.attitude;
    send('airu', { pitch, roll, heading: works('compass') ? heading : undefined });
  }
  if (isDue(t, 100)) {
    if (works('ahrs')) send('airu', inertial(aircraft));
    if (works('airuAirData')) send('airu', airData(aircraft, t, 0));
    if (works('induAirData')) send('indu', airData(aircraft, t, 1));
  }
  if (isDue(t, 200)) {
    if (works('gps')) send('airu', position(aircraft));
    const pitchTrim = aircraft.flying ? clamp((50 - aircraft.ias) * 2, -100, 100) : 0;
    send('airframe', { flaps: aircraft.flaps, pitchTrim, rollTrim: 4 });
  }
  if (isDue(t, 1000)) {
    const hours = t / 3_600_000;
    frames.push(
      works('gps')
        ? encodeGpsStatus(11, GPS_FIX.threeD, SENDER.airu)
        : encodeGpsStatus(2, GPS_FIX.none, SENDER.airu),
    );
    if (works('gps')) frames.push(...encodeUtc(START_UTC + t, SENDER.airu));
    if (works('gps')) send('airu', { pdop: 1.6, hdop: 0.9, vdop: 1.3 });
    frames.push(encodeFlightTime(aircraft.flownSeconds, aircraft.flying, SENDER.indu));
    send('airu', { oat: aircraft.temperature, declination: WEATHER.declination });
    send('master', {
      brightness: 100,
      flightHours: 348.6 + aircraft.flownSeconds / 3600,
      powerOnHours: 455.2 + hours,
    });
    send('airframe', { carbonMonoxide: 3 + wander(t, 50_000, 4) });
  }
  return frames;
}
