import type { Config } from '#shared/config/schema';
import type { Board } from '#shared/monitor/board';
import type { RunEvent } from '#shared/monitor/monitor';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { SilenceLeaper } from '#shared/pipeline/silence';
import { RunDate } from '../recording/run-date';
import type { RunInputs, Stretch } from '../recording/transcribe';
import type { Log } from './log';

/** Any file as the run that it stands for. */
export function runInputsOf(log: Log): RunInputs {
  const { recording, config, startEpochMs, nominalTimes } = log;
  if (recording) return { ...recording.header, start: recording.start, stretches: recording.stretches };
  async function* stretches(): AsyncGenerator<Stretch> {
    for await (const inputs of log.batches) yield { inputs };
  }
  return {
    start: firstCheckpoint(config),
    mode: 'replay',
    lacksGpsEvents: true,
    startEpochMs,
    nominalTimes,
    stretches: stretches(),
  };
}

export interface Instant {
  readonly t: number;
  /** The file's own clock. */
  readonly epochMs: number;
  /** When the run took place. Ask it once the file has been played: GPS time dates what came before it too. */
  readonly date: RunDate;
  readonly board: Board;
  readonly config: Config;
  /** Since the instant before: alerts and what monitors found, and in a recording its marks and commands too. */
  readonly events: readonly RunEvent[];
}

/** How many moments may pass before the reader is given a turn. A long silence is one input, but many moments. */
const MOMENTS_PER_TURN = 1000;

/**
 * Plays a file through the pipeline, and shows `visit` the board at a fixed period, up to the first
 * instant at or past the end. `pause` is awaited often, so that what `visit` wrote can drain.
 * In a silence, `repeat` is told how many more instants are just like the last, in place of a visit to each.
 */
export async function play(
  log: Log,
  periodMs: number,
  visit: (instant: Instant) => void,
  pause: () => Promise<void> | void,
  repeat?: (times: number) => void,
): Promise<Pipeline> {
  const { start, mode, stretches } = runInputsOf(log);
  const pipeline = new Pipeline(start);
  const silence = new SilenceLeaper(pipeline);
  let { epochOffsetMs, config } = start;
  const date = new RunDate(epochOffsetMs);
  let index = Math.ceil(start.t / periodMs);
  let logged: RunEvent[] = [];
  let end = start.t;

  async function visitBefore(limit: number): Promise<void> {
    for (; index * periodMs < limit; index++) {
      const t = index * periodMs;
      silence.advance(t);
      const events = [...logged.filter((event) => event.t <= t), ...pipeline.takeEvents()];
      logged = logged.filter((event) => event.t > t);
      const board = pipeline.board();
      date.hear(t, board);
      visit({ t, epochMs: t + epochOffsetMs, date, board, config, events });
      if (index % MOMENTS_PER_TURN === 0) await pause();

      silence.leap(logged.reduce((first, event) => Math.min(first, event.t), limit));
      const last = Math.floor(pipeline.now / periodMs);
      if (repeat && last > index) {
        repeat(last - index);
        index = last;
      }
      while (index < last) {
        const later = ++index * periodMs;
        visit({ t: later, epochMs: later + epochOffsetMs, date, board, config, events: [] });
        if (index % MOMENTS_PER_TURN === 0) await pause();
      }
    }
  }

  for await (const { inputs, events = [], until = 0 } of stretches) {
    logged = logged.concat(events.filter(({ kind }) => kind !== 'gpsTime'));
    for (const input of inputs) {
      if (index * periodMs < input.t) await visitBefore(input.t);
      if (input.kind === 'clock') {
        epochOffsetMs = input.epochMs - input.t;
        if (mode === 'replay') date.followClock(input.t, input.epochMs);
        else date.correctClock(input.t, input.epochMs);
      }
      if (input.kind === 'config') ({ config } = input);
      silence.feed(input);
    }
    end = Math.max(end, pipeline.now, until);
    await pause();
  }
  logged = logged.map((event) => ({ ...event, t: Math.min(event.t, end) }));
  await visitBefore((Math.ceil(end / periodMs) + 0.5) * periodMs);
  return pipeline;
}
