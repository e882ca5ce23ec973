import type { NaturalEarth } from '#shared/map/natural-earth';
import type { Shape } from '../drawing/shape';
import type { Extent, Point } from '../drawing/view';

export type Outlines = NaturalEarth<Shape>;

/** A shape with its x and y in turn, in a sixth of the memory that points take. */
export interface PackedShape {
  readonly extent: Extent;
  readonly coordinates: Float32Array;
}

export function pack({ points, ...extent }: Shape): PackedShape {
  return { extent, coordinates: Float32Array.from(points.flatMap(({ x, y }) => [x, y])) };
}

/** Most of the world never comes into view, so a shape's points are made only when it is first drawn. */
export class Outline implements Shape {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  private readonly coordinates: Float32Array;
  private unpacked: Point[] | undefined;

  constructor({ extent, coordinates }: PackedShape) {
    ({ left: this.left, top: this.top, right: this.right, bottom: this.bottom } = extent);
    this.coordinates = coordinates;
  }

  get points(): readonly Point[] {
    const { coordinates } = this;
    return (this.unpacked ??= Array.from({ length: coordinates.length / 2 }, (_, index) => ({
      x: coordinates[2 * index] ?? 0,
      y: coordinates[2 * index + 1] ?? 0,
    })));
  }
}
