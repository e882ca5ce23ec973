import { wrap360 } from '../../signals/angles';
import { degraded, derive, hasValue, ok, UNAVAILABLE, type Reading } from '../../signals/reading';
import { KNOT } from '../../signals/units';
import type { Readings } from '../alert';
import { TRUE_NORTH } from '../flight/signals';
import type { Guidance } from './guidance';
import type { NavigationSignal } from './signals';

/** Slower than this is taxiing, which says nothing of when we shall arrive. */
const LEAST_SPEED = 20 * KNOT;

export type Figures = Partial<Record<NavigationSignal, Reading>>;

export function magnetic(fromTrueNorth: number, declination: Reading): Reading {
  return hasValue(declination)
    ? ok(wrap360(fromTrueNorth - declination.value))
    : degraded(fromTrueNorth, TRUE_NORTH);
}

/** Times are at the present ground speed, and fuel at the present flow. */
export function figuresOf(guidance: Guidance, board: Readings, declination: Reading): Figures {
  const { to, destination, distance, bearing, routeDistance, onLeg } = guidance;
  const speed = board.get('flight.groundSpeed');
  const timeFor = (metres: number): Reading =>
    hasValue(speed) && speed.value < LEAST_SPEED ? UNAVAILABLE : derive([speed], (rate) => metres / rate);
  const routeTime = timeFor(routeDistance);
  const endurance = board.get('fuel.endurance');
  return {
    'nav.distance': ok(distance, to.name),
    'nav.bearing': magnetic(bearing, declination),
    'nav.trueBearing': ok(bearing),
    'nav.time': timeFor(distance),
    'nav.routeDistance': ok(routeDistance, destination.name),
    'nav.routeTime': routeTime,
    // The endurance holds the fuel computer's smoothed flow. With dry tanks it holds none.
    'nav.fuelOnArrival': derive(
      [routeTime, board.get('fuel.remaining'), endurance],
      (needed, litres, lasts) => (lasts > 0 ? litres * (1 - needed / lasts) : 0),
    ),
    ...(onLeg && {
      'nav.course': magnetic(onLeg.course, declination),
      'nav.crossTrack': ok(onLeg.crossTrack),
    }),
  };
}
