import { courseBetween, distance, positionOnLeg } from '../../geo/geodesy';
import type { LatLon } from '../../geo/point';
import type { RoutePoint } from './messages';
import { isSamePlace, legOf, pointsAfter, type Plan } from './plan';

/** In metres, and degrees from true north. */
export interface Guidance {
  readonly to: RoutePoint;
  readonly destination: RoutePoint;
  readonly distance: number;
  readonly bearing: number;
  readonly routeDistance: number;
  /** A leg with no length has no course. */
  readonly onLeg?: { readonly course: number; readonly crossTrack: number };
}

export function lengthOf(points: readonly LatLon[]): number {
  return points.reduce((sum, point, index) => sum + distance(points[index - 1] ?? point, point), 0);
}

/** Works guidance out once for each position, since signals are resolved far more often than one comes. */
export class Guide {
  private beyondNext: number | undefined;
  private last: { readonly at: LatLon; readonly guidance: Guidance | undefined } | undefined;

  constructor(private readonly plan: Plan) {}

  planChanged(): void {
    this.beyondNext = this.last = undefined;
  }

  from(at: LatLon): Guidance | undefined {
    if (this.last?.at.lat !== at.lat || this.last.at.lon !== at.lon)
      this.last = { at, guidance: this.work(at) };
    return this.last.guidance;
  }

  private work(at: LatLon): Guidance | undefined {
    const leg = legOf(this.plan);
    if (!leg) return undefined;
    const { from, to } = leg;
    const rest = pointsAfter(this.plan);
    const course = courseBetween(at, to);
    this.beyondNext ??= lengthOf([to, ...rest]);
    return {
      to,
      destination: rest.at(-1) ?? to,
      distance: course.distance,
      bearing: course.bearing,
      routeDistance: course.distance + this.beyondNext,
      onLeg: from && !isSamePlace(from, to) ? positionOnLeg(from, to, at) : undefined,
    };
  }
}
