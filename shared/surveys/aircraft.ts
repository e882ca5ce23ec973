import type { LatLon } from '../geo/point';
import type { Readings } from '../monitor/alert';
import { TRUE_NORTH } from '../monitor/flight/signals';
import type { UserWaypoint } from '../monitor/navigation/messages';
import { positionIn } from '../monitor/survey';
import { isOnGround, trustedAltitude } from '../monitor/terrain/height';
import { hasValue } from '../signals/reading';

/** What a surveyor knows of the aircraft, in held units. What is not known now is null. */
export interface Aircraft extends LatLon {
  /** From true north. */
  readonly track: number | null;
  readonly groundSpeed: number | null;
  readonly verticalSpeed: number | null;
  /** By the altimeter, and only with a QNH. */
  readonly altitude: number | null;
  readonly pressureAltitude: number | null;
  /** Above sea level. */
  readonly gpsAltitude: number | null;
  /** The same, but only with a good fix. */
  readonly trustedAltitude: number | null;
  /** Over the last few seconds, as is the turn rate of the track. */
  readonly meanClimb: number | null;
  readonly turnRate: number | null;
  /** It has stayed by the runway that it took off from, or went around at. */
  readonly isInCircuit: boolean;
  readonly isOnGround: boolean;
  /** From true north. */
  readonly wind: { readonly from: number; readonly speed: number } | null;
  readonly takeoff: LatLon | null;
  readonly takeoffAltitude: number | null;
  /** The user's own. */
  readonly strips: readonly UserWaypoint[];
}

function windIn(board: Readings): Aircraft['wind'] {
  const [from, speed] = [board.get('flight.windDirection'), board.get('flight.windSpeed').value];
  if (!hasValue(from) || speed === null) return null;
  const declination = from.text === TRUE_NORTH ? 0 : (board.get('flight.declination').value ?? 0);
  return { from: from.value + declination, speed };
}

function takeoffIn(board: Readings): LatLon | null {
  const [lat, lon] = [
    board.get('terrain.takeoffLatitude').value,
    board.get('terrain.takeoffLongitude').value,
  ];
  return lat === null || lon === null ? null : { lat, lon };
}

/** There is none without a position. */
export function aircraftIn(board: Readings, waypoints: readonly UserWaypoint[] = []): Aircraft | undefined {
  const position = positionIn(board);
  if (!position) return undefined;
  const altitude = board.get('flight.altitude');
  return {
    ...position,
    track: board.get('flight.trueTrack').value,
    groundSpeed: board.get('flight.groundSpeed').value,
    verticalSpeed: board.get('flight.verticalSpeed').value,
    altitude: altitude.status === 'ok' ? altitude.value : null,
    pressureAltitude: board.get('flight.pressureAltitude').value,
    gpsAltitude: board.get('flight.gpsAltitude').value,
    trustedAltitude: trustedAltitude(board),
    meanClimb: board.get('terrain.climb').value,
    turnRate: board.get('terrain.turnRate').value,
    isInCircuit: board.get('terrain.inCircuit').value === 1,
    isOnGround: isOnGround(board),
    wind: windIn(board),
    takeoff: takeoffIn(board),
    takeoffAltitude: board.get('terrain.takeoffAltitude').value,
    strips: waypoints.filter(({ strip }) => strip),
  };
}

/** Whether there is anything to navigate, with or without a position. A test bench has no use for map data. */
export function isAircraft(board: Readings): boolean {
  return ['flight.gpsFix', 'flight.airborne'].some((signal) => board.get(signal).status !== 'unavailable');
}
