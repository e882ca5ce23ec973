import { isKnown, surfaceOf, TILE_CELLS, TILE_POSTS, tilesIn, type TerrainTile } from '#shared/map/terrain';
import { isOnGround, trustedAltitude } from '#shared/monitor/terrain/height';
import { terrainTopic } from '#shared/monitor/terrain/messages';
import { FOOT } from '#shared/signals/units';
import { readingOf, useTelemetry } from '../../store/store';
import { boxOfExtent } from '../data/features';
import { levelFor, terrainTile, terrainTiles } from '../data/terrain';
import { allOf, topicNow, watchTopic } from '../data/watch';
import { penOf } from '../drawing/labels';
import { DISC, mark, type Layer } from '../drawing/layer';
import { drawTile } from './ground';

/** How far below the aircraft each colour begins. They are sheer, so that the relief shows through. */
const RED = { below: 100 * FOOT, pixel: [255, 30, 30, 135] };
const AMBER = { below: 1000 * FOOT, pixel: [255, 190, 0, 95] };
/** The ground is drawn again when the altitude has changed by this much. */
const ALTITUDE_STEP = 50 * FOOT;
const PIXELS_TO_A_POST = 2.5;
const CROSS = new Path2D('M-10-6-6-10 0-4 6-10 10-6 4 0 10 6 6 10 0 4-6 10-10 6-4 0Z');

let colouredFor: number | null = null;

/** Null on the ground, where everything would be red, and with no height to compare. */
function altitudeToColour(): number | null {
  const altitude = isOnGround({ get: readingOf }) ? null : trustedAltitude({ get: readingOf });
  if (altitude === null || colouredFor === null || Math.abs(altitude - colouredFor) > ALTITUDE_STEP)
    colouredFor = altitude;
  return colouredFor;
}

function watchAltitude(changed: () => void): () => void {
  let last = altitudeToColour();
  return useTelemetry.subscribe(() => {
    if (last === altitudeToColour()) return;
    last = colouredFor;
    changed();
  });
}

const isOnEdge = (index: number): boolean =>
  (index % TILE_POSTS) % TILE_CELLS === 0 || Math.floor(index / TILE_POSTS) % TILE_CELLS === 0;

/** Every tile is coloured again all through a climb, so they share these. */
let scratch: { readonly image: ImageData; readonly canvas: OffscreenCanvas } | undefined;

function colour(tile: TerrainTile, altitude: number): ImageBitmap | null {
  if (!tile.some((post) => isKnown(post) && altitude - surfaceOf(post) <= AMBER.below)) return null;
  const { image, canvas } = (scratch ??= {
    image: new ImageData(TILE_POSTS, TILE_POSTS),
    canvas: new OffscreenCanvas(TILE_POSTS, TILE_POSTS),
  });
  image.data.fill(0);
  tile.forEach((post, index) => {
    const below = altitude - surfaceOf(post);
    if (below > AMBER.below || !isKnown(post)) return;
    const { pixel } = below <= RED.below ? RED : AMBER;
    image.data.set(pixel, 4 * index);
    // The neighbour paints a shared edge too, which would rule a bright grid over the map.
    if (isOnEdge(index)) image.data[4 * index + 3] = (pixel[3] ?? 0) / 2;
  });
  penOf(canvas).putImageData(image, 0, 0);
  return canvas.transferToImageBitmap();
}

const pictures = new WeakMap<TerrainTile, { altitude: number; picture: ImageBitmap | null }>();

function pictureOf(tile: TerrainTile, altitude: number): ImageBitmap | null {
  const kept = pictures.get(tile);
  if (kept?.altitude === altitude) return kept.picture;
  kept?.picture?.close();
  const picture = colour(tile, altitude);
  pictures.set(tile, { altitude, picture });
  return picture;
}

export const relativeTerrainLayer: Layer = {
  watch: ({ ground }) => allOf(watchAltitude(ground), terrainTiles.watch(ground)),

  ground(pen, { view }) {
    const altitude = altitudeToColour();
    if (altitude === null) return;
    for (const key of tilesIn(boxOfExtent(view.extent), levelFor(view.metresPerPixel * PIXELS_TO_A_POST))) {
      const tile = terrainTile(key);
      if (tile) drawTile(pen, view, key, pictureOf(tile, altitude), true);
    }
  },
};

export const impactLayer: Layer = {
  watch: ({ overlay }) => watchTopic(terrainTopic, overlay),

  overlay(pen, { view, aircraft, palette, em }, labels) {
    const { threat } = topicNow(terrainTopic);
    if (!threat || !aircraft) return;
    const [at, radius] = [view.pixelOf(threat), em * 0.5];
    // It stands on ground of its own colour, so it needs a black disc to be seen.
    mark(pen, DISC, at, { radius: 1.5 * radius, colour: '#000' });
    mark(pen, CROSS, at, { radius, colour: threat.level === 'warning' ? palette.red : palette.amber });
    labels.avoid(at, 1.5 * radius);
  },
};
