import type { Board } from '#shared/monitor/board';
import type { RunEvent } from '#shared/monitor/monitor';
import { firstCheckpoint, Pipeline } from '#shared/monitor/pipeline';
import type { Run, Stretch } from '../recording/transcribe';
import type { Log } from './log';

/** Any file as the run that it stands for. */
export function runOf(log: Log): Run {
  const { recording, config, startEpochMs, nominalTimes } = log;
  if (recording) return { ...recording.header, start: recording.start, stretches: recording.stretches };
  async function* stretches(): AsyncGenerator<Stretch> {
    for await (const inputs of log.batches) yield { inputs };
  }
  return {
    start: firstCheckpoint(config),
    mode: 'replay',
    startEpochMs,
    nominalTimes,
    stretches: stretches(),
  };
}

export interface Moment {
  readonly t: number;
  /** The file's own clock. */
  readonly epochMs: number;
  readonly board: Board;
  /** Since the moment before: alerts and what monitors found, and in a recording its marks and commands too. */
  readonly events: readonly RunEvent[];
}

/** How many moments may pass before the reader is given a turn. A long silence is one input, but many moments. */
const MOMENTS_PER_TURN = 1000;

/**
 * Plays a file through the pipeline, and shows `visit` the board at a fixed period, up to the first
 * moment at or past the end. `pause` is awaited often, so that what `visit` wrote can drain.
 */
export async function play(
  log: Log,
  periodMs: number,
  visit: (moment: Moment) => void,
  pause: () => Promise<void> | void,
): Promise<Pipeline> {
  const { start, stretches } = runOf(log);
  const pipeline = new Pipeline(start);
  let { epochOffsetMs } = start;
  let index = Math.ceil(start.t / periodMs);
  let logged: RunEvent[] = [];
  let end = start.t;

  async function visitBefore(limit: number): Promise<void> {
    for (; index * periodMs < limit; index++) {
      const t = index * periodMs;
      pipeline.advance(t);
      const events = [...logged.filter((event) => event.t <= t), ...pipeline.takeEvents()];
      logged = logged.filter((event) => event.t > t);
      visit({ t, epochMs: t + epochOffsetMs, board: pipeline.board(), events });
      if (index % MOMENTS_PER_TURN === 0) await pause();
    }
  }

  for await (const { inputs, events = [], until = 0 } of stretches) {
    logged = logged.concat(events.filter(({ kind }) => kind !== 'gpsTime'));
    for (const input of inputs) {
      if (index * periodMs < input.t) await visitBefore(input.t);
      if (input.kind === 'clock') epochOffsetMs = input.epochMs - input.t;
      pipeline.feed(input);
    }
    end = Math.max(end, pipeline.now, until);
    await pause();
  }
  logged = logged.map((event) => ({ ...event, t: Math.min(event.t, end) }));
  await visitBefore((Math.ceil(end / periodMs) + 0.5) * periodMs);
  return pipeline;
}
