import { penOf, type Pen } from './labels';
import { View } from './view';

/** Of the screen's shorter side. It lasts for some ten degrees of a turn. */
export const MARGIN = 0.2;

/** Mercator's scale creeps with latitude. Less than this is made up by stretching. */
const SAME_SCALE = 0.02;

/** Pixels after which a pattern on the ground repeats. A scroll is a whole number of them, and so leaves no seam. */
export const PATTERN_PIXELS = 14;

type Draw = (pen: Pen, view: View) => void;

const withMargin = (view: View): View => view.widened(Math.round(MARGIN * Math.min(view.width, view.height)));

/** The layers that stay still on the ground, drawn a little larger than the screen, so that a pan or a turn is one copy. */
export class Backdrop {
  private readonly canvas = new OffscreenCanvas(1, 1);
  private readonly pen = penOf(this.canvas, false);
  private drawn: View | undefined;

  covers(view: View): boolean {
    const { drawn } = this;
    return (
      drawn !== undefined &&
      view.corners().every((corner) => drawn.shows(drawn.pixelOfWorld(view.worldAt(corner))))
    );
  }

  isSharpFor(view: View): boolean {
    return Math.abs(view.scale / (this.drawn?.scale ?? Infinity) - 1) < SAME_SCALE;
  }

  redraw(view: View, ratio: number, draw: Draw): void {
    const wide = withMargin(view);
    const [width, height] = [Math.round(wide.width * ratio), Math.round(wide.height * ratio)];
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
    this.pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    draw(this.pen, wide);
    this.drawn = wide;
  }

  /** After a mere pan, draws only what has come into view, since drawing it all would hold up the instruments. */
  extend(view: View, ratio: number, draw: Draw): void {
    const [{ drawn, pen, canvas }, wide] = [this, withMargin(view)];
    const isPan =
      drawn && (['scale', 'up', 'width', 'height'] as const).every((key) => drawn[key] === wide[key]);
    if (!isPan || !Number.isInteger(ratio)) return this.redraw(view, ratio, draw);
    const whole = (pixels: number): number => Math.round(pixels / PATTERN_PIXELS) * PATTERN_PIXELS;
    const { centre, scale, up, width, height, anchor } = drawn;
    const now = wide.pixelOfWorld(centre);
    const [right, down] = [whole(now.x - anchor.x), whole(now.y - anchor.y)];
    this.drawn = new View({
      centre,
      scale,
      up,
      width,
      height,
      anchor: { x: anchor.x + right, y: anchor.y + down },
    });

    const fresh = new Path2D();
    fresh.rect(0, 0, width, height);
    fresh.rect(right, down, width, height);
    pen.drawImage(canvas, right, down, width, height);
    pen.save();
    pen.clip(fresh, 'evenodd');
    draw(pen, this.drawn);
    pen.restore();
  }

  copyTo(pen: Pen, view: View, ratio: number): void {
    const { drawn } = this;
    if (!drawn) return;
    const { x, y } = view.pixelOfWorld(drawn.centre);
    const [turn, stretch] = [view.turnOf(drawn.up), view.scale / drawn.scale];
    pen.save();
    // Within a pixel at the edge, a plain copy does as well as resampling, and is several times faster.
    if ((Math.abs(Math.sin(turn / 2)) * 2 + Math.abs(stretch - 1)) * view.width < 2) {
      pen.resetTransform();
      pen.drawImage(
        this.canvas,
        Math.round((x - drawn.anchor.x) * ratio),
        Math.round((y - drawn.anchor.y) * ratio),
      );
    } else {
      pen.translate(x, y);
      pen.rotate(turn);
      pen.scale(stretch, stretch);
      pen.drawImage(this.canvas, -drawn.anchor.x, -drawn.anchor.y, drawn.width, drawn.height);
    }
    pen.restore();
  }
}
