// A ring's last point joins its first. Its edges are straight in latitude and longitude, and take the short way round.
import { type LatLon, wrapLongitude } from './point';
import { metresPerDegree, type XY } from './projection';

/** A ring on the flat sheet around `origin`, in one piece even if it lies on the far side of the Earth. */
export function flattenRing(ring: readonly LatLon[], origin: LatLon): XY[] {
  const scale = metresPerDegree(origin.lat);
  let east = wrapLongitude((ring[0]?.lon ?? 0) - origin.lon);
  return ring.map(({ lat, lon }) => {
    east += wrapLongitude(lon - origin.lon - east);
    return { x: east * scale.x, y: (lat - origin.lat) * scale.y };
  });
}

function forEachEdge(ring: readonly XY[], visit: (from: XY, to: XY) => void): void {
  let from = ring.at(-1);
  for (const to of ring) {
    if (from) visit(from, to);
    from = to;
  }
}

/** By the even-odd rule. */
export function flatRingContains(ring: readonly XY[], { x, y }: XY): boolean {
  let isInside = false;
  forEachEdge(ring, (a, b) => {
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) isInside = !isInside;
  });
  return isInside;
}

export const ringContains = (ring: readonly LatLon[], point: LatLon): boolean =>
  flatRingContains(flattenRing(ring, point), { x: 0, y: 0 });

/** How far from `a` to `b`, from 0 to 1, that segment crosses the one from `c` to `d`, if it does. */
export function segmentCrossing(a: XY, b: XY, c: XY, d: XY): number | undefined {
  const side = ({ x, y }: XY): number => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
  // A corner that lies on the line counts as to its right, so that of its two edges just one crosses.
  if (side(c) > 0 === side(d) > 0) return undefined;
  const share = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / (side(d) - side(c));
  return share >= 0 && share <= 1 ? share : undefined;
}

/** The stretches of a segment that lie within a ring, in order, each as two shares of its length from 0 to 1. */
export function stretchesWithin(ring: readonly XY[], from: XY, to: XY): [number, number][] {
  const cuts = [0, 1];
  forEachEdge(ring, (c, d) => {
    const share = segmentCrossing(from, to, c, d);
    if (share !== undefined) cuts.push(share);
  });
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).flatMap((end, index): [number, number][] => {
    const start = cuts[index] ?? 0;
    const middle = (start + end) / 2;
    const point = { x: from.x + (to.x - from.x) * middle, y: from.y + (to.y - from.y) * middle };
    return end > start && flatRingContains(ring, point) ? [[start, end]] : [];
  });
}

/** From inside or outside. */
export function distanceToEdge(ring: readonly XY[], { x, y }: XY): number {
  let least = Infinity;
  forEachEdge(ring, (a, b) => {
    const [east, north] = [b.x - a.x, b.y - a.y];
    const along = ((x - a.x) * east + (y - a.y) * north) / (east ** 2 + north ** 2 || 1);
    const share = Math.min(1, Math.max(0, along));
    least = Math.min(least, (a.x + east * share - x) ** 2 + (a.y + north * share - y) ** 2);
  });
  return Math.sqrt(least);
}
