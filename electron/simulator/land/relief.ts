// Places are in kilometres east and north of the home field. The demo flies north, up a valley that it clears by far.
import type { XY } from '#shared/geo/projection';
import { FIELD } from '../aircraft/airframe';

/** Ground that is made level, out to `radius`. */
export interface Clearing extends XY {
  readonly elevation: number;
  readonly radius: number;
}

const ISLAND = { x: 0, y: 45, halfWidth: 62, halfLength: 95 };
const LAKES = [
  { x: 2.2, y: 13, halfWidth: 3.4, halfLength: 7 },
  { x: -1, y: 62, halfWidth: 4.5, halfLength: 12 },
  { x: 40, y: -4, halfWidth: 26, halfLength: 6 },
];

function smoothStep(from: number, to: number, value: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

const mix = (a: number, b: number, share: number): number => a + (b - a) * share;

function chance(x: number, y: number): number {
  const seed = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1);
  return (Math.imul(seed ^ (seed >>> 15), 0x85ebca6b) >>> 8) / 2 ** 23 - 1;
}

/** From -1 to 1, and smooth over a distance of 1. */
function noise(x: number, y: number): number {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const across = smoothStep(0, 1, x - left);
  const row = (at: number): number => mix(chance(left, at), chance(left + 1, at), across);
  return mix(row(top), row(top + 1), smoothStep(0, 1, y - top));
}

/** From 0 to about 1, with sharp crests. Each finer layer is turned, so that the grid does not show. */
function ridges(x: number, y: number): number {
  let height = 0;
  for (let weight = 0.55, crest = 1; weight > 0.02; weight /= 2) {
    [x, y] = [1.6 * x - 1.2 * y + 3.7, 1.2 * x + 1.6 * y + 9.1];
    crest = (1 - Math.abs(noise(x, y))) ** 2 * mix(0.4, 1, crest);
    height += weight * crest;
  }
  return height;
}

/** 1 on the shore of an oval, and less within it. */
function reach(oval: typeof ISLAND, x: number, y: number): number {
  return Math.sqrt(((x - oval.x) / oval.halfWidth) ** 2 + ((y - oval.y) / oval.halfLength) ** 2);
}

/** In metres. Water is at 0, and the sea goes on for ever, so that a demo never runs out of terrain. */
export function heightAt({ x, y }: XY, clearings: readonly Clearing[]): number {
  const offshore = reach(ISLAND, x, y);
  if (offshore > 1.2) return 0;
  const ragged = 0.6 * noise(x / 7, y / 7) + 0.3 * noise(x / 2.3, y / 2.3) + 0.1 * noise(x / 0.7, y / 0.7);
  const mountains = smoothStep(4.5, 13, Math.abs(x) + ragged) * smoothStep(7, 15, Math.sqrt(x * x + y * y));
  let height = FIELD.elevation - 40 + ridges(x / 19, y / 19) * mix(330, 2700, mountains);

  height *= smoothStep(1, 0.65, offshore + 0.15 * ragged);
  for (const lake of LAKES) height *= smoothStep(0.8, 1.5, reach(lake, x, y) + 0.3 * ragged);
  for (const { radius, elevation, x: east, y: north } of clearings) {
    const away = Math.sqrt((x - east) ** 2 + (y - north) ** 2);
    height = mix(elevation, height, smoothStep(radius, radius + 3.5, away));
  }
  return height;
}
