import { RADIANS_PER_DEGREE } from '#shared/geo/point';
import { surfaceOf } from '#shared/map/terrain';
import {
  blend,
  HATCH,
  HAZE,
  landColour,
  LOW_SKY,
  OPAQUE,
  shareOf,
  SKY,
  sum,
  threatColour,
  UNKNOWN,
  WATER,
  WHOLE,
} from './colours';
import { FAR_METRES, Ground, NEAR_METRES, type Land } from './grid';
import { gradientOf, horizonFrom, type Eye, type Field } from './projection';

export interface View {
  readonly eye: Eye;
  readonly field: Field;
  /** Terrain may be amber or red only within this many metres, and only above this height. */
  readonly threats: { readonly within: number; readonly above: number };
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** Land is mostly wider than it is tall, so its picture needs fewer columns than rows. */
const COLUMNS_TO_A_ROW = 0.5;
const HAZE_METRES = 26_000;
const LOW_SKY_DEGREES = 14;

/** Steps grow with distance, but never by enough to stride over a post. */
function stepsOut(): Float64Array {
  const distances: number[] = [];
  for (let at = 2; at <= FAR_METRES; at += Math.min(1 + at * 0.025, at < NEAR_METRES ? 70 : 140))
    distances.push(at);
  return Float64Array.from(distances);
}

const DISTANCES = stepsOut();
const HAZES = Int32Array.from(DISTANCES, (distance) => shareOf(1 - Math.exp(-distance / HAZE_METRES)));
const FIRST_FAR = DISTANCES.findIndex((distance) => distance >= NEAR_METRES);

/** Each column of the picture is one ray, which paints upwards as it finds higher ground. */
class Canvas {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array<ArrayBuffer>;
  private readonly near: Ground;
  private readonly far: Ground;
  /** By row: the gradient of sight above which ground covers the row before it. It spares each step an arctangent. */
  private readonly gradients: Float64Array;
  /** Along the present ray. */
  private readonly heights = new Float64Array(DISTANCES.length);
  private sin = 0;
  private cos = 1;

  constructor(
    land: Land,
    private readonly view: View,
    spare: ArrayBuffer | undefined,
  ) {
    const { eye, field } = view;
    this.width = Math.round(2 * field.side * field.pixelsPerDegree * COLUMNS_TO_A_ROW);
    this.height = Math.round(field.tall * field.pixelsPerDegree);
    const count = this.width * this.height;
    const fits = spare && spare.byteLength >= count * Int32Array.BYTES_PER_ELEMENT;
    this.pixels = fits ? new Int32Array(spare, 0, count) : new Int32Array(count);
    this.near = new Ground(land.near, eye);
    this.far = new Ground(land.far, eye);
    this.gradients = Float64Array.from({ length: this.height + 2 }, (_, row) =>
      Math.tan(
        Math.min(90, Math.max(-90, field.top - (row - 0.5) / field.pixelsPerDegree)) * RADIANS_PER_DEGREE,
      ),
    );
  }

  /** What lies behind the terrain: sky, and below the horizon whatever is too far away to draw. */
  paintBackdrop(): void {
    const { eye, field } = this.view;
    for (let row = 0; row < this.height; row++) {
      const above = field.top - (row + 0.5) / field.pixelsPerDegree - horizonFrom(eye.height);
      const colour = above < 0 ? HAZE : blend(LOW_SKY, SKY, shareOf(above / LOW_SKY_DEGREES));
      this.pixels.fill(OPAQUE | colour, row * this.width, (row + 1) * this.width);
    }
  }

  paintColumn(column: number): void {
    this.lookAlong(column);
    const { gradients, heights } = this;
    const eyeHeight = this.view.eye.height;
    let painted = this.height;
    let surface = 0;
    // A slope shades smoothly from the step before. Ground that rises behind a ridge starts afresh.
    let before: number | undefined;
    for (let step = 0; step < heights.length && painted > 0; step++) {
      const found = heights[step] ?? NaN;
      const known = !Number.isNaN(found);
      if (known) surface = surfaceOf(found);
      const gradient = gradientOf(surface - eyeHeight, DISTANCES[step] ?? NaN);
      let top = painted;
      while (top > 0 && gradient > (gradients[top] ?? NaN)) top--;
      if (top === painted) {
        if (gradient <= (gradients[top + 1] ?? NaN)) before = undefined;
        continue;
      }
      const colour = known ? this.colourAt(step) : undefined;
      if (colour === undefined) this.hatch(column, top, painted);
      else this.shade(column, top, painted, colour, before ?? colour);
      before = colour;
      painted = top;
    }
  }

  private lookAlong(column: number): void {
    const { eye, field } = this.view;
    const bearing = (eye.heading + ((2 * column + 1) / this.width - 1) * field.side) * RADIANS_PER_DEGREE;
    const [sin, cos] = [Math.sin(bearing), Math.cos(bearing)];
    for (let step = 0; step < DISTANCES.length; step++) {
      const distance = DISTANCES[step] ?? NaN;
      this.heights[step] = this.groundAt(step).heightAt(distance * sin, distance * cos);
    }
    this.sin = sin;
    this.cos = cos;
  }

  private groundAt(step: number): Ground {
    return step < FIRST_FAR ? this.near : this.far;
  }

  private colourAt(step: number): number {
    const { eye, threats } = this.view;
    const height = this.heights[step] ?? NaN;
    const distance = DISTANCES[step] ?? NaN;
    const haze = HAZES[step] ?? 0;
    if (height <= 0) return blend(WATER, HAZE, haze);
    const mayThreaten = distance < threats.within && height > threats.above;
    const threat = mayThreaten ? threatColour(eye.height - height) : undefined;
    const plain = landColour(height);
    const colour =
      threat === undefined ? plain : blend(plain, threat, shareOf(5 * (1 - distance / threats.within)));
    return sum(colour, (this.lightAt(step) * (WHOLE - haze)) >> 8, HAZE, haze);
  }

  /** As a share of the light on level ground. It comes from the north-west, as on the map. */
  private lightAt(step: number): number {
    const ground = this.groundAt(step);
    const distance = DISTANCES[step] ?? NaN;
    const east = distance * this.sin;
    const north = distance * this.cos;
    const reach = ground.spacing / 2;
    const rise = ground.heightAt(east + reach, north - reach) - ground.heightAt(east - reach, north + reach);
    const slope = (1.8 * rise) / ground.spacing || 0;
    return (WHOLE * (1 + (0.6 * slope) / (1 + Math.abs(slope)))) | 0;
  }

  private shade(column: number, top: number, bottom: number, upper: number, lower: number): void {
    const { pixels, width } = this;
    const perRow = WHOLE / (bottom - top);
    for (let row = top; row < bottom; row++)
      pixels[row * width + column] = OPAQUE | blend(upper, lower, ((row - top) * perRow) | 0);
  }

  private hatch(column: number, top: number, bottom: number): void {
    for (let row = top; row < bottom; row++)
      this.pixels[row * this.width + column] = OPAQUE | ((row + column) % 8 < 2 ? HATCH : UNKNOWN);
  }
}

/** Draws the land as a level eye sees it, over the pixels of a spent picture if it has enough of them. */
export function march(land: Land, view: View, spent?: Picture): Picture {
  const canvas = new Canvas(land, view, spent?.pixels.buffer);
  const { width, height, pixels } = canvas;
  canvas.paintBackdrop();
  for (let column = 0; column < width; column++) canvas.paintColumn(column);
  return { width, height, pixels: new Uint8ClampedArray(pixels.buffer, 0, pixels.byteLength) };
}
