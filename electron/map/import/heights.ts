import { InputError } from '#shared/errors';
import { wrapLongitude } from '#shared/geo/point';
import { isKnown, postsPerDegree, VOID } from '#shared/map/terrain';
import type { Draft } from '../store/set-file';
import { type Grid, writeTerrain } from '../store/terrain';
import type { Imported } from './importer';

const HIGHEST_M = 9000;
const DEEPEST_M = -11_500;
/** More than this is no blemish, but another unit or byte order. */
const MOST_IMPOSSIBLE = 0.001;

/** Stores a grid of heights, in which one that no place on Earth has becomes a void. */
export function importGrid(draft: Draft, grid: Grid): Imported {
  const { level, left, top, width, height, posts } = grid;
  let [records, skipped, voids] = [0, 0, 0];
  for (let at = 0; at < posts.length; at++) {
    const post = posts[at] ?? VOID;
    if (!isKnown(post)) voids++;
    else if (post >= DEEPEST_M && post <= HIGHEST_M) records++;
    else {
      posts[at] = VOID;
      skipped++;
    }
  }
  if (skipped > MOST_IMPOSSIBLE * posts.length) throw new InputError('its numbers are not heights in metres');
  if (records === 0) throw new InputError('it holds no heights');
  writeTerrain(draft, grid);
  const scale = postsPerDegree(level);
  const east = (left + width - 1) / scale - 180;
  const coverage = {
    south: 90 - (top + height - 1) / scale,
    west: wrapLongitude(left / scale - 180),
    north: 90 - top / scale,
    east: east === 180 ? east : wrapLongitude(east),
  };
  return { kind: 'terrain', records, skipped, voids, remarks: [], coverage };
}
