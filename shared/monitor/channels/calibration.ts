import { ABOVE_RANGE, BELOW_RANGE, derive, FAULT, hasValue, type Reading } from '../../signals/reading';
import type { Channel, Point } from './options';

/** An empty tank's sender wanders about its first point. This share of the table's span is no end stop yet. */
const END_MARGIN = 0.05;

export function isCalibrated({ scale, offset, table }: Channel): boolean {
  return (scale ?? offset) !== undefined || table.length > 0;
}

function pointsOf({ table, scale = 1, offset = 0 }: Channel): Point[] {
  return table.length > 1
    ? [...table].sort((a, b) => a.raw - b.raw)
    : [0, 1].map((raw) => ({ raw, value: raw * scale + offset }));
}

function along(points: readonly Point[], raw: number): number {
  const after = points.findIndex((point, place) => place > 0 && point.raw >= raw);
  const [from, to] = after < 0 ? points.slice(-2) : points.slice(after - 1);
  if (!from || !to) return NaN;
  return from.value + ((raw - from.raw) * (to.value - from.value)) / (to.raw - from.raw);
}

/** From a signal's reading to the channel's, before any tare. */
export function calibrationOf(channel: Channel): (raw: Reading) => Reading {
  if (!isCalibrated(channel)) return (raw) => raw;
  const points = pointsOf(channel);
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return () => FAULT;
  // A sender may read less as the tank fills, and then its low end stop is the channel's high one.
  const [low, high] = last.value < first.value ? [ABOVE_RANGE, BELOW_RANGE] : [BELOW_RANGE, ABOVE_RANGE];
  const isBounded = channel.table.length > 1 && channel.beyondTable === 'endStop';
  const margin = END_MARGIN * (last.raw - first.raw);

  return (reading) => {
    if (reading.status === 'below-range') return low;
    if (reading.status === 'above-range') return high;
    if (!isBounded || !hasValue(reading)) return derive([reading], (raw) => along(points, raw));
    if (reading.value < first.raw - margin) return low;
    if (reading.value > last.raw + margin) return high;
    return derive([reading], (raw) => along(points, Math.min(last.raw, Math.max(first.raw, raw))));
  };
}
