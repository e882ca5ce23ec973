import type { LatLon } from '../geo/point';
import { distanceToEdge, flattenRing } from '../geo/polygon';

/** Douglas and Peucker's method: no point that is left out lies farther than `tolerance` metres from what remains. */
export function simplifyRing(ring: readonly LatLon[], tolerance: number): readonly LatLon[] {
  const [origin] = ring;
  if (!origin || tolerance <= 0) return ring;
  const flat = flattenRing([...ring, origin], origin);
  const kept = new Set([0]);
  const spans: [number, number][] = [[0, ring.length]];
  for (const [from, to] of spans) {
    const chord = [flat[from], flat[to]].filter((end) => end !== undefined);
    let [farthest, widest] = [0, tolerance];
    flat.slice(from + 1, to).forEach((point, offset) => {
      const gap = distanceToEdge(chord, point);
      if (gap > widest) [farthest, widest] = [from + 1 + offset, gap];
    });
    if (farthest === 0) continue;
    kept.add(farthest);
    spans.push([from, farthest], [farthest, to]);
  }
  // An airspace smaller than the tolerance still needs an outline.
  return kept.size < 3
    ? simplifyRing(ring, tolerance < 1 ? 0 : tolerance / 4)
    : ring.filter((_, at) => kept.has(at));
}
