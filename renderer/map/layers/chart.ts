import { boxesOverlap } from '#shared/geo/box';
import { askChartTile } from '#shared/ipc/map-data';
import { send } from '../../store/connection';
import { bytesOf } from '../../store/map-data';
import { Cache } from '../data/cache';
import { boxOfExtent } from '../data/features';
import { shownData } from '../data/source';
import { penOf } from '../drawing/labels';
import type { Layer } from '../drawing/layer';
import { drawPicture } from '../drawing/picture';

const TILE_PIXELS = 256;

/** A chart shrunk by more than this many levels cannot be read, and would take hundreds of tiles. */
const MOST_LEVELS_SHRUNK = 1;

/** A chart is printed on white, where white symbols would be lost. */
const VEIL = 'rgb(0 0 0 / 42%)';

function veiled(picture: ImageBitmap): ImageBitmap {
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  const pen = penOf(canvas);
  pen.drawImage(picture, 0, 0);
  Object.assign(pen, { globalCompositeOperation: 'source-atop', fillStyle: VEIL });
  pen.fillRect(0, 0, picture.width, picture.height);
  picture.close();
  return canvas.transferToImageBitmap();
}

const pictures = new Cache<ImageBitmap>(64, (picture) => picture.close());

function chartPicture(tile: {
  name: string;
  z: number;
  x: number;
  y: number;
}): ImageBitmap | null | undefined {
  return pictures.get(shownData().revision + JSON.stringify(tile), async () => {
    const result = await send(askChartTile, tile);
    if (!result.ok) return undefined;
    if (!result.value) return null;
    return createImageBitmap(new Blob([bytesOf(result.value.base64)], { type: result.value.mime })).then(
      veiled,
      () => null,
    );
  });
}

/** Raster charts, over the terrain wherever they have a tile. */
export const chartLayer: Layer = {
  watch: ({ ground }) => pictures.watch(ground),

  ground(pen, { view, chart }) {
    const wanted = Math.round(Math.log2(view.scale / TILE_PIXELS));
    for (const { name, zooms, coverage } of chart ? shownData().sets : []) {
      if (!zooms || wanted < zooms.min - MOST_LEVELS_SHRUNK) continue;
      if (coverage && !boxesOverlap(coverage, boxOfExtent(view.extent))) continue;
      const z = Math.max(zooms.min, Math.min(zooms.max, wanted));
      const count = 2 ** z;
      const { left, top, right, bottom } = view.extent;
      for (let y = Math.floor(top * count); y < bottom * count; y++) {
        for (let x = Math.floor(left * count); x < right * count; x++) {
          const picture = chartPicture({ name, z, x: (x + count) % count, y });
          const extent = { left: x / count, top: y / count, right: (x + 1) / count, bottom: (y + 1) / count };
          if (picture) drawPicture(pen, view, picture, extent);
        }
      }
    }
  },
};
