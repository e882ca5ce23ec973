import { STEP_MS } from '#shared/monitor/monitor';

/** Places in a series, from `from` up to but not including `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const SAMPLES_PER_SECOND = 1000 / STEP_MS;

export const secondsIn = ({ from, to }: Span): number => (to - from) / SAMPLES_PER_SECOND;

export const lengthOf = (spans: readonly Span[]): number =>
  spans.reduce((sum, { from, to }) => sum + to - from, 0);

export const placesIn = ({ from, to }: Span): number[] =>
  Array.from({ length: to - from }, (_, index) => from + index);

export interface Summary {
  readonly min: number;
  readonly mean: number;
  readonly max: number;
  /** The integral over time in hours, which turns litres an hour into litres. */
  readonly total: number;
}

/** One signal at every step of a run. NaN stands wherever it had no valid value, and in any figure made from none. */
export class Series {
  private values = new Float32Array(0);

  at(index: number): number {
    return this.values[index] ?? NaN;
  }

  set(index: number, value: number): void {
    if (index >= this.values.length) {
      const grown = new Float32Array(Math.ceil(1.5 * index) + 1024).fill(NaN);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[index] = value;
  }

  /** The same values, counted from the start of a span. */
  part({ from, to }: Span): Series {
    const part = new Series();
    part.values = this.values.subarray(from, to);
    return part;
  }

  /** Gives the places after `index` the value that it has. */
  repeat(index: number, times: number): void {
    const value = this.at(index);
    if (Number.isNaN(value)) return;
    this.set(index + times, value);
    this.values.fill(value, index, index + times);
  }

  summary(...spans: readonly Span[]): Summary {
    let [min, max, sum, count] = [Infinity, -Infinity, 0, 0];
    for (const { from, to } of spans) {
      for (let index = from; index < to; index++) {
        const value = this.at(index);
        if (Number.isNaN(value)) continue;
        min = Math.min(min, value);
        max = Math.max(max, value);
        sum += value;
        count++;
      }
    }
    if (count === 0) return { min: NaN, mean: NaN, max: NaN, total: NaN };
    return { min, mean: sum / count, max, total: sum / SAMPLES_PER_SECOND / 3600 };
  }

  /** The first place where the test holds, or NaN. */
  find({ from, to }: Span, test: (value: number) => boolean): number {
    for (let index = from; index < to; index++) if (test(this.at(index))) return index;
    return NaN;
  }

  /** The stretches over which `keyOf` stays the same. Missing data ends none of them. */
  spells<Key>({ from, to }: Span, keyOf: (value: number) => Key): (Span & { readonly key: Key })[] {
    const spells: { from: number; to: number; key: Key }[] = [];
    for (let index = from; index < to; index++) {
      if (Number.isNaN(this.at(index))) continue;
      const key = keyOf(this.at(index));
      const last = spells.at(-1);
      if (last?.key === key) last.to = index + 1;
      else spells.push({ from: index, to: index + 1, key });
    }
    return spells;
  }

  /** The stretches of at least `minSeconds` over which it moves by no more than `band` of its value. */
  plateaus({ from, to }: Span, band: number, minSeconds: number): Span[] {
    const plateaus: Span[] = [];
    for (let start = from; start < to;) {
      let [end, low, high] = [start, Infinity, -Infinity];
      for (; end < to; end++) {
        [low, high] = [Math.min(low, this.at(end)), Math.max(high, this.at(end))];
        if (!(high - low <= band * high)) break;
      }
      const held = secondsIn({ from: start, to: end }) >= minSeconds;
      if (held) plateaus.push({ from: start, to: end });
      start = held ? end : start + 1;
    }
    return plateaus;
  }
}
