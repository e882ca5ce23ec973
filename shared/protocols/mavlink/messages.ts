import { toDegrees, wrap360 } from '../../signals/angles';
import { DAY_MS, GPS_FIX, UNIX_EPOCH_JULIAN_DAY } from '../../signals/gps';
import { degraded, FAULT, ok, type Reading } from '../../signals/reading';
import { scaled } from '../fields';
import type { DecoderSink } from '../protocol';
import type { MavlinkValues } from './fields';

export const ID = {
  heartbeat: 0,
  status: 1,
  time: 2,
  gps: 24,
  pressure: 29,
  attitude: 30,
  position: 33,
  hud: 74,
  wind: 168,
  efi: 225,
  windVector: 231,
};

/** The sensors' bits from the last SYS_STATUS. */
export interface Health {
  enabled?: number;
  healthy?: number;
}

const SENSOR = { static: 0x8, pitot: 0x10, ahrs: 0x200000 };

const hasFailed = ({ enabled = 0, healthy = 0 }: Health, sensor: number): boolean =>
  (enabled & ~healthy & sensor) !== 0;
const unless = (value: number, absent: number): number | null => (value === absent ? null : value);
const float = (payload: DataView, offset: number): number => payload.getFloat32(offset, true);

function place(payload: DataView, offset: number): [number, number] | [Reading, Reading] {
  const [lat, lon] = [payload.getInt32(offset, true), payload.getInt32(offset + 4, true)];
  return lat === 0 && lon === 0 ? [FAULT, FAULT] : [lat / 1e7, lon / 1e7];
}

function fixOf(type: number): Reading {
  if (type === 2) return ok(GPS_FIX.twoD, '2D');
  if (type === 3) return ok(GPS_FIX.threeD, '3D');
  return type > 3 && type <= 8 ? ok(GPS_FIX.waas, 'differential') : ok(GPS_FIX.none, 'no fix');
}

function airspeedOf(speed: number, health: Health): Reading {
  if (hasFailed(health, SENSOR.pitot)) return FAULT;
  return (health.enabled ?? SENSOR.pitot) & SENSOR.pitot
    ? ok(speed)
    : degraded(speed, 'estimated, with no pitot');
}

/** Each is given its payload with the zeros that version 2 drops put back. */
export const MESSAGES: Readonly<
  Record<number, (payload: DataView, health: Health, sink: DecoderSink) => MavlinkValues>
> = {
  [ID.status](payload, health) {
    health.enabled = payload.getUint32(4, true);
    health.healthy = payload.getUint32(8, true);
    return {
      batteryVoltage: scaled(unless(payload.getUint16(14, true), 0xffff), 0.001),
      batteryCurrent: scaled(unless(payload.getInt16(16, true), -1), 0.01),
      batteryRemaining: unless(payload.getInt8(30), -1),
    };
  },
  [ID.time](payload, _, sink) {
    const epochMs = Number(payload.getBigUint64(0, true) / 1000n);
    sink.time?.(payload.getUint32(8, true), epochMs);
    if (epochMs < Date.UTC(2000, 0)) return { utcTime: null, date: null };
    return { utcTime: (epochMs % DAY_MS) / 1000, date: Math.floor(epochMs / DAY_MS) + UNIX_EPOCH_JULIAN_DAY };
  },
  [ID.gps](payload) {
    const [gpsLatitude, gpsLongitude] = place(payload, 8);
    return {
      fix: fixOf(payload.getUint8(28)),
      gpsLatitude,
      gpsLongitude,
      seaLevelHeight: payload.getInt32(16, true) / 1000,
      hdop: scaled(unless(payload.getUint16(20, true), 0xffff), 0.01),
      groundSpeed: scaled(unless(payload.getUint16(24, true), 0xffff), 0.01),
      track: scaled(unless(payload.getUint16(26, true), 0xffff), 0.01),
      satellites: unless(payload.getUint8(29), 0xff),
    };
  },
  [ID.pressure]: (payload, health) => ({
    staticPressure: hasFailed(health, SENSOR.static) ? FAULT : float(payload, 4),
  }),
  [ID.attitude](payload, health, sink) {
    sink.time?.(payload.getUint32(0, true));
    const angle = (degrees: number): Reading =>
      hasFailed(health, SENSOR.ahrs) ? degraded(degrees, 'AHRS unhealthy') : ok(degrees);
    return {
      roll: angle(toDegrees(float(payload, 4))),
      pitch: angle(toDegrees(float(payload, 8))),
      heading: angle(wrap360(toDegrees(float(payload, 12)))),
      yawRate: toDegrees(float(payload, 24)),
    };
  },
  [ID.position](payload, _, sink) {
    sink.time?.(payload.getUint32(0, true));
    const [latitude, longitude] = place(payload, 4);
    return { latitude, longitude, relativeAltitude: payload.getInt32(16, true) / 1000 };
  },
  [ID.hud]: (payload, health) => ({
    airspeed: airspeedOf(float(payload, 0), health),
    hudAltitude: float(payload, 8),
    verticalSpeed: float(payload, 12),
  }),
  [ID.wind]: (payload) => ({ windDirection: wrap360(float(payload, 0)), windSpeed: float(payload, 4) }),
  [ID.windVector](payload) {
    const [north, east] = [float(payload, 8), float(payload, 12)];
    return {
      windDirection: wrap360(toDegrees(Math.atan2(-east, -north))),
      windSpeed: Math.hypot(north, east),
    };
  },
  [ID.efi](payload) {
    // An ECU sends zero for a sensor that it lacks, and ArduPilot passes that on as absolute zero for a temperature.
    const sensor = (offset: number): number | null =>
      float(payload, offset) < -273 ? null : unless(float(payload, offset), 0);
    return {
      rpm: float(payload, 4),
      fuelUsed: float(payload, 8) / 1000,
      fuelFlow: float(payload, 12) * 0.06,
      throttle: float(payload, 20),
      manifoldPressure: scaled(sensor(32), 10),
      manifoldTemperature: sensor(36),
      cht: sensor(40),
      egt: sensor(52),
      ignitionVoltage: sensor(65),
      fuelPressure: scaled(sensor(69), 10),
    };
  },
};
