import { toRadians } from '#shared/signals/angles';
import { PER_DEGREE, type Field, type Screen } from './projection';

/** Where what was drawn level now lies, in degrees. */
export interface Attitude {
  readonly pitch: number;
  readonly roll: number;
  /** To the right, since the picture was taken. */
  readonly turn: number;
}

/** The screen in the ladder's units, about the aircraft symbol. */
export function boxOf({ side, above, below }: Screen): Record<'x' | 'y' | 'width' | 'height', number> {
  const [x, y] = [-side * PER_DEGREE, -above * PER_DEGREE];
  return { x, y, width: -2 * x, height: (above + below) * PER_DEGREE };
}

function sized(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D | null {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return canvas.getContext('2d', { alpha: false });
}

/**
 * Turns and slides the level picture onto a canvas that is square with the screen, at the picture's own resolution.
 * With no GPU, turning it at the screen's resolution takes longer than all the instruments do.
 */
export class Projector {
  private picture: ImageBitmap | undefined;
  private drawn = '';

  /** Frees the picture before. */
  load(picture: ImageBitmap | undefined): void {
    this.picture?.close();
    this.picture = picture;
    this.drawn = '';
  }

  draw(canvas: HTMLCanvasElement, screen: Screen, field: Field, { pitch, roll, turn }: Attitude): void {
    const { side, above, below, pixelsPerDegree } = screen;
    const wanted = [side, above, below, pixelsPerDegree, pitch, roll, turn].join();
    if (wanted === this.drawn) return;
    this.drawn = wanted;

    const [wide, tall] = [2 * side, above + below];
    const pen = sized(canvas, Math.round(wide * pixelsPerDegree), Math.round(tall * pixelsPerDegree));
    if (!pen || !this.picture) return;
    pen.resetTransform();
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.scale(canvas.width / wide, canvas.height / tall);
    pen.translate(side, above);
    pen.rotate(toRadians(-roll));
    pen.drawImage(this.picture, -turn - field.side, pitch - field.top, 2 * field.side, field.tall);
  }
}
