import type { Land } from './grid';
import { march, type View } from './march';

export interface MarchJob {
  readonly view: View;
  /** Sent only when it has changed. */
  readonly land: Land | undefined;
}

let land: Land | undefined;

addEventListener('message', ({ data }: MessageEvent<MarchJob>) => {
  land = data.land ?? land;
  if (!land) return;
  const picture = march(land, data.view);
  postMessage(picture, { transfer: [picture.pixels.buffer] });
});
