import type { Pen } from './labels';
import type { Extent, View } from './view';

export interface Edges {
  /** The picture's own pixels to leave off each side. */
  readonly trim?: number;
  /** What lies beneath shows through, and so would any overlap. */
  readonly sheer?: boolean;
}

/** Lays a north-up picture over a part of the world. */
export function drawPicture(
  pen: Pen,
  view: View,
  picture: ImageBitmap,
  { left, top, right, bottom }: Extent,
  { trim = 0, sheer = false }: Edges = {},
): void {
  const { x, y } = view.pixelOfWorld({ x: (left + right) / 2, y: (top + bottom) / 2 });
  // Half a pixel of overlap on each side hides the seam that two smoothed edges leave.
  const overlap = sheer ? 0 : 1;
  const [width, height] = [(right - left) * view.scale + overlap, (bottom - top) * view.scale + overlap];
  const part = [trim, trim, picture.width - 2 * trim, picture.height - 2 * trim] as const;
  pen.save();
  pen.translate(x, y);
  pen.rotate(view.turnOf(0));
  pen.drawImage(picture, ...part, -width / 2, -height / 2, width, height);
  pen.restore();
}
