import type { Box } from '../geo/box';
import { type LatLon, wrapLongitude } from '../geo/point';
import type { Layer } from './layer';
import { Recent } from './recent';
import {
  FINE_LEVEL,
  interpolate,
  isKnown,
  locate,
  NO_DATA,
  postsPerDegree,
  type TerrainTile,
  TILE_CELLS,
  TILE_POSTS,
  tileBox,
  type TileKey,
  tileName,
  tilesIn,
  VOID,
} from './terrain';

/** A `void` is a hole in data that covers the place. Neither is ever sea. */
export type Elevation = number | 'void' | 'no data';

export interface Highest {
  /** Of the posts that are known, if any is. */
  readonly metres: number | undefined;
  /** False if any post is a void or has no data. */
  readonly isComplete: boolean;
}

/** About 4 MB. */
const TILES_KEPT = 96;

/** The terrain of several layers as one. Where they overlap, the higher counts. */
export class Relief {
  private readonly tiles = new Recent<string, TerrainTile | undefined>(TILES_KEPT);
  private readonly terrain: readonly Layer[];

  constructor(layers: readonly Layer[]) {
    this.terrain = layers.filter((layer) => 'terrainTile' in layer);
  }

  /** Whether any is installed, wherever it lies. */
  get hasTerrain(): boolean {
    return this.terrain.length > 0;
  }

  /** It is shared, and must not be changed. */
  terrainTile(key: TileKey): TerrainTile | undefined {
    return this.tiles.get(tileName(key), () => {
      const [first, ...others] = this.terrain.flatMap((layer) => layer.terrainTile?.(key) ?? []);
      return first && others.reduce((a, b) => a.map((post, at) => Math.max(post, b[at] ?? NO_DATA)), first);
    });
  }

  /** In metres above sea level, from the finest data there. It may be the sea floor: see `surfaceOf`. */
  elevationAt(point: LatLon): Elevation {
    let best = NO_DATA;
    for (const level of [FINE_LEVEL, 0]) {
      const place = locate(point, level);
      const tile = this.terrainTile(place);
      if (tile) best = Math.max(best, interpolate(tile, place.column, place.row));
      if (isKnown(best)) return best;
    }
    return best === VOID ? 'void' : 'no data';
  }

  /** Of the posts in a box and those just around it. A coarser level is quicker, reaches wider and hides small voids. */
  highestIn(box: Box, level = 0): Highest {
    const scale = postsPerDegree(level);
    const width = box.east - box.west + (box.west > box.east ? 360 : 0);
    let [highest, lowest] = [NO_DATA, Infinity];
    for (const key of tilesIn(box, level)) {
      const tile = this.terrainTile(key);
      if (!tile) {
        lowest = NO_DATA;
        continue;
      }
      const { north, west } = tileBox(key);
      const fromWest = wrapLongitude(box.west - west);
      const [left, right] = postsBetween(fromWest * scale, (fromWest + width) * scale);
      const [top, bottom] = postsBetween((north - box.north) * scale, (north - box.south) * scale);
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          const post = tile[row * TILE_POSTS + column] ?? NO_DATA;
          if (post > highest) highest = post;
          if (post < lowest) lowest = post;
        }
      }
    }
    return {
      metres: isKnown(highest) ? highest : undefined,
      isComplete: isKnown(highest) && isKnown(lowest),
    };
  }
}

function postsBetween(from: number, to: number): [number, number] {
  return [Math.max(0, Math.floor(from)), Math.min(TILE_CELLS, Math.ceil(to))];
}
