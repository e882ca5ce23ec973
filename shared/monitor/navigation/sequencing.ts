import { bearing, courseBetween, distance, positionOnLeg } from '../../geo/geodesy';
import type { LatLon } from '../../geo/point';
import { toRadians, wrap180 } from '../../signals/angles';
import { NAUTICAL_MILE } from '../../signals/units';
import { activate, isSamePlace, legOf, pointsAfter, type Plan } from './plan';

/** Further than this from a leg or a point, the aircraft is not flying it. */
const CORRIDOR_M = 5 * NAUTICAL_MILE;
/** A later leg must be this much nearer than an earlier one, so that a round trip begins at its beginning. */
const CLEARLY_NEARER_M = NAUTICAL_MILE;
const STANDARD_TURN = toRadians(3);
const LEAD_M = { least: 100, most: NAUTICAL_MILE };

function distanceToLeg(from: LatLon, to: LatLon, position: LatLon): number {
  const { alongTrack, crossTrack } = positionOnLeg(from, to, position);
  if (alongTrack < 0) return distance(position, from);
  return alongTrack > distance(from, to) ? distance(position, to) : Math.abs(crossTrack);
}

/** Takes up the nearest leg, or goes to the first point if none is near. */
export function join(plan: Plan, position: LatLon): void {
  const distances = plan.points.map((to, index) => {
    const from = plan.points[index - 1];
    return from ? distanceToLeg(from, to, position) : Infinity;
  });
  const nearest = Math.min(...distances);
  activate(plan, nearest > CORRIDOR_M ? 0 : distances.findIndex((away) => away < nearest + CLEARLY_NEARER_M));
}

/** Whether it is time to turn: abeam the point, less what a standard-rate turn onto the next leg takes. */
export function isLegFlown(plan: Plan, position: LatLon, groundSpeed: number): boolean {
  const leg = legOf(plan);
  const [following] = pointsAfter(plan);
  if (!leg?.from || !following || distance(position, leg.to) > CORRIDOR_M) return false;
  if (isSamePlace(leg.from, leg.to)) return true;
  const { distance: length, finalBearing } = courseBetween(leg.from, leg.to);
  const turn = isSamePlace(leg.to, following) ? 0 : wrap180(bearing(leg.to, following) - finalBearing);
  const lead = (groundSpeed / STANDARD_TURN) * Math.tan(toRadians(Math.min(Math.abs(turn), 90)) / 2);
  const toGo = length - positionOnLeg(leg.from, leg.to, position).alongTrack;
  return toGo <= Math.min(Math.max(lead, LEAD_M.least), LEAD_M.most, length / 2);
}
