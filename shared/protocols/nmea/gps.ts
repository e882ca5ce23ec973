import { DAY_MS, GPS_FIX, UNIX_EPOCH_JULIAN_DAY } from '../../signals/gps';
import { FAULT, ok } from '../../signals/reading';
import { KNOT } from '../../signals/units';
import { scaled } from '../fields';
import type { DecoderSink } from '../protocol';
import type { NmeaValues } from './fields';
import { numberOf } from './sentences';

/** What one sentence needs to know from the others. */
export interface GpsState {
  /** From GSA: 2 or 3. */
  dimensions: number | null;
  differential: boolean;
  /** Whether the last sentence with a position had a fix. */
  fixed: boolean;
  /** The first kind of sentence heard with a time. It counts the seconds while the receiver has no clock. */
  leader: string | null;
}

/** Estimated, manual, none and simulated. A position comes with these too, and is not where we are. */
const UNUSABLE_MODE = /^[EMNS]$/;
const LAST_USABLE_QUALITY = 5;

function coordinateOf(field: string | undefined, side: string | undefined, sides: string): number | null {
  const [value, sign] = [numberOf(field), side ? sides.indexOf(side) : -1];
  if (value === null || value < 0 || value % 100 >= 60 || sign < 0) return null;
  return (Math.floor(value / 100) + (value % 100) / 60) * (sign === 0 ? 1 : -1);
}

function secondsOf(field = ''): number | null {
  const [, hours, minutes, seconds] = /^([01]\d|2[0-3])([0-5]\d)([0-6]\d(?:\.\d*)?)$/.exec(field) ?? [];
  return hours ? Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) : null;
}

function midnightOf(field = ''): number | null {
  const [, day, month, year] = /^(0[1-9]|[12]\d|3[01])(0[1-9]|1[0-2])(\d\d)$/.exec(field) ?? [];
  return day
    ? Date.UTC(Number(year) + (Number(year) < 80 ? 2000 : 1900), Number(month) - 1, Number(day))
    : null;
}

function position(state: GpsState, isUsable: boolean, [lat, ns, lon, ew]: string[]): NmeaValues {
  const [latitude, longitude] = [coordinateOf(lat, ns, 'NS'), coordinateOf(lon, ew, 'EW')];
  state.fixed = isUsable && latitude !== null && longitude !== null;
  if (!state.fixed) return { fix: ok(GPS_FIX.none, 'no fix'), latitude: FAULT, longitude: FAULT };
  const threeD = state.differential ? ok(GPS_FIX.waas, 'differential') : ok(GPS_FIX.threeD, '3D');
  return { fix: state.dimensions === 2 ? ok(GPS_FIX.twoD, '2D') : threeD, latitude, longitude };
}

function velocity({ fixed }: GpsState, knots?: string, course?: string): NmeaValues {
  if (!fixed) return { groundSpeed: FAULT, track: FAULT };
  return { groundSpeed: scaled(numberOf(knots), KNOT), track: numberOf(course) };
}

/** `undefined` for another type of sentence, and null for one with too few fields. */
export function readGps(
  type: string,
  fields: string[],
  state: GpsState,
  sink: DecoderSink,
): NmeaValues | null | undefined {
  function time(field?: string, midnight: number | null = null): number | null {
    const seconds = secondsOf(field);
    state.leader ??= type;
    if (seconds !== null)
      sink.time?.(seconds * 1000, midnight === null ? undefined : midnight + seconds * 1000);
    else if (state.leader === type) sink.time?.(null);
    return seconds;
  }

  switch (type) {
    case 'RMC': {
      if (fields.length < 10) return null;
      const place = position(
        state,
        fields[2] === 'A' && !UNUSABLE_MODE.test(fields[12] ?? ''),
        fields.slice(3),
      );
      const midnight = state.fixed ? midnightOf(fields[9]) : null;
      const date = midnight === null ? null : midnight / DAY_MS + UNIX_EPOCH_JULIAN_DAY;
      return { ...place, ...velocity(state, fields[7], fields[8]), utcTime: time(fields[1], midnight), date };
    }
    case 'GGA': {
      if (fields.length < 12) return null;
      const quality = numberOf(fields[6]) ?? 0;
      state.differential = [2, 4, 5].includes(quality);
      const place = position(state, quality >= 1 && quality <= LAST_USABLE_QUALITY, fields.slice(2));
      const height = state.fixed && state.dimensions !== 2 ? numberOf(fields[9]) : null;
      const geoid = numberOf(fields[11]);
      return {
        ...place,
        utcTime: time(fields[1]),
        satellites: numberOf(fields[7]),
        hdop: numberOf(fields[8]),
        seaLevelHeight: height,
        ellipsoidHeight: height === null || geoid === null ? null : height + geoid,
      };
    }
    case 'GLL':
      if (fields.length < 7) return null;
      return {
        ...position(state, fields[6] === 'A' && !UNUSABLE_MODE.test(fields[7] ?? ''), fields.slice(1)),
        utcTime: time(fields[5]),
      };
    case 'VTG':
      return fields.length < 9 ? null : velocity(state, fields[5], fields[1]);
    case 'GSA':
      state.dimensions = numberOf(fields[2]);
      return {};
    default:
      return undefined;
  }
}
