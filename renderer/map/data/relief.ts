import { RADIANS_PER_DEGREE } from '#shared/geo/point';
import { isKnown, TILE_POSTS, tileBox, type TileKey } from '#shared/map/terrain';
import { fetchTerrainTile } from '../../store/map-data';
import { penOf } from '../drawing/labels';
import { pathOf } from '../drawing/shape';
import { toWorld, View } from '../drawing/view';
import { loadOutlines } from './basemap';
import { Cache } from './cache';
import type { ShadeJob } from './shade';
import { shownData } from './source';
import { nameOfTile, POST_METRES } from './terrain';

const close = (picture: ImageBitmap): void => picture.close();

/** Some 10 MB of each. */
export const PICTURES = {
  plain: new Cache<ImageBitmap>(110, close),
  enlarged: new Cache<ImageBitmap>(12, close),
};
const ENLARGED = 3;

/** How far the built-in coasts may be out. */
const COAST_DOUBT_METRES = 4000;
const PATIENCE_MS = 10_000;

let worker: Worker | undefined;

function shaded(job: ShadeJob): Promise<ImageBitmap | undefined> {
  worker ??= new Worker(new URL('./shade.worker.ts', import.meta.url), { type: 'module' });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(job, [port2]);
  return new Promise<ImageBitmap | undefined>((done) => {
    port1.onmessage = ({ data }: MessageEvent<ImageBitmap>) => done(data);
    setTimeout(done, PATIENCE_MS);
  }).finally(() => port1.close());
}

/** Heights alone cannot tell a polder from the sea floor, so the posts that lie well inside a coast are marked. */
async function inlandOf(key: TileKey): Promise<Uint8Array> {
  const { land } = await loadOutlines();
  const { north, west, south, east } = tileBox(key);
  const [centre, far] = [toWorld({ lat: north, lon: west }), toWorld({ lat: south, lon: east })];
  const scale = TILE_POSTS / (far.x - centre.x);
  const size = { width: TILE_POSTS, height: (far.y - centre.y) * scale };
  const view = new View({ ...size, centre, scale, up: 0, anchor: { x: 0, y: 0 } });
  const doubt = COAST_DOUBT_METRES / view.metresPerPixel;
  const pen = penOf(new OffscreenCanvas(TILE_POSTS, TILE_POSTS));
  const path = pathOf(view.widened(doubt), land, true);
  pen.scale(1, TILE_POSTS / size.height);
  pen.translate(-doubt, -doubt);
  pen.fill(path, 'evenodd');
  Object.assign(pen, {
    globalCompositeOperation: 'destination-out',
    lineWidth: 2 * doubt,
    lineJoin: 'round',
  });
  pen.stroke(path);
  const { data } = pen.getImageData(0, 0, TILE_POSTS, TILE_POSTS);
  return Uint8Array.from({ length: TILE_POSTS ** 2 }, (_, post) => (data[post * 4 + 3] ?? 0) >> 7);
}

async function makePicture(key: TileKey, zoom: number): Promise<ImageBitmap | null | undefined> {
  const { madeUp } = shownData();
  const tile = await fetchTerrainTile(key, madeUp);
  if (!tile) return tile;
  const { north, south } = tileBox(key);
  const y = POST_METRES * 2 ** key.level;
  const spacing = { x: y * Math.cos(((north + south) / 2) * RADIANS_PER_DEGREE), y };
  const isLow = !madeUp && tile.some((post) => post < 0 && isKnown(post));
  return shaded({ tile, spacing, zoom, inland: isLow ? await inlandOf(key) : undefined });
}

/** Null where there is no data, and undefined until it has been shaded. */
export function reliefPicture(key: TileKey, enlarged: boolean): ImageBitmap | null | undefined {
  return PICTURES[enlarged ? 'enlarged' : 'plain'].get(nameOfTile(key), () =>
    makePicture(key, enlarged ? ENLARGED : 1),
  );
}
