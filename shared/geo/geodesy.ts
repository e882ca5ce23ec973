// Distances are in metres and bearings in degrees from true north, along geodesics of WGS 84.
import geographiclib from 'geographiclib-geodesic';
import { type LatLon, RADIANS_PER_DEGREE, wrapLongitude } from './point';

const { WGS84 } = geographiclib.Geodesic;
const MEAN_RADIUS_M = 6_371_008.8;

export interface Course {
  readonly distance: number;
  /** On leaving, from 0 up to 360. */
  readonly bearing: number;
  readonly finalBearing: number;
}

export function courseBetween(from: LatLon, to: LatLon): Course {
  const { s12 = NaN, azi1 = NaN, azi2 = NaN } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { distance: s12, bearing: (azi1 + 360) % 360, finalBearing: (azi2 + 360) % 360 };
}

export const distance = (from: LatLon, to: LatLon): number => courseBetween(from, to).distance;
export const bearing = (from: LatLon, to: LatLon): number => courseBetween(from, to).bearing;

function travel(from: LatLon, course: number, metres: number): LatLon & { readonly course: number } {
  const { lat2 = NaN, lon2 = NaN, azi2 = NaN } = WGS84.Direct(from.lat, from.lon, course, metres);
  return { lat: lat2, lon: wrapLongitude(lon2), course: (azi2 + 360) % 360 };
}

export function destination(from: LatLon, course: number, metres: number): LatLon {
  const { lat, lon } = travel(from, course, metres);
  return { lat, lon };
}

/** On a sphere: within 0.6 %, and much cheaper, for sifting many points. */
export function roughDistance(from: LatLon, to: LatLon): number {
  const north = Math.sin(((to.lat - from.lat) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((to.lon - from.lon) * RADIANS_PER_DEGREE) / 2);
  const narrowing = Math.cos(from.lat * RADIANS_PER_DEGREE) * Math.cos(to.lat * RADIANS_PER_DEGREE);
  return 2 * MEAN_RADIUS_M * Math.asin(Math.min(1, Math.sqrt(north ** 2 + narrowing * east ** 2)));
}

export interface LegPosition {
  /** Positive to the right of the leg. */
  readonly crossTrack: number;
  /** From the leg's start to the point abeam. It is negative before the start. */
  readonly alongTrack: number;
  /** The leg's bearing at the point abeam. */
  readonly course: number;
}

const CLOSE_ENOUGH_M = 0.001;
const MOST_ROUNDS = 10;

/** Where a point lies against the geodesic through `from` and `to`, which runs on past both. */
export function positionOnLeg(from: LatLon, to: LatLon, point: LatLon): LegPosition {
  const initial = bearing(from, to);
  // Each round solves the right triangle on a sphere, and moves the foot along the true geodesic by the answer.
  for (let alongTrack = 0, round = 1; ; round++) {
    const foot = travel(from, initial, alongTrack);
    const out = courseBetween(foot, point);
    const angle = (out.bearing - foot.course) * RADIANS_PER_DEGREE;
    const arc = out.distance / MEAN_RADIUS_M;
    const step = MEAN_RADIUS_M * Math.atan2(Math.sin(arc) * Math.cos(angle), Math.cos(arc));
    if (Math.abs(step) < CLOSE_ENOUGH_M || round === MOST_ROUNDS) {
      return { crossTrack: out.distance * Math.sin(angle), alongTrack, course: foot.course };
    }
    alongTrack += step;
  }
}
