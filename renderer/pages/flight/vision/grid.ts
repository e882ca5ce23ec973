import { boxAround } from '#shared/geo/box';
import { wrapLongitude, type LatLon } from '#shared/geo/point';
import { metresPerDegree } from '#shared/geo/projection';
import {
  isKnown,
  NO_DATA,
  postsPerDegree,
  TILE_CELLS,
  TILE_POSTS,
  tileBox,
  tilesIn,
  type TerrainTile,
  type TileKey,
} from '#shared/map/terrain';

export const NEAR_METRES = 10_000;
export const FAR_METRES = 40_000;

/** So that the old grids still reach far enough while the next tiles are on their way. */
const SPARE_METRES = 1500;

/** Tiles joined into one field of posts, so that a ray needs no search. */
export interface Grid {
  readonly north: number;
  readonly west: number;
  readonly perDegree: number;
  readonly columns: number;
  readonly rows: number;
  readonly posts: Int16Array<ArrayBuffer>;
}

export interface Land {
  readonly near: Grid;
  readonly far: Grid;
}

export const buffersOf = ({ near, far }: Land): ArrayBuffer[] => [near.posts.buffer, far.posts.buffer];

const copyOfGrid = (grid: Grid): Grid => ({ ...grid, posts: grid.posts.slice() });
export const copyOf = ({ near, far }: Land): Land => ({ near: copyOfGrid(near), far: copyOfGrid(far) });

export const tilesAround = (place: LatLon): Record<keyof Land, TileKey[]> => ({
  near: tilesIn(boxAround(place, NEAR_METRES + SPARE_METRES), 0),
  far: tilesIn(boxAround(place, FAR_METRES + SPARE_METRES), 1),
});

/** The keys are in rows, as `tilesIn` gives them. */
export function joinTiles(
  keys: readonly TileKey[],
  tileOf: (key: TileKey) => TerrainTile | null | undefined,
): Grid {
  const [first = { level: 0, x: 0, y: 0 }] = keys;
  const across = keys.filter(({ y }) => y === first.y).length;
  const [columns, rows] = [across * TILE_CELLS + 1, (keys.length / across) * TILE_CELLS + 1];
  const posts = new Int16Array(columns * rows).fill(NO_DATA);
  keys.forEach((key, index) => {
    const tile = tileOf(key);
    const corner = (Math.floor(index / across) * columns + (index % across)) * TILE_CELLS;
    for (let row = 0; tile && row < TILE_POSTS; row++)
      posts.set(tile.subarray(row * TILE_POSTS, (row + 1) * TILE_POSTS), corner + row * columns);
  });
  const { north, west } = tileBox(first);
  return { north, west, perDegree: postsPerDegree(first.level), columns, rows, posts };
}

/** A grid that is read in metres east and north of a place. */
export class Ground {
  /** Metres between rows of posts. */
  readonly spacing: number;
  /** Posts to a metre. */
  private readonly postsEast: number;
  private readonly postsNorth: number;
  private readonly column: number;
  private readonly row: number;

  constructor(
    private readonly grid: Grid,
    { lat, lon }: LatLon,
  ) {
    const degree = metresPerDegree(lat);
    this.spacing = degree.y / grid.perDegree;
    this.postsEast = grid.perDegree / degree.x;
    this.postsNorth = 1 / this.spacing;
    this.column = wrapLongitude(lon - grid.west) * grid.perDegree;
    this.row = (grid.north - lat) * grid.perDegree;
  }

  /** NaN where it is not known. */
  heightAt(east: number, north: number): number {
    const { posts, columns, rows } = this.grid;
    const x = this.column + east * this.postsEast;
    const y = this.row - north * this.postsNorth;
    if (!(x >= 0 && y >= 0 && x < columns - 1 && y < rows - 1)) return NaN;
    const at = (y | 0) * columns + (x | 0);
    const a = posts[at] ?? NO_DATA;
    const b = posts[at + 1] ?? NO_DATA;
    const c = posts[at + columns] ?? NO_DATA;
    const d = posts[at + columns + 1] ?? NO_DATA;
    if (!isKnown(Math.min(a, b, c, d))) return NaN;
    const upper = a + (b - a) * (x - (x | 0));
    return upper + (c + (d - c) * (x - (x | 0)) - upper) * (y - (y | 0));
  }
}
