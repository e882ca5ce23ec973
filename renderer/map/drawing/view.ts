import { RADIANS_PER_DEGREE as RADIANS, type LatLon } from '#shared/geo/point';

const EQUATOR = 40_075_017;

/** Web Mercator ends here, which makes its world a square. */
const LAST_LATITUDE = 85.0511;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** In the world's square. `left` and `right` run on past 0 and 1 across the date line. */
export interface Extent {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Web Mercator, from 0 to 1 eastwards and southwards. It keeps angles, so the map can be turned, and charts come in it. */
export function toWorld({ lat, lon }: LatLon): Point {
  const sine = Math.sin(Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, lat)) * RADIANS);
  return { x: lon / 360 + 0.5, y: 0.5 - Math.atanh(sine) / (2 * Math.PI) };
}

export function fromWorld({ x, y }: Point): LatLon {
  return {
    lat: Math.atan(Math.sinh(Math.PI * (1 - 2 * y))) / RADIANS,
    lon: (x - Math.floor(x) - 0.5) * 360,
  };
}

export interface ViewOptions extends Size {
  /** The point of the world that lies at `anchor` on the screen. */
  readonly centre: Point;
  readonly anchor: Point;
  /** Pixels to the world's side. */
  readonly scale: number;
  /** The true direction that is up the screen, in degrees. */
  readonly up: number;
}

export function scaleFor(metresPerPixel: number, centre: Point): number {
  return (EQUATOR * Math.cos(fromWorld(centre).lat * RADIANS)) / metresPerPixel;
}

/** Where the world lies on a canvas. */
export class View implements ViewOptions {
  readonly width: number;
  readonly height: number;
  readonly centre: Point;
  readonly anchor: Point;
  readonly scale: number;
  readonly up: number;
  readonly metresPerPixel: number;
  readonly extent: Extent;
  private readonly cos: number;
  private readonly sin: number;

  constructor({ width, height, centre, anchor, scale, up }: ViewOptions) {
    [this.width, this.height, this.centre, this.anchor] = [width, height, centre, anchor];
    [this.scale, this.up] = [scale, up];
    [this.cos, this.sin] = [Math.cos(up * RADIANS) * scale, Math.sin(up * RADIANS) * scale];
    this.metresPerPixel = scaleFor(scale, centre);
    const corners = this.corners().map((corner) => this.worldAt(corner));
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    this.extent = {
      left: Math.min(...xs),
      top: Math.max(0, Math.min(...ys)),
      right: Math.max(...xs),
      bottom: Math.min(1, Math.max(...ys)),
    };
  }

  corners(): Point[] {
    return [0, this.width].flatMap((x) => [0, this.height].map((y) => ({ x, y })));
  }

  /** Takes `x` as it is, so that a line stays whole across the date line. */
  project(x: number, y: number): Point {
    const [east, south] = [x - this.centre.x, y - this.centre.y];
    return {
      x: this.anchor.x + east * this.cos + south * this.sin,
      y: this.anchor.y - east * this.sin + south * this.cos,
    };
  }

  /** Takes the shorter way round the world. */
  pixelOfWorld({ x, y }: Point): Point {
    return this.project(x + Math.round(this.centre.x - x), y);
  }

  pixelOf(position: LatLon): Point {
    return this.pixelOfWorld(toWorld(position));
  }

  worldAt({ x, y }: Point): Point {
    const [right, down] = [(x - this.anchor.x) / this.scale ** 2, (y - this.anchor.y) / this.scale ** 2];
    return {
      x: this.centre.x + right * this.cos - down * this.sin,
      y: this.centre.y + right * this.sin + down * this.cos,
    };
  }

  positionAt(pixel: Point): LatLon {
    return fromWorld(this.worldAt(pixel));
  }

  /** A true direction as radians clockwise from the top of the screen. */
  turnOf(direction: number): number {
    return (direction - this.up) * RADIANS;
  }

  shows({ x, y }: Point, margin = 0): boolean {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  /** The same view, with more of the world on every side. */
  widened(margin: number): View {
    const { centre, anchor, scale, up, width, height } = this;
    const size = { width: width + 2 * margin, height: height + 2 * margin };
    return new View({ centre, scale, up, ...size, anchor: { x: anchor.x + margin, y: anchor.y + margin } });
  }
}

export function along({ x, y }: Point, turn: number, pixels: number): Point {
  return { x: x + Math.sin(turn) * pixels, y: y - Math.cos(turn) * pixels };
}

export const apart = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
