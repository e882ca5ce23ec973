import { boxOf } from '../geo/box';
import { destination } from '../geo/geodesy';
import type { LatLon } from '../geo/point';
import type { Airspace } from './model';

/** How far a chord may lie inside its arc. */
const SAG_M = 5;
const WIDEST_STEP_DEGREES = 10;
const FINEST_STEP_DEGREES = 0.5;

export interface Arc {
  readonly centre: LatLon;
  readonly from: number;
  /** In degrees, positive clockwise. */
  readonly sweep: number;
  readonly radius: number;
  /** Published ends are seldom quite the same distance from the centre, so the radius may change along the way. */
  readonly endRadius?: number;
}

/** Both ends are included. */
export function arcPoints({ centre, from, sweep, radius, endRadius = radius }: Arc): LatLon[] {
  const step = (Math.sqrt((8 * SAG_M) / radius) * 180) / Math.PI;
  const count =
    Math.ceil(Math.abs(sweep) / Math.max(FINEST_STEP_DEGREES, Math.min(WIDEST_STEP_DEGREES, step))) || 1;
  return Array.from({ length: count + 1 }, (_, index) =>
    destination(centre, from + (sweep * index) / count, radius + ((endRadius - radius) * index) / count),
  );
}

export const circlePoints = (centre: LatLon, radius: number): LatLon[] =>
  arcPoints({ centre, from: 0, sweep: 360, radius }).slice(0, -1);

/** FNV-1a. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** Gives an airspace its id and its box. */
export function completeAirspace(airspace: Omit<Airspace, 'id' | 'box'>): Airspace {
  const { name, floor, ceiling, ring } = airspace;
  const parts = [[name, airspace.class, floor, ceiling], ring];
  const id = parts.map((part) => hashOf(JSON.stringify(part)).toString(36)).join('-');
  return { ...airspace, id, box: boxOf(ring) };
}
