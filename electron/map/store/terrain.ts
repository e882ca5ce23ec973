import { deflateSync, inflateSync } from 'node:zlib';
import { boxesOverlap } from '#shared/geo/box';
import type { Layer } from '#shared/map/layer';
import {
  COARSEST_LEVEL,
  FINE_LEVEL,
  NO_DATA,
  postsPerDegree,
  type TerrainTile,
  TILE_CELLS,
  TILE_POSTS,
  tileBox,
  tileName,
  tilesPerDegree,
  VOID,
} from '#shared/map/terrain';
import { bytesOf, lazily } from './records';
import type { Draft, SetFile, Span } from './set-file';

/** A rectangle of one level's posts, which count east from 180° W and south from the north pole. */
export interface Grid {
  readonly level: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly posts: Int16Array;
}

/** Each post takes the highest of the nine around it, so no summit is lost. Level 0 is flown by, and keeps voids too. */
function thinned(grid: Grid): Grid {
  const level = grid.level + 1;
  const factor = postsPerDegree(grid.level) / postsPerDegree(level);
  const [left, top] = [Math.ceil((grid.left - 1) / factor), Math.ceil((grid.top - 1) / factor)];
  const width = Math.floor((grid.left + grid.width) / factor) - left + 1;
  const height = Math.floor((grid.top + grid.height) / factor) - top + 1;
  const keepsVoids = grid.level === FINE_LEVEL;
  const posts = new Int16Array(width * height);
  for (let row = 0, at = 0; row < height; row++) {
    const y = (top + row) * factor - grid.top;
    for (let column = 0; column < width; column++) {
      const x = (left + column) * factor - grid.left;
      let highest = NO_DATA;
      let hasVoid = false;
      for (let down = Math.max(0, y - 1); down <= y + 1 && down < grid.height; down++) {
        for (let across = Math.max(0, x - 1); across <= x + 1 && across < grid.width; across++) {
          const post = grid.posts[down * grid.width + across] ?? NO_DATA;
          highest = Math.max(highest, post);
          hasVoid ||= post === VOID;
        }
      }
      posts[at++] = keepsVoids && hasVoid ? VOID : highest;
    }
  }
  return { level, left, top, width, height, posts };
}

function cut({ left, top, width, height, posts }: Grid, x: number, y: number): TerrainTile {
  const tile = new Int16Array(TILE_POSTS ** 2).fill(NO_DATA);
  const [offsetX, offsetY] = [x * TILE_CELLS - left, y * TILE_CELLS - top];
  const [from, to] = [Math.max(0, offsetX), Math.min(width, offsetX + TILE_POSTS)];
  for (let row = Math.max(0, offsetY); row < Math.min(height, offsetY + TILE_POSTS); row++)
    tile.set(
      posts.subarray(row * width + from, row * width + to),
      (row - offsetY) * TILE_POSTS + from - offsetX,
    );
  return tile;
}

/** A tile that shares only an edge with the grid is written too, since the file that fills it may lack that edge. */
export function writeTerrain(draft: Draft, finest: Grid): void {
  const directory: Record<string, Span> = {};
  for (let grid = finest; ; grid = thinned(grid)) {
    const { level, left, top, width, height } = grid;
    const around = 360 * tilesPerDegree(level);
    for (let y = Math.ceil(top / TILE_CELLS) - 1; y * TILE_CELLS < top + height; y++) {
      for (let x = Math.ceil(left / TILE_CELLS) - 1; x * TILE_CELLS < left + width; x++) {
        const packed = deflateSync(bytesOf(cut(grid, x, y)), { level: 1 });
        directory[tileName({ level, x: (x + around) % around, y })] = draft.append(packed);
      }
    }
    if (level === COARSEST_LEVEL) break;
  }
  draft.addPart('tiles', Buffer.from(JSON.stringify(directory)));
}

export function terrainLayer(file: SetFile): Layer {
  const directory = lazily(() => JSON.parse(file.part('tiles').toString()) as Record<string, Span>);
  const { coverage } = file.set;
  return {
    terrainTile(key) {
      const box = tileBox(key);
      // Data that ends on the date line shares its edge with the first tile beyond.
      const reach = key.x === 0 ? { ...box, west: 180 } : box;
      const span = coverage && boxesOverlap(coverage, reach) && directory()[tileName(key)];
      return span ? new Int16Array(new Uint8Array(inflateSync(file.read(span))).buffer) : undefined;
    },
  };
}
