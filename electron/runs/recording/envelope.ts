import { z } from 'zod';
import { pack, unpack } from './format';

export interface Grid {
  readonly start: number;
  readonly bucketMs: number;
  readonly count: number;
}

/** The lowest and the highest value of each signal in each of a row of time buckets, so no peak is lost. */
export interface Envelope extends Grid {
  /** Low and high for each bucket in turn. Both are NaN where the signal had no value. */
  readonly columns: Map<string, Float32Array>;
}

export const FINE = { bucketMs: 250, count: 40 } as const;
export const COARSE = { bucketMs: 5000, count: 60 } as const;

export const spanOf = ({ bucketMs, count }: Omit<Grid, 'start'>): number => bucketMs * count;
export const endOf = (grid: Grid): number => grid.start + spanOf(grid);

export function emptyEnvelope({ start, bucketMs, count }: Grid): Envelope {
  return { start, bucketMs, count, columns: new Map() };
}

/** The block of this shape that holds the time `t`. */
export function blockAt(t: number, shape: Omit<Grid, 'start'>): Envelope {
  return emptyEnvelope({ ...shape, start: t - (t % spanOf(shape)) });
}

export function columnOf(envelope: Envelope, signal: string): Float32Array {
  let column = envelope.columns.get(signal);
  if (!column) envelope.columns.set(signal, (column = new Float32Array(2 * envelope.count).fill(NaN)));
  return column;
}

export function widen(column: Float32Array, bucket: number, low: number, high: number): void {
  if (Number.isNaN(low)) return;
  // Negated, so that an empty bucket takes any value.
  if (!((column[2 * bucket] ?? NaN) <= low)) column[2 * bucket] = low;
  if (!((column[2 * bucket + 1] ?? NaN) >= high)) column[2 * bucket + 1] = high;
}

/** Widens `target` to take in `source`, whose buckets are no longer than its own. Repeating it does no harm. */
export function merge(
  target: Envelope,
  source: Envelope,
  signals: Iterable<string> = source.columns.keys(),
): void {
  for (const signal of signals) {
    const from = source.columns.get(signal);
    if (!from) continue;
    const into = columnOf(target, signal);
    for (let index = 0; index < source.count; index++) {
      const bucket = Math.floor((source.start + index * source.bucketMs - target.start) / target.bucketMs);
      if (bucket < 0 || bucket >= target.count) continue;
      widen(into, bucket, from[2 * index] ?? NaN, from[2 * index + 1] ?? NaN);
    }
  }
}

const headSchema = z.object({
  start: z.number(),
  bucketMs: z.number().positive(),
  count: z.int().positive().max(10_000),
  signals: z.array(z.string()),
});

export function encodeEnvelope({ columns, ...grid }: Envelope): Buffer {
  const bytes = [...columns.values()].map(
    (column) => new Uint8Array(column.buffer, column.byteOffset, column.byteLength),
  );
  return pack({ ...grid, signals: [...columns.keys()] }, ...bytes);
}

/** Every signal if `wanted` is left out. */
export function decodeEnvelope(data: Buffer, wanted?: readonly string[]): Envelope {
  const { head, body } = unpack(data);
  const { signals, ...grid } = headSchema.parse(head);
  const bytes = 2 * grid.count * Float32Array.BYTES_PER_ELEMENT;
  const columns = new Map<string, Float32Array>();
  signals.forEach((signal, index) => {
    if (wanted && !wanted.includes(signal)) return;
    const copy = new Uint8Array(body.subarray(index * bytes, (index + 1) * bytes));
    columns.set(signal, new Float32Array(copy.buffer));
  });
  return { ...grid, columns };
}
