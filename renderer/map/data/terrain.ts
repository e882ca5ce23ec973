import type { LatLon } from '#shared/geo/point';
import {
  COARSEST_LEVEL,
  interpolate,
  isKnown,
  locate,
  tileName,
  type TerrainTile,
  type TileKey,
} from '#shared/map/terrain';
import { fetchTerrainTile } from '../../store/map-data';
import { Cache } from './cache';
import { shownData } from './source';

/** About 4 MB of heights, shared by all that reads terrain on a page. */
export const terrainTiles = new Cache<TerrainTile>(96);

export const nameOfTile = (key: TileKey): string => `${shownData().revision} ${tileName(key)}`;

export function hasTerrain(): boolean {
  const { madeUp, sets } = shownData();
  return madeUp || sets.some(({ kind }) => kind === 'terrain');
}

/** Null where there is no data. Undefined until it has come, which `terrainTiles.watch` tells. */
export function terrainTile(key: TileKey): TerrainTile | null | undefined {
  const { madeUp } = shownData();
  return hasTerrain() ? terrainTiles.get(nameOfTile(key), () => fetchTerrainTile(key, madeUp)) : null;
}

/** In metres above sea level. Undefined over a void, with no data, and until the tile has come. */
export function elevationAt(position: LatLon, level = 0): number | undefined {
  const place = locate(position, level);
  const tile = terrainTile(place);
  const height = tile ? interpolate(tile, place.column, place.row) : undefined;
  return height !== undefined && isKnown(height) ? height : undefined;
}

export const POST_METRES = 92.6;

/** The finest level whose posts are at least this far apart. */
export function levelFor(metres: number): number {
  return Math.max(0, Math.min(COARSEST_LEVEL, Math.ceil(Math.log2(metres / POST_METRES))));
}
