// One projection serves the terrain, its marks, the ladder and the flight path marker: degrees of bearing across, and
// degrees of elevation up. Heading and pitch slide it and roll turns it, so a picture stays true as the attitude changes.
import { RADIANS_PER_DEGREE, type LatLon } from '#shared/geo/point';

/** Units of the drawing to a degree, for the ladder and all that shares its projection. */
export const PER_DEGREE = 7.5;

const EARTH_RADIUS_M = 6_371_000;

export interface Eye extends LatLon {
  /** Metres above sea level. */
  readonly height: number;
  /** From true north. */
  readonly heading: number;
}

/** The part of the view that a picture holds, in degrees. */
export interface Field {
  /** To each side of the heading. */
  readonly side: number;
  /** The elevation of the upper edge. */
  readonly top: number;
  readonly tall: number;
  readonly pixelsPerDegree: number;
}

/** Degrees from the aircraft symbol to the edges of the screen. */
export interface Screen {
  readonly side: number;
  readonly above: number;
  readonly below: number;
  readonly pixelsPerDegree: number;
}

/** The slope of the line of sight to a point that is `rise` metres higher than the eye, allowing for the Earth's curve. */
export const gradientOf = (rise: number, distance: number): number =>
  rise / distance - distance * (0.5 / EARTH_RADIUS_M);

/** The same as an angle above level. */
export const elevationOf = (rise: number, distance: number): number =>
  Math.atan(gradientOf(rise, distance)) / RADIANS_PER_DEGREE;

/** The elevation of the sea's horizon. */
export const horizonFrom = (height: number): number =>
  -Math.sqrt((2 * Math.max(0, height)) / EARTH_RADIUS_M) / RADIANS_PER_DEGREE;

/** What the attitude may do before the next picture comes. */
const SPARE = { roll: 8, slide: 3 };
const FIELD_STEP = 4;

/** Enough to fill the screen at this attitude. */
export function fieldFor(
  { side, above, below, pixelsPerDegree }: Screen,
  pitch: number,
  roll: number,
): Field {
  const banks = [-SPARE.roll, 0, SPARE.roll].map((more) => (Math.abs(roll) + more) * RADIANS_PER_DEGREE);
  const reach = (along: number, across: number): number => {
    const furthest = Math.max(...banks.map((bank) => along * Math.cos(bank) + across * Math.sin(bank)));
    return Math.ceil((furthest + SPARE.slide) / FIELD_STEP) * FIELD_STEP;
  };
  const up = reach(above, side);
  return {
    side: reach(side, Math.max(above, below)),
    top: Math.round(pitch) + up,
    tall: up + reach(below, side),
    pixelsPerDegree,
  };
}
