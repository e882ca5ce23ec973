import type { LatLon } from '#shared/geo/point';
import { toWorld, type Extent, type Point, type View } from './view';

/** A line or a ring, projected once. It never jumps at the date line. */
export interface Shape extends Extent {
  readonly points: readonly Point[];
}

export function shapeOf(positions: readonly LatLon[]): Shape {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  let last: number | undefined;
  const points = positions.map((position) => {
    const { x: wrapped, y } = toWorld(position);
    const x = (last = wrapped + Math.round((last ?? wrapped) - wrapped));
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
    return { x, y };
  });
  return { points, left, top, right, bottom };
}

/** The whole turns of the world by which a thing must be moved to come into view. None means that it is out of view. */
export function turnsInto({ extent }: View, { left, top, right, bottom }: Extent): number[] {
  if (top > extent.bottom || bottom < extent.top) return [];
  const turns = [];
  for (let turn = Math.ceil(extent.left - right); turn <= extent.right - left; turn++) turns.push(turn);
  return turns;
}

/** Wider than any stroke, so that what is cut off never shows. */
const OUTSIDE = 20;
const LEAST_STEP = 1.5;

function sidesBeyond({ width, height }: View, { x, y }: Point): number {
  return (x < -OUTSIDE ? 1 : x > width + OUTSIDE ? 2 : 0) | (y < -OUTSIDE ? 4 : y > height + OUTSIDE ? 8 : 0);
}

/** Adds a shape to a path, without the points that are too close to tell apart or that lie off one side. */
export function trace(path: CanvasPath, view: View, shape: Shape, closed = false): void {
  for (const turn of turnsInto(view, shape)) {
    let drawn: Point | undefined;
    let skipped: Point | undefined;
    let sides = 0;
    for (const { x, y } of shape.points) {
      const pixel = view.project(x + turn, y);
      const beyond = sidesBeyond(view, pixel);
      if (!drawn) path.moveTo(pixel.x, pixel.y);
      else if (sides & beyond) {
        sides &= beyond;
        skipped = pixel;
        continue;
      } else if (skipped) {
        path.lineTo(skipped.x, skipped.y);
        path.lineTo(pixel.x, pixel.y);
      } else if (Math.abs(pixel.x - drawn.x) + Math.abs(pixel.y - drawn.y) < LEAST_STEP) continue;
      else path.lineTo(pixel.x, pixel.y);
      [drawn, skipped, sides] = [pixel, undefined, beyond];
    }
    if (skipped) path.lineTo(skipped.x, skipped.y);
    if (closed) path.closePath();
  }
}

export function pathOf(view: View, shapes: readonly Shape[], closed = false): Path2D {
  const path = new Path2D();
  for (const shape of shapes) trace(path, view, shape, closed);
  return path;
}

/** Makes a value once for each object, and forgets it with the object. */
export function once<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}
