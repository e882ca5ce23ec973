import type { Projection, XY } from '../geo/projection';
import type { World } from '../map/world';
import { toRadians } from '../signals/angles';
import type { Field } from './clearance';

/** The aircraft's motion and its surroundings, on a flat sheet that has the aircraft at its origin. */
export interface Outlook {
  readonly world: World;
  readonly sheet: Projection;
  readonly fields: readonly Field[];
  /** Ground that is lower is taken to be water at this level. */
  readonly lowestLand: number;
  readonly altitude: number;
  /** Of the ground beneath. */
  readonly elevation: number | null;
  readonly track: number;
  readonly turnRate: number;
  readonly speed: number;
  readonly climb: number;
  /** How much faster it could fly through the air, and still be flying a pattern. */
  readonly spareSpeed: number;
  /** The clearance that is asked for away from airfields. */
  readonly enRoute: number;
}

export const HERE: XY = { x: 0, y: 0 };

/** Less than the spacing of the posts, so that a line that is sampled so often meets every ridge. */
export const LINE_STEP_M = 60;

export function moved({ x, y }: XY, course: number, metres: number): XY {
  return { x: x + metres * Math.sin(toRadians(course)), y: y + metres * Math.cos(toRadians(course)) };
}
