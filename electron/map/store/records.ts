// Records stay on the disk as JSON. Memory holds only where each is, and the indexes that lead to it.
import Flatbush from 'flatbush';
import { type Box, splitAtDateLine } from '#shared/geo/box';
import { Recent } from '#shared/map/recent';
import type { Draft, SetFile } from './set-file';

const RECORDS_KEPT = 2000;

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

export function lazily<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** They must be the first thing in the draft. */
export function writeRecords(draft: Draft, records: readonly unknown[]): void {
  const ends = Uint32Array.from(records, (record) => {
    const [offset, length] = draft.append(Buffer.from(JSON.stringify(record)));
    return offset + length;
  });
  draft.addPart('ends', bytesOf(ends));
}

export function recordReader(file: SetFile): (index: number) => unknown {
  const ends = lazily(() => new Uint32Array(file.part('ends').buffer));
  const recent = new Recent<number, unknown>(RECORDS_KEPT);
  return (index) =>
    recent.get(index, (): unknown => {
      const [start, end] = [ends()[index - 1] ?? 0, ends()[index] ?? 0];
      return JSON.parse(file.read([start, end - start]).toString());
    });
}

/** Wider than the rounding of a 32-bit number of degrees. */
const MARGIN_DEGREES = 1e-4;

/** A box across the date line is indexed as going right round, so whoever searches must check what is found. */
export function writeBoxes(draft: Draft, boxes: readonly Box[]): void {
  const index = new Flatbush(boxes.length, undefined, Float32Array);
  for (const { south, west, north, east } of boxes) {
    if (west > east) index.add(-180, south, 180, north);
    else index.add(west, south, east, north);
  }
  index.finish();
  draft.addPart('boxes', new Uint8Array(index.data));
}

export function boxSearcher(file: SetFile): (box: Box) => number[] {
  const index = lazily(() => Flatbush.from(file.part('boxes').buffer));
  return (box) =>
    splitAtDateLine(box).flatMap(({ south, west, north, east }) =>
      index().search(
        west - MARGIN_DEGREES,
        south - MARGIN_DEGREES,
        east + MARGIN_DEGREES,
        north + MARGIN_DEGREES,
      ),
    );
}

/** The first place in a sorted list whose value is at least this. */
export function firstAtLeast(sorted: Uint32Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? 0) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
