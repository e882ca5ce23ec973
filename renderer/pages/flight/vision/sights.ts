import { RADIANS_PER_DEGREE, type LatLon } from '#shared/geo/point';
import { localProjection, type Projection, type XY } from '#shared/geo/projection';
import type { Airport, Runway } from '#shared/map/model';
import { surfaceOf } from '#shared/map/terrain';
import { wrap180 } from '#shared/signals/angles';
import { Ground, type Land } from './grid';
import { elevationOf, PER_DEGREE, type Eye } from './projection';

/** A place in the level drawing, in the ladder's units. */
export interface Spot extends XY {
  readonly distance: number;
}

export interface RunwayOutline {
  readonly edge: string;
  readonly centre: string;
}

const WIDEST_DEGREES = 88;
const USUAL_RUNWAY_WIDTH_M = 30;
const RUNWAY_PIECES = 40;

/** Terrain must stand this far above the line of sight to hide something, since trees and roofs are in the data. */
const HIDING_METRES = 25;
const SIGHT_STEP_METRES = 150;

/** The eye is never drawn nearer to the ground than this, whatever the error of the GPS. */
export const LEAST_EYE_METRES = 3;

const pathThrough = (spots: readonly (Spot | undefined)[]): string =>
  spots
    .flatMap((spot) => (spot ? `${spot.x.toFixed(1)} ${spot.y.toFixed(1)}` : []))
    .map((point, index) => (index === 0 ? 'M' : 'L') + point)
    .join('');

/** Where things on and above the land appear from an eye. */
export class Sights {
  private readonly flat: Projection;
  private readonly near: Ground;
  private readonly far: Ground;

  constructor(
    land: Land,
    readonly eye: Eye,
  ) {
    this.flat = localProjection(eye);
    this.near = new Ground(land.near, eye);
    this.far = new Ground(land.far, eye);
  }

  /** Undefined behind the aircraft. With no height, the place is on the ground. */
  spotOf(place: LatLon, height?: number): Spot | undefined {
    const at = this.flat.toXY(place);
    return this.spotAt(at, height ?? this.surfaceAt(at));
  }

  isHidden(place: LatLon): boolean {
    const at = this.flat.toXY(place);
    const distance = Math.hypot(at.x, at.y);
    const sight = elevationOf(this.surfaceAt(at) - this.eye.height, distance);
    for (let along = SIGHT_STEP_METRES; along < distance; along += SIGHT_STEP_METRES) {
      const surface = this.surfaceAt({ x: (at.x * along) / distance, y: (at.y * along) / distance });
      if (elevationOf(surface - HIDING_METRES - this.eye.height, along) > sight) return true;
    }
    return false;
  }

  /** A runway whose ends are not known is left out, since a guess would be flown to. */
  outlineOf({ ends, width = USUAL_RUNWAY_WIDTH_M }: Runway, airport: Airport): RunwayOutline | undefined {
    if (!ends || ends.every((end) => this.isHidden(end))) return undefined;
    const [from, to] = [this.flat.toXY(ends[0]), this.flat.toXY(ends[1])];
    const first = ends[0].elevation ?? airport.elevation ?? this.surfaceAt(from);
    const last = ends[1].elevation ?? airport.elevation ?? this.surfaceAt(to);
    const [east, north] = [to.x - from.x, to.y - from.y];
    const length = Math.hypot(east, north);
    // On the runway, an error in height must not lift it over the eye.
    const isOnIt = Math.hypot(from.x, from.y) + Math.hypot(to.x, to.y) < length + 2 * width;
    const highest = isOnIt ? this.eye.height - LEAST_EYE_METRES : Infinity;
    const line = (aside: number): (Spot | undefined)[] =>
      Array.from({ length: RUNWAY_PIECES + 1 }, (_, piece) => {
        const [along, across] = [piece / RUNWAY_PIECES, aside / length];
        const at = { x: from.x + east * along + north * across, y: from.y + north * along - east * across };
        return this.spotAt(at, Math.min(highest, first + (last - first) * along));
      });
    const edge = pathThrough([...line(-width / 2), ...line(width / 2).reverse()]);
    return edge ? { edge: `${edge}Z`, centre: pathThrough(line(0)) } : undefined;
  }

  private surfaceAt({ x, y }: XY): number {
    const near = this.near.heightAt(x, y);
    return surfaceOf(Number.isNaN(near) ? this.far.heightAt(x, y) || 0 : near);
  }

  private spotAt({ x, y }: XY, height: number): Spot | undefined {
    const distance = Math.hypot(x, y);
    const aside = wrap180(Math.atan2(x, y) / RADIANS_PER_DEGREE - this.eye.heading);
    if (!(distance > 0 && Math.abs(aside) < WIDEST_DEGREES)) return undefined;
    return {
      x: aside * PER_DEGREE,
      y: -elevationOf(height - this.eye.height, distance) * PER_DEGREE,
      distance,
    };
  }
}
