import { GRID_ROWS, GRID_STEP } from './geoid-grid';
import { wrapLongitude, type LatLon } from './point';

const parsed: (number[] | undefined)[] = [];

const postAt = (row: number, column: number): number =>
  (parsed[row] ??= GRID_ROWS[row]?.split(' ').map(Number))?.[column] ?? 0;

/** How far sea level lies above the WGS84 ellipsoid, in metres. */
export function geoidHeight({ lat, lon }: LatLon): number {
  const [y, x] = [
    (Math.min(90, Math.max(-90, lat)) + 90) / GRID_STEP,
    (wrapLongitude(lon) + 180) / GRID_STEP,
  ];
  const [row, column] = [Math.floor(y), Math.floor(x)];
  const along = (at: number): number => postAt(at, column) * (1 - (x % 1)) + postAt(at, column + 1) * (x % 1);
  return along(row) * (1 - (y % 1)) + along(row + 1) * (y % 1);
}
