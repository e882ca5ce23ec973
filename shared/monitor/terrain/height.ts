import { KNOT } from '../../signals/units';
import type { Readings } from '../alert';

/** A receiver that has fewer is guessing its height, whatever fix it claims. */
const LEAST_SATELLITES = 4;

/** GPS height above sea level, if it is good enough to hold against the terrain. */
export function trustedAltitude(board: Readings): number | null {
  const { status, value } = board.get('flight.gpsAltitude');
  const satellites = board.get('flight.satellites').value ?? LEAST_SATELLITES;
  return status === 'ok' && satellites >= LEAST_SATELLITES ? value : null;
}

/** No error in the terrain or the fix puts a parked aircraft so high. */
const SURELY_FLYING_M = 150;

/** Speed alone takes slow flight in a headwind, or a failed sensor, for a landing. */
export function isOnGround(board: Readings): boolean {
  return (
    board.get('flight.airborne').value === 0 && (board.get('terrain.height').value ?? 0) < SURELY_FLYING_M
  );
}

const ROLLING = { slowerThan: 25 * KNOT, lowerThan: 30 };

/** After a restart in flight, a dead airspeed or a unit that is starting up says "on the ground" for some seconds. */
export function isSurelyOnGround(board: Readings): boolean {
  const isSlow = (board.get('flight.groundSpeed').value ?? Infinity) < ROLLING.slowerThan;
  const isLow = (board.get('terrain.height').value ?? Infinity) < ROLLING.lowerThan;
  return isOnGround(board) && (isSlow || isLow);
}
