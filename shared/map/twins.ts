import { roughDistance } from '../geo/geodesy';
import { type Airport, isAirfield, type Place } from './model';

/** Two files put the same airfield at its reference point, its threshold or its club house. */
const SAME_FIELD_M = 600;
const SAME_CODE_M = 5000;

function areTwins(a: Airport, b: Airport): boolean {
  if (Math.abs(a.lat - b.lat) > 0.05) return false;
  return roughDistance(a, b) < (a.code !== '' && a.code === b.code ? SAME_CODE_M : SAME_FIELD_M);
}

function merged(first: Airport, second: Airport): Airport {
  return {
    ...second,
    ...first,
    runways: first.runways.length > 0 ? first.runways : second.runways,
    frequencies: first.frequencies.length > 0 ? first.frequencies : second.frequencies,
  };
}

/** Joins lists of places. What an earlier list has already is not repeated, but may fill that one's gaps. */
export function withoutTwins(lists: readonly (readonly Place[])[]): Place[] {
  const kept = new Map<string, Place>();
  for (const list of lists) {
    const earlier = list.length > 0 ? [...kept.values()].filter(isAirfield) : [];
    for (const place of list) {
      if (kept.has(place.id)) continue;
      const twin = isAirfield(place) && earlier.find((airport) => areTwins(airport, place));
      if (twin) kept.set(twin.id, merged(twin, place));
      else kept.set(place.id, place);
    }
  }
  return [...kept.values()];
}
