import type { LatLon } from '../../geo/point';
import { localProjection, type Projection } from '../../geo/projection';
import { toDegrees, toRadians, wrap360 } from '../../signals/angles';
import type { PositionReport, ReceiverAlarm, RelativeReport, TargetDetails } from '../../signals/traffic';
import { FOOT } from '../../signals/units';
import type { Readings } from '../alert';
import type { Target } from './messages';

const TREND_FROM = (500 * FOOT) / 60;

/** Starts the key of an alarm that names no aircraft. */
export const NAMELESS = 'alarm:';

export interface Ownship {
  readonly sheet: Projection | null;
  readonly pressureAltitude: number | null;
  readonly gpsAltitude: number | null;
  readonly track: number | null;
  readonly groundSpeed: number | null;
  readonly verticalSpeed: number | null;
}

export function ownshipOf(board: Readings): Ownship {
  const value = (name: string): number | null => board.get(`flight.${name}`).value;
  const [lat, lon] = [value('latitude'), value('longitude')];
  return {
    sheet: lat === null || lon === null ? null : localProjection({ lat, lon }),
    pressureAltitude: value('pressureAltitude'),
    gpsAltitude: value('gpsAltitude'),
    track: value('trueTrack'),
    groundSpeed: value('groundSpeed'),
    verticalSpeed: value('verticalSpeed'),
  };
}

const offTrack = (bearing: number | null, { track }: Ownship): number | null =>
  bearing === null || track === null ? null : wrap360(Math.round(bearing - track));

/** Where a target has got to since its report. Left where it was, it would seem to fall behind as we fly on. */
export function movedOn(report: PositionReport, seconds: number): PositionReport {
  const { latitude, longitude, track, groundSpeed, pressureAltitude, verticalSpeed } = report;
  if (seconds === 0 || track === null || groundSpeed === null) return report;
  const { lat, lon } = placeAt(
    localProjection({ lat: latitude, lon: longitude }),
    groundSpeed * seconds,
    track,
  );
  const height = pressureAltitude === null ? null : pressureAltitude + (verticalSpeed ?? 0) * seconds;
  return { ...report, latitude: lat, longitude: lon, pressureAltitude: height };
}

function placeAt(sheet: Projection, range: number, bearing: number): LatLon {
  return sheet.toLatLon({ x: range * Math.sin(toRadians(bearing)), y: range * Math.cos(toRadians(bearing)) });
}

type Whereabouts = Omit<Target, keyof TargetDetails | 'trend' | 'fromTrack'>;

/** Written out, since spreading an object and then adding to it is many times slower, and a busy sky has hundreds. */
function targetOf(report: TargetDetails, whereabouts: Whereabouts, own: Ownship): Target {
  const { latitude, longitude, range, bearing, relativeHeight } = whereabouts;
  const { callsign, category, track, groundSpeed, verticalSpeed, onGround, alarm } = report;
  const climb = verticalSpeed ?? 0;
  const trend = climb >= TREND_FROM ? 'climbing' : climb <= -TREND_FROM ? 'descending' : 'level';
  return {
    callsign,
    category,
    track,
    groundSpeed,
    verticalSpeed,
    onGround,
    alarm,
    trend: verticalSpeed === null ? null : trend,
    latitude,
    longitude,
    range,
    bearing,
    fromTrack: offTrack(bearing, own),
    relativeHeight,
  };
}

/** Rounded, so that our own small movements do not send the whole table to the screen again. */
export function fromPosition(report: PositionReport, own: Ownship): Target {
  const { latitude, longitude, pressureAltitude } = report;
  const offset = own.sheet?.toXY({ lat: latitude, lon: longitude });
  const bearing = offset ? wrap360(Math.round(10 * toDegrees(Math.atan2(offset.x, offset.y))) / 10) : null;
  const isComparable = pressureAltitude !== null && own.pressureAltitude !== null;
  const range = offset ? Math.round(Math.hypot(offset.x, offset.y)) : null;
  const relativeHeight = isComparable
    ? 5 * Math.round((pressureAltitude - own.pressureAltitude) / 5) + 0
    : null;
  return targetOf(report, { latitude, longitude, range, bearing, relativeHeight }, own);
}

export function fromRelative(
  report: TargetDetails & Pick<Target, keyof Target & keyof RelativeReport>,
  own: Ownship,
): Target {
  const { range, bearing, relativeHeight } = report;
  const place =
    own.sheet && range !== null && bearing !== null ? placeAt(own.sheet, range, bearing) : undefined;
  const [latitude, longitude] = [place?.lat ?? null, place?.lon ?? null];
  return targetOf(report, { latitude, longitude, range, bearing, relativeHeight }, own);
}

export function fromAlarm({ level, relativeBearing, ...alarm }: ReceiverAlarm, own: Ownship): Target {
  const bearing =
    relativeBearing === null || own.track === null ? null : wrap360(own.track + relativeBearing);
  const unknown = { callsign: null, track: null, groundSpeed: null, verticalSpeed: null, onGround: false };
  const fromTrack = relativeBearing === null ? null : wrap360(relativeBearing);
  return { ...fromRelative({ ...alarm, ...unknown, bearing, alarm: level }, own), fromTrack };
}
