import { type LatLon, wrapLongitude } from './point';
import { metresPerDegree } from './projection';

/** In degrees. A box across the date line has `west` greater than `east`. */
export interface Box {
  readonly south: number;
  readonly west: number;
  readonly north: number;
  readonly east: number;
}

function spanning(south: number, west: number, north: number, east: number): Box {
  if (east - west >= 360) return { south, west: -180, north, east: 180 };
  return { south, west: wrapLongitude(west), north, east: east === 180 ? east : wrapLongitude(east) };
}

/** Holds every point within `metres` of the centre. */
export function boxAround({ lat, lon }: LatLon, metres: number): Box {
  // A degree of latitude is shortest at the equator, and one of longitude at the edge nearest a pole.
  const height = metres / metresPerDegree(0).y;
  const south = Math.max(-90, lat - height);
  const north = Math.min(90, lat + height);
  const width = metres / metresPerDegree(Math.max(-south, north)).x;
  return spanning(south, lon - width, north, lon + width);
}

/** Holds a line or a ring of at least one point, each step of which takes the short way round. */
export function boxOf(points: readonly LatLon[]): Box {
  let [south, west, north, east] = [Infinity, Infinity, -Infinity, -Infinity];
  let unwrapped = points[0]?.lon ?? 0;
  for (const { lat, lon } of points) {
    unwrapped = lon + 360 * Math.round((unwrapped - lon) / 360);
    south = Math.min(south, lat);
    north = Math.max(north, lat);
    west = Math.min(west, unwrapped);
    east = Math.max(east, unwrapped);
  }
  return spanning(south, west, north, east);
}

/** The box itself, or its two halves if it crosses the date line, for an index that knows only a plane. */
export function splitAtDateLine(box: Box): Box[] {
  if (box.west <= box.east) return [box];
  return [
    { ...box, east: 180 },
    { ...box, west: -180 },
  ];
}

export function boxContains({ south, west, north, east }: Box, { lat, lon }: LatLon): boolean {
  if (lat < south || lat > north) return false;
  return west <= east ? lon >= west && lon <= east : lon >= west || lon <= east;
}

export function boxesOverlap(a: Box, b: Box): boolean {
  if (a.south > b.north || b.south > a.north) return false;
  return splitAtDateLine(a).some((one) =>
    splitAtDateLine(b).some((other) => one.west <= other.east && other.west <= one.east),
  );
}
