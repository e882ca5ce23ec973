import { applyDrift, driftBetween, type Drift } from './drift';
import type { Input } from './input';
import { copyOf } from './memory';
import { Pipeline, type Checkpoint } from './pipeline';

/** Silence is measured, and leapt, in strides of this length. */
const STRIDE_MS = 1000;

/** A shorter silence costs less to step through than to study. */
const SHORTEST_MS = 60_000;

/** How long to step before looking again, while things are still changing. It doubles with each look. */
const FIRST_WAIT_MS = 15_000;

/** What one stride of silence does. */
interface Stride {
  readonly drifts: readonly Drift[];
  /** The readings, as text. */
  readonly shown: string;
}

/** `undefined` if anything happens in it, but that counters run on. */
function strideFrom(from: Checkpoint): Stride | undefined {
  const trial = new Pipeline(from);
  const shown = JSON.stringify(trial.takeUpdate().readings);
  trial.advance(from.t + STRIDE_MS);
  const { readings, events, rows } = trial.takeUpdate();
  if (Object.keys(readings).length > 0 || events.length > 0 || rows) return undefined;
  const drifts = driftBetween(from.memory, trial.checkpoint().memory);
  return drifts && { drifts, shown };
}

/**
 * Takes a pipeline over time with no input, at a cost that does not grow with its length. Once all has
 * gone stale, a step only adds to counters. A copy with its counters run forward shows whether that is still
 * so later on, and halving finds the first stride in which it is not, which is then stepped through.
 */
export class SilenceLeaper {
  private lookAt = 0;
  private waitMs = FIRST_WAIT_MS;

  constructor(private readonly pipeline: Pipeline) {}

  /** As the pipeline's own `feed`. */
  feed(input: Input): void {
    this.advance(input.t);
    this.pipeline.feed(input);
    this.waitMs = FIRST_WAIT_MS;
    this.lookAt = input.t + FIRST_WAIT_MS;
  }

  /** As the pipeline's own `advance`. */
  advance(t: number): void {
    const { pipeline } = this;
    while (t - Math.max(pipeline.now, this.lookAt) > SHORTEST_MS) {
      pipeline.advance(this.lookAt);
      this.leap(t);
    }
    pipeline.advance(t);
  }

  /** Moves towards `limit` for as long as no reading changes and no event comes, which may be not at all. */
  leap(limit: number): void {
    const { pipeline } = this;
    if (pipeline.now < this.lookAt || limit - pipeline.now <= SHORTEST_MS) return;
    const from = pipeline.checkpoint();
    const first = strideFrom(from);
    const strides = first ? quietStrides(from, first, Math.floor((limit - from.t) / STRIDE_MS) - 1) : 0;
    if (first) pipeline.leap(strides * STRIDE_MS, (memory) => applyDrift(memory, first.drifts, strides));
    // A counter that goes round allows only short leaps, which cost more than they save.
    if (strides * STRIDE_MS > SHORTEST_MS) this.waitMs = FIRST_WAIT_MS;
    this.lookAt = pipeline.now + this.waitMs;
    this.waitMs *= 2;
  }
}

/** The most strides, up to `most`, after which the next is still like the first. */
function quietStrides(from: Checkpoint, first: Stride, most: number): number {
  const expected = JSON.stringify(first);
  const isQuietAfter = (strides: number): boolean => {
    const memory = copyOf(from.memory);
    applyDrift(memory, first.drifts, strides);
    return JSON.stringify(strideFrom({ ...from, memory, t: from.t + strides * STRIDE_MS })) === expected;
  };
  if (isQuietAfter(most)) return most;
  let [quiet, changed] = [0, most];
  while (changed - quiet > 1) {
    const middle = Math.floor((quiet + changed) / 2);
    if (isQuietAfter(middle)) quiet = middle;
    else changed = middle;
  }
  return quiet;
}
