import { toDegrees, wrap360 } from '../../signals/angles';
import {
  identityOf,
  RECEIVERS,
  RELATIVE_REPORTS,
  type AlarmLevel,
  type TrafficCategory,
} from '../../signals/traffic';
import type { DecoderSink } from '../protocol';
import type { NmeaValues } from './fields';
import { numberOf } from './sentences';

// prettier-ignore
const CATEGORIES: Readonly<Record<string, TrafficCategory>> = {
  1: 'glider', 2: 'aeroplane', 3: 'rotorcraft', 4: 'parachute', 5: 'aeroplane', 6: 'glider', 7: 'glider',
  8: 'aeroplane', 9: 'heavy', B: 'balloon', C: 'balloon', D: 'drone', F: 'obstacle',
};

/** Aircraft alarms and advisories. Any other type is an obstacle or a zone. */
const AIRCRAFT_ALARMS = ['0', '2', '4'];

const CAN_HOVER: readonly TrafficCategory[] = ['balloon', 'rotorcraft', 'drone', 'parachute'];

const levelOf = (field?: string): AlarmLevel => ([1, 2, 3] as const).find((n) => n === numberOf(field)) ?? 0;

function idOf(field = ''): { address: number | null; callsign: string | null } {
  const [, address, callsign] = /^([\da-f]{1,6})(?:!([ -~]{1,16})?.*)?$/i.exec(field) ?? [];
  return { address: address ? parseInt(address, 16) : null, callsign: callsign?.trim() ?? null };
}

/** PFLAA: one target, in metres from us. False if it has no place. */
export function readTarget(fields: string[], sink: DecoderSink): boolean {
  const [, level, northField, eastField, up, idType, id, track, , speed, climb, type = ''] = fields;
  const [north, east] = [numberOf(northField), numberOf(eastField)];
  if (fields.length < 12 || north === null) return false;
  const { address, callsign } = idOf(id);
  const identity = identityOf(idType === '1' ? 'icao' : 'flarm', address ?? 0);
  const category = CATEGORIES[type.toUpperCase()] ?? 'unknown';
  sink.row(RELATIVE_REPORTS, identity, {
    identity,
    callsign,
    category,
    // With no east there is no bearing, and north holds the whole distance.
    range: Math.hypot(north, east ?? 0),
    bearing: east === null ? null : wrap360(toDegrees(Math.atan2(east, north))),
    relativeHeight: numberOf(up),
    track: numberOf(track),
    groundSpeed: numberOf(speed),
    verticalSpeed: numberOf(climb),
    // FLARM sends a speed of zero for an aircraft on the ground.
    onGround: numberOf(speed) === 0 && levelOf(level) === 0 && !CAN_HOVER.includes(category),
    alarm: levelOf(level),
  });
  return true;
}

/** PFLAU: the FLARM's state, and its gravest threat. */
export function readStatus(fields: string[], sink: DecoderSink, receiver: string): NmeaValues | null {
  if (fields.length < 10) return null;
  const [, heard, , gps, , levelField, bearing, type = '', up, range, id] = fields;
  const [level, { address }] = [levelOf(levelField), idOf(id)];
  const alarm = {
    // It does not say which scheme the address is in.
    identity: address === null ? null : identityOf('flarm', address),
    level,
    category: AIRCRAFT_ALARMS.includes(type) ? ('unknown' as const) : ('obstacle' as const),
    range: numberOf(range),
    relativeBearing: numberOf(bearing),
    relativeHeight: numberOf(up),
  };
  sink.row(RECEIVERS, receiver, {
    working: (numberOf(gps) ?? 0) > 0,
    airborne: gps === '2',
    alarm: level > 0 ? alarm : undefined,
  });
  return { flarmTargets: numberOf(heard), flarmAlarm: level };
}
