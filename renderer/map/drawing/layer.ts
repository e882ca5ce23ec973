import type { LatLon } from '#shared/geo/point';
import type { UnitChoices } from '#shared/signals/units';
import type { Labels, Pen } from './labels';
import type { Palette } from './palette';
import type { Point, View } from './view';

/** Metres, seconds and degrees from true north. Null is not known. */
export interface Aircraft extends LatLon {
  /** Null at a standstill too, where a receiver's track wanders. */
  readonly track: number | null;
  readonly heading: number | null;
  readonly groundSpeed: number | null;
}

export interface Scene {
  /** What to draw in. For the ground, it reaches beyond `screen`. */
  readonly view: View;
  readonly screen: View;
  /** In metres, from the aircraft to the range ring. Detail thins as it grows. */
  readonly range: number;
  /** Null with no valid position. Nothing that depends on it may then be drawn. */
  readonly aircraft: Aircraft | null;
  readonly palette: Palette;
  readonly units: UnitChoices;
  /** The size of the page's text, in pixels. Symbols grow with it. */
  readonly em: number;
  /** The inset has room only for what matters most. */
  readonly compact: boolean;
  readonly chart: boolean;
}

export interface Redraw {
  readonly ground: () => void;
  readonly overlay: () => void;
}

export interface Layer {
  /** What lies still on the ground and has no lettering. It is kept, and copied while the map pans and turns. */
  readonly ground?: (pen: Pen, scene: Scene) => void;
  /** What moves or must stay upright. It is drawn for each frame, so it must be cheap. */
  readonly overlay?: (pen: Pen, scene: Scene, labels: Labels) => void;
  /** Asks for a redraw when what it shows changes, until the returned function is called. */
  readonly watch?: (redraw: Redraw) => () => void;
}

export interface Stroke {
  readonly colour: string;
  readonly width: number;
  readonly dash?: readonly number[];
  /** A black edge keeps it clear on any ground. */
  readonly edged?: boolean;
}

export function stroke(pen: Pen, path: Path2D, { colour, width, dash = [], edged }: Stroke): void {
  pen.setLineDash([...dash]);
  if (edged) {
    Object.assign(pen, { strokeStyle: '#000', lineWidth: width + 2.5 });
    pen.stroke(path);
  }
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.stroke(path);
  pen.setLineDash([]);
}

export interface Mark {
  /** In radians, clockwise. */
  readonly turn?: number;
  /** The pixels that ten units of the outline take. */
  readonly radius: number;
  readonly colour: string;
  readonly hollow?: boolean;
}

/** Draws a symbol whose outline lies within ten units of its origin. */
export function mark(pen: Pen, outline: Path2D, at: Point, { turn = 0, radius, colour, hollow }: Mark): void {
  pen.save();
  pen.translate(at.x, at.y);
  pen.rotate(turn);
  pen.scale(radius / 10, radius / 10);
  Object.assign(pen, { strokeStyle: '#000', fillStyle: colour, lineWidth: (hollow ? 45 : 30) / radius });
  pen.stroke(outline);
  if (hollow) {
    Object.assign(pen, { strokeStyle: colour, lineWidth: 20 / radius });
    pen.stroke(outline);
  } else pen.fill(outline);
  pen.restore();
}

export function lineThrough(...points: readonly Point[]): Path2D {
  const path = new Path2D();
  for (const { x, y } of points) path.lineTo(x, y);
  return path;
}

export function circleAround({ x, y }: Point, radius: number): Path2D {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

export const DISC = circleAround({ x: 0, y: 0 }, 10);
