import { COARSEST_LEVEL, tileBox, tilesIn, type TileKey } from '#shared/map/terrain';
import { NAUTICAL_MILE } from '#shared/signals/units';
import { outlinesArrive, outlinesNow } from '../data/basemap';
import { boxOfExtent } from '../data/features';
import { PICTURES, reliefPicture } from '../data/relief';
import { SEA } from '../data/shade';
import { shownData } from '../data/source';
import { hasTerrain, levelFor, nameOfTile, POST_METRES } from '../data/terrain';
import { allOf } from '../data/watch';
import { PATTERN_PIXELS } from '../drawing/backdrop';
import { penOf, type Pen } from '../drawing/labels';
import { stroke, type Layer, type Scene } from '../drawing/layer';
import { drawPicture } from '../drawing/picture';
import { pathOf } from '../drawing/shape';
import { toWorld, type View } from '../drawing/view';

const [WATER, LAND] = [`rgb(${SEA.join(' ')})`, '#1f2422'];
const [SHORE, RIVER, BORDER] = ['#4a7096', '#27507c', '#8c8c8c'];
const PIXELS_TO_A_POST = 1.5;
const ENLARGE_FROM_PIXELS = 5;
const NIGHT_DIMMING = 0.55;

/** Closer in, outlines that are a mile or two out would mislead more than they help beside real terrain. */
const OUTLINES_OVER_TERRAIN_FROM = 20 * NAUTICAL_MILE;

let hatching: CanvasPattern | null | undefined;

function hatch(pen: Pen): CanvasPattern | null {
  const cell = new OffscreenCanvas(PATTERN_PIXELS, PATTERN_PIXELS);
  const cellPen = penOf(cell);
  cellPen.fillStyle = 'rgb(255 255 255 / 24%)';
  for (let step = 0; step < cell.width; step++) cellPen.fillRect(step, cell.width - 1 - step, 1, 1);
  return pen.createPattern(cell, 'repeat');
}

export function fillHatched(pen: Pen, x: number, y: number, width: number, height: number): void {
  pen.fillStyle = (hatching ??= hatch(pen)) ?? LAND;
  pen.fillRect(x, y, width, height);
}

export function drawTile(
  pen: Pen,
  view: View,
  key: TileKey,
  picture: ImageBitmap | null | undefined,
  sheer = false,
): void {
  if (!picture) return;
  const { north, west, south, east } = tileBox(key);
  const [from, to] = [toWorld({ lat: north, lon: west }), toWorld({ lat: south, lon: east })];
  // The edge pixels are centred on the tile's edge.
  drawPicture(
    pen,
    view,
    picture,
    { left: from.x, top: from.y, right: to.x, bottom: to.y },
    { trim: 0.5, sheer },
  );
}

function drawTerrain(pen: Pen, { view }: Scene): void {
  const box = boxOfExtent(view.extent);
  const level = levelFor(view.metresPerPixel * PIXELS_TO_A_POST);
  const enlarged = POST_METRES / view.metresPerPixel >= ENLARGE_FROM_PIXELS;
  const tiles = tilesIn(box, level).map((key) => [key, reliefPicture(key, enlarged)] as const);
  // After a change of range, what was shaded for the last one stands in.
  if (tiles.some(([, picture]) => picture === undefined)) {
    for (const other of [level + 1, level - 1, ...(enlarged ? [0] : [])].filter(
      (each) => each >= 0 && each <= COARSEST_LEVEL,
    ))
      for (const key of tilesIn(box, other)) drawTile(pen, view, key, PICTURES.plain.peek(nameOfTile(key)));
  }
  for (const [key, picture] of tiles) drawTile(pen, view, key, picture);
}

/** Land and sea, hatched, and over them the shaded terrain. So the hatching stays wherever no height is known. */
export const terrainLayer: Layer = {
  watch: ({ ground }) =>
    allOf(...[outlinesArrive, PICTURES.plain, PICTURES.enlarged].map((each) => each.watch(ground))),

  ground(pen, scene) {
    const { view, range } = scene;
    // Real coasts have no place in a made-up land.
    const outlines = shownData().madeUp ? undefined : outlinesNow();
    pen.fillStyle = outlines ? WATER : LAND;
    pen.fillRect(0, 0, view.width, view.height);
    if (outlines) {
      pen.fillStyle = LAND;
      pen.fill(pathOf(view, outlines.land, true), 'evenodd');
      stroke(pen, pathOf(view, outlines.coasts), { colour: SHORE, width: 1 });
      pen.fillStyle = WATER;
      pen.fill(pathOf(view, outlines.lakes, true), 'evenodd');
      stroke(pen, pathOf(view, outlines.rivers), { colour: RIVER, width: 1 });
    }
    fillHatched(pen, 0, 0, view.width, view.height);
    if (hasTerrain()) {
      drawTerrain(pen, scene);
      if (range >= OUTLINES_OVER_TERRAIN_FROM && outlines)
        stroke(pen, pathOf(view, outlines.lakes, true), { colour: SHORE, width: 1 });
    }
    if (outlines)
      stroke(pen, pathOf(view, outlines.borders), { colour: BORDER, width: 1, dash: [8, 3, 2, 3] });
  },
};

/** Pictures take no colours from the theme, so all that lies below this layer is dimmed here. */
export const dimmerLayer: Layer = {
  ground(pen, { view, palette }) {
    const light = palette.brightness * (palette.night ? NIGHT_DIMMING : 1);
    if (light >= 1) return;
    pen.fillStyle = `rgb(0 0 0 / ${1 - light})`;
    pen.fillRect(0, 0, view.width, view.height);
  },
};
