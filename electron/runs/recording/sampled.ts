import type { RunEvent } from '#shared/monitor/monitor';
import type { Input } from '#shared/pipeline/input';
import { Pipeline, type Checkpoint } from '#shared/pipeline/pipeline';
import { SilenceLeaper } from '#shared/pipeline/silence';
import type { Change } from '#shared/signals/reading';
import { LIFETIME } from '#shared/signals/signal';

/** Twice the rate of most signals, so that each of their values is seen. */
const SAMPLE_PERIOD_MS = 50;

/** After this long with no input all has gone stale, and the rest of the silence is not worth sampling. */
const SETTLED_AFTER_MS = LIFETIME.onceAMinute + 1000;

/** A pipeline run on recorded time, as fast as it can go, whose updates are taken as a screen would take them. */
export class SampledPipeline {
  readonly pipeline: Pipeline;
  private readonly silence: SilenceLeaper;
  private sampleAt: number;
  private lastInputAt: number;

  constructor(
    from: Checkpoint,
    private readonly sample: (t: number, changes: readonly Change[], events: readonly RunEvent[]) => void,
  ) {
    this.pipeline = new Pipeline(from);
    this.silence = new SilenceLeaper(this.pipeline);
    this.sampleAt = this.lastInputAt = from.t;
  }

  feed(input: Input): void {
    this.advance(input.t);
    this.silence.feed(input);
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
    this.silence.advance(t);
    this.sample(t, this.pipeline.takeChanges(), this.pipeline.takeEvents());
  }
}
