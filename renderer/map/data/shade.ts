import { isKnown, NO_DATA, TILE_CELLS, TILE_POSTS, type TerrainTile } from '#shared/map/terrain';

export interface ShadeJob {
  readonly tile: TerrainTile;
  /** Metres between posts, eastwards and southwards. */
  readonly spacing: { readonly x: number; readonly y: number };
  /** Pixels to a cell. More than one keeps a shore sharp at close range. */
  readonly zoom: number;
  /** For each post, whether it is surely land even if it is not above sea level. */
  readonly inland?: Uint8Array;
}

type Colour = readonly [red: number, green: number, blue: number];

export const SEA: Colour = [10, 30, 56];

/** By height in metres. Dark and quiet, with nothing near amber or red. */
const TINTS: readonly (readonly [number, Colour])[] = [
  [0, [34, 56, 40]],
  [400, [48, 66, 44]],
  [900, [68, 72, 52]],
  [1600, [80, 74, 62]],
  [2500, [88, 86, 84]],
  [4000, [116, 120, 126]],
];
const TINT_STEP = 10;

const RAMP = Array.from({ length: 4000 / TINT_STEP }, (_, index): Colour => {
  const above = TINTS.findIndex(([height]) => height > index * TINT_STEP);
  const [[from, low] = [0, SEA], [to, high] = [1, SEA]] = TINTS.slice(above - 1);
  const mix = (part: 0 | 1 | 2): number =>
    low[part] + ((high[part] - low[part]) * (index * TINT_STEP - from)) / (to - from);
  return [mix(0), mix(1), mix(2)];
});

/** The light at each post, from the north-west. It is 1 on the flat. */
function lightOn({ tile, spacing }: ShadeJob): Float32Array {
  // Thinning flattens slopes, so a coarse tile's are stretched.
  const stretch = 1.5 * (spacing.y / 90) ** 0.35;
  const slope = (post: number, step: number, place: number, metres: number): number => {
    const before = place > 0 ? 1 : 0;
    const after = place < TILE_CELLS ? 1 : 0;
    const from = tile[post - before * step] ?? NO_DATA;
    const to = tile[post + after * step] ?? NO_DATA;
    return isKnown(from) && isKnown(to)
      ? (Math.max(0, to) - Math.max(0, from)) / ((before + after) * metres)
      : 0;
  };
  return new Float32Array(tile.length).map((_, post) => {
    const east = slope(post, 1, post % TILE_POSTS, spacing.x);
    const south = slope(post, TILE_POSTS, Math.floor(post / TILE_POSTS), spacing.y);
    return 1 + 0.6 * Math.tanh(0.7 * stretch * (east + south));
  });
}

/** The posts at or below sea level that water can reach from the tile's edge. Any others are hollows, or the survey's noise. */
function seaOn({ tile, inland }: ShadeJob): Uint8Array {
  const sea = new Uint8Array(tile.length);
  const reached = Array.from({ length: TILE_POSTS }, (_, at) => [
    at,
    at * TILE_POSTS,
    at * TILE_POSTS + TILE_CELLS,
    tile.length - 1 - at,
  ]).flat();
  for (let post = reached.pop(); post !== undefined; post = reached.pop()) {
    if ((tile[post] ?? 1) > 0 || sea[post] || inland?.[post]) continue;
    sea[post] = 1;
    // A step off one side comes on at the other, which is an edge too.
    reached.push(post - 1, post + 1, post - TILE_POSTS, post + TILE_POSTS);
  }
  return sea;
}

export const sideOf = (zoom: number): number => TILE_CELLS * zoom + 1;

/** A picture whose corner pixels are centred on the corner posts. It is clear wherever the height is not known. */
export function shade(job: ShadeJob): Uint8ClampedArray<ArrayBuffer> {
  const { tile, zoom } = job;
  const [side, light, sea] = [sideOf(zoom), lightOn(job), seaOn(job)];
  const pixels = new Uint8ClampedArray(side * side * 4);
  for (let y = 0, at = 0; y < side; y++) {
    for (let x = 0; x < side; x++, at += 4) {
      const across = (x % zoom) / zoom;
      const down = (y % zoom) / zoom;
      const first = Math.floor(y / zoom) * TILE_POSTS + Math.floor(x / zoom);
      let height = 0;
      let lit = 0;
      let land = 0;
      for (let corner = 0; corner < 4; corner++) {
        const share = (corner & 1 ? across : 1 - across) * (corner & 2 ? down : 1 - down);
        if (share === 0) continue;
        const post = first + (corner & 1) + (corner >> 1) * TILE_POSTS;
        const own = tile[post] ?? NO_DATA;
        height += isKnown(own) ? share * Math.max(0, own) : NaN;
        lit += share * (light[post] ?? 1);
        if (!sea[post]) land += share;
      }
      if (Number.isNaN(height)) continue;
      const tint = RAMP[Math.min(RAMP.length - 1, Math.floor(height / TINT_STEP))] ?? SEA;
      const dry = Math.max(0, Math.min(1, 0.5 + (land - 0.5) * zoom));
      pixels[at] = tint[0] * lit * dry + SEA[0] * (1 - dry);
      pixels[at + 1] = tint[1] * lit * dry + SEA[1] * (1 - dry);
      pixels[at + 2] = tint[2] * lit * dry + SEA[2] * (1 - dry);
      pixels[at + 3] = 255;
    }
  }
  return pixels;
}
