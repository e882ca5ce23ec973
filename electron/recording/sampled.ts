import type { Input } from '#shared/monitor/input';
import type { PipelineUpdate } from '#shared/monitor/outbox';
import { Pipeline, type Checkpoint } from '#shared/monitor/pipeline';
import { LIFETIME } from '#shared/signals/signal';

/** Twice the rate of most signals, so that each of their values is seen. */
const SAMPLE_PERIOD_MS = 50;

/** After this long with no input all has gone stale, and the rest of the silence is not worth sampling. */
const SETTLED_AFTER_MS = LIFETIME.onceAMinute + 1000;

/** A pipeline run on recorded time, as fast as it can go, whose updates are taken as a screen would take them. */
export class SampledPipeline {
  readonly pipeline: Pipeline;
  private sampleAt: number;
  private lastInputAt: number;

  constructor(
    from: Checkpoint,
    private readonly sample: (t: number, update: PipelineUpdate) => void,
  ) {
    this.pipeline = new Pipeline(from);
    this.sampleAt = this.lastInputAt = from.t;
  }

  feed(input: Input): void {
    this.advance(input.t);
    this.pipeline.feed(input);
    this.lastInputAt = input.t;
  }

  /** Samples up to `t`, but not at it: more inputs may have that time. */
  advance(t: number): void {
    while (this.sampleAt < t) {
      this.take(this.sampleAt);
      const settled = this.sampleAt - this.lastInputAt > SETTLED_AFTER_MS;
      const next = this.sampleAt - (this.sampleAt % SAMPLE_PERIOD_MS) + SAMPLE_PERIOD_MS;
      this.sampleAt = settled ? t : next;
    }
  }

  finish(t: number): void {
    this.advance(t);
    this.take(Math.max(t, this.pipeline.now));
  }

  private take(t: number): void {
    this.pipeline.advance(t);
    this.sample(t, this.pipeline.takeUpdate());
  }
}
