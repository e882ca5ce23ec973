import type { Input } from '#shared/monitor/input';
import type { RunEvent } from '#shared/monitor/monitor';
import type { ByteSink } from './container';
import { SampledPipeline } from './sampled';
import { Tracer } from './tracer';
import { CHECKPOINT_PERIOD_MS, FLUSH_PERIOD_MS, RecordingWriter, type RunOrigin } from './writer';

/** A piece of a run. */
export interface Stretch {
  readonly inputs: readonly Input[];
  /** What main logged, such as marks and commands. */
  readonly events?: readonly RunEvent[];
  /** How long the run had lasted by its end, when that is known. */
  readonly until?: number;
}

export interface Run extends RunOrigin {
  readonly stretches: AsyncIterable<Stretch> | Iterable<Stretch>;
}

export interface TranscribeOptions {
  /** Awaited after each stretch, so that the sink can catch up. */
  readonly drain?: () => Promise<unknown>;
  /** False leaves out the decoded values, which only other tools read. */
  readonly values?: boolean;
}

/** Writes the recording that a live run of these inputs would have left. */
export async function transcribe(
  run: Run,
  sink: ByteSink,
  { drain, values = true }: TranscribeOptions = {},
): Promise<void> {
  const writer = new RecordingWriter(run, sink);
  const tracer = new Tracer((block) => writer.trend(block));
  let until = run.start.t;
  let flushedAt = until;
  let checkpointedAt = until;

  const sampled = new SampledPipeline(run.start, (t, { readings, events }) => {
    tracer.update(t, readings);
    if (values) writer.values(t, readings);
    for (const event of events) writer.event(event);
    if (t - checkpointedAt >= CHECKPOINT_PERIOD_MS) {
      writer.checkpoint(sampled.pipeline.checkpoint());
      checkpointedAt = t;
    }
    if (t - flushedAt >= FLUSH_PERIOD_MS) writer.flush((flushedAt = t));
  });

  for await (const stretch of run.stretches) {
    for (const input of stretch.inputs) {
      sampled.feed(input);
      writer.input(input);
    }
    for (const event of stretch.events ?? []) writer.journal(event);
    until = Math.max(until, sampled.pipeline.now, stretch.until ?? 0);
    sampled.advance(until);
    await drain?.();
  }
  sampled.finish(until);
  writer.trend(tracer.current);
  writer.end(until);
}
