import type { RunEvent } from '#shared/monitor/monitor';
import type { Input } from '#shared/pipeline/input';
import type { ByteSink } from './container';
import { gpsTimeEvent } from './gps-time';
import { RunDate } from './run-date';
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

export interface RunInputs extends RunOrigin {
  /** No recorder has noted its GPS time. */
  readonly lacksGpsEvents?: boolean;
  readonly stretches: AsyncIterable<Stretch> | Iterable<Stretch>;
}

export interface TranscribeOptions {
  /** Awaited after each stretch, so that the sink can catch up. */
  readonly drain?: () => Promise<unknown>;
  /** False leaves out the decoded values, which only other tools read. */
  readonly values?: boolean;
  /** A file that no power cut threatens can take its inputs in longer batches, which pack better and faster. */
  readonly flushPeriodMs?: number;
}

/** Writes the recording that a live run of these inputs would have left. */
export async function transcribe(
  run: RunInputs,
  sink: ByteSink,
  { drain, values = true, flushPeriodMs = FLUSH_PERIOD_MS }: TranscribeOptions = {},
): Promise<void> {
  const writer = new RecordingWriter(run, sink);
  const tracer = new Tracer((block) => writer.trend(block));
  const date = run.lacksGpsEvents ? new RunDate(run.startEpochMs) : undefined;
  let until = run.start.t;
  let flushedAt = until;
  let checkpointedAt = until;

  const sampled: SampledPipeline = new SampledPipeline(run.start, (t, changes, events) => {
    tracer.update(t, changes);
    if (values) writer.values(t, changes);
    for (const event of events) writer.event(event);
    if (date) {
      const epochMs = date.hear(t, sampled.pipeline.lastBoard);
      if (epochMs !== undefined) writer.journal({ t, ...gpsTimeEvent(epochMs) });
    }
    if (t - checkpointedAt >= CHECKPOINT_PERIOD_MS) {
      writer.checkpoint(sampled.pipeline.checkpoint());
      checkpointedAt = t;
    }
    if (t - flushedAt >= flushPeriodMs) writer.flush((flushedAt = t));
  });

  for await (const stretch of run.stretches) {
    for (const input of stretch.inputs) {
      sampled.feed(input);
      writer.input(input);
      if (input.kind === 'clock') date?.followClock(input.t, input.epochMs);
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
