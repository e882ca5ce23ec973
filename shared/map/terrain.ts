// Terrain is a grid of posts in latitude and longitude, cut into square tiles at several levels of detail.
import type { Box } from '../geo/box';
import { type LatLon, wrapLongitude } from '../geo/point';

export const TILE_CELLS = 150;
/** Neighbours share their edge, so that a tile can be interpolated by itself. */
export const TILE_POSTS = TILE_CELLS + 1;

/** Both are below any height, so the larger of two posts is always the better informed. */
export const NO_DATA = -32768;
export const VOID = -32767;
export const isKnown = (post: number): boolean => post > VOID;

/** Level 0 has a post every 3″, and each level above has half as many, each the highest of those that it stands for. */
export const COARSEST_LEVEL = 4;
/** A post every 1″. It exists only where such data was imported. */
export const FINE_LEVEL = -1;

/** Tiles count east from 180° W, and south from the north pole. */
export interface TileKey {
  readonly level: number;
  readonly x: number;
  readonly y: number;
}

/** `TILE_POSTS` rows from north to south, each from west to east, in metres above sea level. */
export type TerrainTile = Int16Array;

export const postsPerDegree = (level: number): number => (level === FINE_LEVEL ? 3600 : 1200 / 2 ** level);
export const tilesPerDegree = (level: number): number => postsPerDegree(level) / TILE_CELLS;
export const tileName = ({ level, x, y }: TileKey): string => `${level}/${x}/${y}`;

export function tileBox({ level, x, y }: TileKey): Box {
  const count = tilesPerDegree(level);
  return {
    south: 90 - (y + 1) / count,
    west: x / count - 180,
    north: 90 - y / count,
    east: (x + 1) / count - 180,
  };
}

/** The tile that holds a point, and where in it the point lies, in posts. */
export function locate({ lat, lon }: LatLon, level: number): TileKey & { column: number; row: number } {
  const count = tilesPerDegree(level);
  const [east, south] = [(wrapLongitude(lon) + 180) * count, (90 - lat) * count];
  const [x, y] = [Math.floor(east), Math.floor(south)];
  return { level, x, y, column: (east - x) * TILE_CELLS, row: (south - y) * TILE_CELLS };
}

export function tilesIn({ south, west, north, east }: Box, level: number): TileKey[] {
  const count = tilesPerDegree(level);
  const [left, top] = [Math.floor((west + 180) * count), Math.floor((90 - north) * count)];
  const right = Math.max(left + 1, Math.ceil((east + (west > east ? 540 : 180)) * count));
  const bottom = Math.max(top + 1, Math.ceil((90 - south) * count));
  const keys: TileKey[] = [];
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++) keys.push({ level, x: x % (360 * count), y });
  return keys;
}

/** A share of a post so small that it is only rounding. */
const NEGLIGIBLE = 1e-6;

/** Between the four posts around a place in a tile. It is `VOID` or `NO_DATA` if one that counts is. */
export function interpolate(tile: TerrainTile, column: number, row: number): number {
  const left = Math.min(Math.floor(column), TILE_CELLS - 1);
  const top = Math.min(Math.floor(row), TILE_CELLS - 1);
  let height = 0;
  for (let corner = 0; corner < 4; corner++) {
    const [x, y] = [left + (corner & 1), top + (corner >> 1)];
    const share = (1 - Math.abs(column - x)) * (1 - Math.abs(row - y));
    if (share < NEGLIGIBLE) continue;
    const post = tile[y * TILE_POSTS + x] ?? NO_DATA;
    if (!isKnown(post)) return post;
    height += share * post;
  }
  return height;
}

/** Some sources give the sea floor, and none says where water is. Taking all below sea level as water errs high. */
export const surfaceOf = (elevation: number): number => Math.max(0, elevation);
