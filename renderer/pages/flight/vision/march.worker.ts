// This thread makes so little garbage that V8 hardly ever collects it, so it lets go of nothing large.
import { buffersOf, type Land } from './grid';
import { march, type Picture, type View } from './march';

export interface MarchJob {
  readonly view: View;
  /** Sent only when it has changed. */
  readonly land: Land | undefined;
}

export interface MarchResult {
  /** Unlike an array of pixels, it can be freed the moment that the page has done with it. */
  readonly bitmap: ImageBitmap;
  /** For the page's thread to collect. */
  readonly spent: ArrayBuffer[];
}

const canvas = new OffscreenCanvas(1, 1);
// This keeps its pictures off the GPU, whose process may die and take them along.
const pen = canvas.getContext('2d', { alpha: false, willReadFrequently: true });
let land: Land | undefined;
let picture: Picture | undefined;

addEventListener('message', ({ data }: MessageEvent<MarchJob>) => {
  const spent = land && data.land ? buffersOf(land) : [];
  land = data.land ?? land;
  if (!land) return;
  picture = march(land, data.view, picture);
  const { width, height, pixels } = picture;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  pen?.putImageData(new ImageData(pixels, width), 0, 0);
  const bitmap = canvas.transferToImageBitmap();
  postMessage({ bitmap, spent } satisfies MarchResult, { transfer: [bitmap, ...spent] });
});
