// How much room the ground must be given, by where a point of the path lies against the nearest runway.
import { distanceToEdge } from '../geo/polygon';
import type { Projection, XY } from '../geo/projection';
import type { Runway } from '../map/model';
import { FOOT, NAUTICAL_MILE as NM } from '../signals/units';
import type { LandingPlace } from './landing-places';

/** With no ends known, the runway may lie this far from the field's position in any direction. */
const USUAL_HALF_LENGTH_M = 400;

export const TERMINAL = { within: 15 * NM, below: 3500 * FOOT };
export const APPROACH = { within: 5 * NM, below: 1900 * FOOT };
const DEPARTURE = { within: 5 * NM, below: 1500 * FOOT };
const HOLD_OFFS = [
  { within: 0.5 * NM, below: 200 * FOOT },
  { within: NM, below: 125 * FOOT },
];
/** Lower than this under a field is no landing, but the cliff that it stands on. */
const UNDER_FIELD_M = 60;
/** Towards a runway the clearance closes at this slope, which is well under that of any approach. */
const CLOSING_SLOPE = 0.01;
/** By a runway, the data's trees and roofs must not count, but a hill must. */
const CLUTTER = 100 * FOOT;

export interface Strip {
  readonly middle: XY;
  readonly halfLength: number;
  readonly heading: number | undefined;
}

/** A landing place on the flat sheet around the aircraft. */
export interface Field {
  readonly elevation: number;
  readonly strips: readonly Strip[];
  /** To its nearest runway. */
  distanceTo(point: XY): number;
}

function stripOf({ ends, length = 0, heading }: Partial<Runway>, centre: XY, sheet: Projection): Strip {
  if (!ends) return { middle: centre, halfLength: Math.max(USUAL_HALF_LENGTH_M, length / 2), heading };
  const [a, b] = [sheet.toXY(ends[0]), sheet.toXY(ends[1])];
  const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  return { middle, halfLength: Math.hypot(a.x - b.x, a.y - b.y) / 2, heading };
}

export function fieldOf(place: LandingPlace, sheet: Projection): Field {
  const { elevation, runways } = place;
  const centre = sheet.toXY(place);
  const lines = runways.flatMap(({ ends }) => (ends ? [ends.map((end) => sheet.toXY(end))] : []));
  const radius = Math.max(USUAL_HALF_LENGTH_M, (runways[0]?.length ?? 0) / 2);
  const isMapped = lines.length > 0 && lines.length === runways.length;
  return {
    elevation,
    strips: (runways.length > 0 ? runways : [{}]).map((runway) => stripOf(runway, centre, sheet)),
    distanceTo(point) {
      const around = isMapped
        ? Infinity
        : Math.sqrt((point.x - centre.x) ** 2 + (point.y - centre.y) ** 2) - radius;
      return Math.max(
        0,
        lines.reduce((least, line) => Math.min(least, distanceToEdge(line, point)), around),
      );
    },
  };
}

/** Where a point lies against a field. */
export interface Standing {
  readonly field: Field;
  readonly distance: number;
  readonly height: number;
}

export function standingOf(fields: readonly Field[], point: XY, altitude: number): Standing | undefined {
  let nearest: Standing | undefined;
  for (const field of fields) {
    const distance = field.distanceTo(point);
    if (!nearest || distance < nearest.distance)
      nearest = { field, distance, height: altitude - field.elevation };
  }
  return nearest;
}

export function isIn(zone: { within: number; below: number }, standing: Standing | undefined): boolean {
  return standing !== undefined && standing.distance <= zone.within && standing.height <= zone.below;
}

export function isHeldOff(standing: Standing | undefined): boolean {
  return HOLD_OFFS.some((zone) => isIn(zone, standing)) && (standing?.height ?? 0) >= -UNDER_FIELD_M;
}

export type Slope = 'climbing' | 'level' | 'descending';

const LEVEL_WITHIN = 1;

export const slopeOf = (climb: number): Slope =>
  Math.abs(climb) < LEVEL_WITHIN ? 'level' : climb > 0 ? 'climbing' : 'descending';

/** In metres. No phase asks for more than `enRoute`. */
export function clearanceAt(standing: Standing | undefined, slope: Slope, enRoute: number): number {
  const feet = (level: number, descending: number): number =>
    Math.min(enRoute, (slope === 'descending' ? descending : level) * FOOT);
  if (!standing || !isIn(TERMINAL, standing)) return feet(Infinity, 500);
  if (!isIn(APPROACH, standing)) return feet(350, 300);
  return slope === 'climbing' && isIn(DEPARTURE, standing) ? feet(100, 100) : feet(150, 100);
}

/** The same, for an aircraft that is landing or in the circuit. */
export function patternClearanceAt(standing: Standing | undefined, slope: Slope, enRoute: number): number {
  if (isHeldOff(standing)) return -CLUTTER;
  return Math.min(clearanceAt(standing, slope, enRoute), (standing?.distance ?? Infinity) * CLOSING_SLOPE);
}
