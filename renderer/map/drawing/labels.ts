import { around, centredOn, Room, type Rectangle } from './placement';
import type { Point, Size } from './view';

export interface Lettering {
  /** Lines are parted by `\n`. */
  readonly text: string;
  readonly colour: string;
  /** In ems. */
  readonly size?: number;
  /** Rules a line under the first, as between a ceiling and a floor. */
  readonly ruled?: boolean;
}

export interface Label extends Lettering {
  /** Where there is not room for all, the lowest rank wins. */
  readonly rank: number;
  /** The middles that it may take, best first, or the symbol that it stands beside. */
  readonly at: readonly Point[] | (Point & { readonly radius: number });
}

export const RANK = { traffic: 0, route: 1, scale: 2, airport: 3, airspace: 5, minor: 7 } as const;

const USUAL_SIZE = 0.72;
const LEAST_PIXELS = 11;
const HALO = 2;
const MOST_SPRITES = 600;

/** Outlined text is slow to draw with no GPU, so each label is drawn once, and copied from then on. */
const sprites = new Map<string, ImageBitmap>();
export const forgetLettering = (): void => sprites.clear();

function spriteOf(
  { text, colour, size = USUAL_SIZE, ruled }: Lettering,
  em: number,
  ratio: number,
): ImageBitmap {
  const pixels = Math.round(Math.max(LEAST_PIXELS, size * em) * ratio);
  const key = `${pixels} ${colour} ${String(ruled)} ${text}`;
  const known = sprites.get(key);
  if (known) return known;
  if (sprites.size >= MOST_SPRITES) sprites.clear();

  const sprite = new OffscreenCanvas(1, 1);
  const pen = penOf(sprite);
  const [lines, font, halo] = [text.split('\n'), `700 ${pixels}px B612, sans-serif`, HALO * ratio];
  const pitch = Math.round(pixels * (ruled ? 1.25 : 1.1));
  pen.font = font;
  sprite.width = Math.ceil(Math.max(...lines.map((line) => pen.measureText(line).width)) + 2 * halo);
  sprite.height = lines.length * pitch + halo;
  Object.assign(pen, {
    font,
    textAlign: 'center',
    lineJoin: 'round',
    lineWidth: 2 * halo,
    fillStyle: colour,
  });
  lines.forEach((line, index) => {
    const baseline = Math.round((halo + pitch + pixels * 0.74) / 2) + index * pitch;
    pen.strokeText(line, sprite.width / 2, baseline);
    pen.fillText(line, sprite.width / 2, baseline);
  });
  if (ruled) pen.fillRect(halo, pitch + halo / 2, sprite.width - 2 * halo, ratio);
  // Chromium would take a new snapshot of a canvas each time that it is copied.
  const bitmap = sprite.transferToImageBitmap();
  sprites.set(key, bitmap);
  return bitmap;
}

export type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export function penOf(canvas: HTMLCanvasElement | OffscreenCanvas, alpha = true): Pen {
  // Called on the union, `getContext` may take the overload for any kind of context.
  const drawable: { getContext(kind: '2d', options: { alpha: boolean }): Pen | null } = canvas;
  const pen = drawable.getContext('2d', { alpha });
  if (!pen) throw new Error('This browser gave the map no canvas to draw on.');
  return pen;
}

/** One frame's labels. Layers offer them, and those that find room are drawn upright, clear of each other and of symbols. */
export class Labels {
  readonly room: Room;
  private readonly offered: Label[] = [];

  constructor(
    screen: Size,
    private readonly em: number,
    private readonly ratio: number,
  ) {
    this.room = new Room(screen);
  }

  offer(label: Label): void {
    this.offered.push(label);
  }

  /** Keeps labels off a symbol. */
  avoid(middle: Point, radius: number): void {
    this.room.reserve(centredOn(middle, { width: 2 * radius, height: 2 * radius }));
  }

  draw(pen: Pen): void {
    for (const label of this.offered.sort((a, b) => a.rank - b.rank)) {
      const sprite = spriteOf(label, this.em, this.ratio);
      const size = { width: sprite.width / this.ratio, height: sprite.height / this.ratio };
      const { at } = label;
      const place = this.room.take('radius' in at ? around(at, at.radius, size) : at, size);
      if (place) this.copy(pen, sprite, place);
    }
  }

  private copy(pen: Pen, sprite: ImageBitmap, { x, y, width, height }: Rectangle): void {
    const whole = (pixels: number): number => Math.round(pixels * this.ratio) / this.ratio;
    pen.drawImage(sprite, whole(x), whole(y), width, height);
  }
}
