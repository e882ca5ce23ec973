import { type Box, boxContains, boxesOverlap } from '../geo/box';
import type { LatLon } from '../geo/point';
import { type Airspace, type Place, type Rank, rankOf } from './model';
import { matchOf, searchTextOf } from './search';
import { NO_DATA, postsPerDegree, type TerrainTile, TILE_POSTS, tileBox, type TileKey } from './terrain';

/** One body of map data, such as an imported file. A `World` lays any number of them together. */
export interface Layer {
  placesIn?(box: Box, minRank: Rank): readonly Place[];
  airspacesIn?(box: Box): readonly Airspace[];
  /** At least the best `limit` of those that match words which `searchWords` has prepared. */
  search?(words: string, limit: number, near?: LatLon): readonly Place[];
  terrainTile?(key: TileKey): TerrainTile | undefined;
}

export interface MapContents {
  readonly places?: readonly Place[];
  readonly airspaces?: readonly Airspace[];
  /** In metres, or `VOID` or `NO_DATA`. */
  readonly elevation?: (point: LatLon) => number;
}

function sampledTile(key: TileKey, elevation: (point: LatLon) => number): TerrainTile | undefined {
  const { north, west } = tileBox(key);
  const step = 1 / postsPerDegree(key.level);
  const tile = new Int16Array(TILE_POSTS ** 2);
  for (let row = 0, post = 0; row < TILE_POSTS; row++)
    for (let column = 0; column < TILE_POSTS; column++)
      tile[post++] = Math.round(elevation({ lat: north - row * step, lon: west + column * step }));
  return tile.some((post) => post !== NO_DATA) ? tile : undefined;
}

export function memoryLayer({ places, airspaces, elevation }: MapContents): Layer {
  const layer: Layer = {};
  if (places) {
    layer.placesIn = (box, minRank) =>
      places.filter((place) => rankOf(place) >= minRank && boxContains(box, place));
    layer.search = (words) => places.filter((place) => matchOf(searchTextOf(place), words) > 0);
  }
  if (airspaces) layer.airspacesIn = (box) => airspaces.filter((airspace) => boxesOverlap(airspace.box, box));
  if (elevation) layer.terrainTile = (key) => (key.level < 0 ? undefined : sampledTile(key, elevation));
  return layer;
}
