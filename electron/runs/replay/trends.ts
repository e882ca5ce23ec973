import { topicIn } from '#shared/contract/topic';
import { Refusal } from '#shared/errors';
import { askOutline, askTrend, type Outline, type Trend } from '#shared/ipc/trends';
import { turbinesTopic } from '#shared/monitor/turbine/turbine';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import type { ServiceContext } from '../../core/service';
import { emptyEnvelope, merge, type Envelope, type Grid } from '../recording/envelope';
import { recordingPath } from '../recording/folder';
import { gridFor } from '../recording/overview';
import type { RecordedRun } from '../recording/record-run';
import type { Subject } from './archive';
import type { ArchiveThread } from './archive-thread';

/** Answers the trends page: the last minutes of the live run from memory, and all else from the archive. */
export function serveTrends(
  context: ServiceContext,
  archive: ArchiveThread,
  run: RecordedRun | undefined,
  isReplaying: () => boolean,
): void {
  const fileNamed = (name: string): Subject => ({
    path: recordingPath(context.dataDir, name),
    name,
    growing: name === run?.recorder.name,
  });
  /** There is none for the live run. */
  const subjectOf = (recording: string | null): Subject | undefined =>
    recording !== null ? fileNamed(recording) : isReplaying() ? 'replay' : undefined;
  const requireRun = (): RecordedRun => {
    if (!run) throw new Refusal('No replay is open.');
    return run;
  };

  const heard = new Set<string>();
  let powerplant = powerplantTopic.initial;
  let turbines = turbinesTopic.initial;
  context.onUpdate(({ readings, topics }) => {
    powerplant = topicIn(topics, powerplantTopic) ?? powerplant;
    turbines = topicIn(topics, turbinesTopic) ?? turbines;
    for (const signal in readings) if (readings[signal]?.value !== null) heard.add(signal);
  });

  const liveOutline = ({ recorder, chronicle }: RecordedRun): Outline => ({
    start: 0,
    end: recorder.tracedTo,
    epochOffsetMs: chronicle.epochOffsetMs,
    signals: [...heard],
    moments: chronicle.moments(),
    config: context.config(),
    powerplant,
    turbines,
    progress: null,
  });

  const liveTrend = async ({ recorder }: RecordedRun, grid: Grid, signals: string[]): Promise<Envelope> => {
    const [oldest] = recorder.recentTrend();
    const { name } = recorder;
    const needsFile =
      name !== undefined && !recorder.trouble && Math.max(grid.start, 0) < (oldest?.start ?? 0);
    const envelope = needsFile
      ? await archive.call('trend', fileNamed(name), grid, signals)
      : emptyEnvelope(grid);
    for (const block of recorder.recentTrend()) merge(envelope, block, signals);
    return envelope;
  };

  context.handle(askOutline, ({ recording }) => {
    const subject = subjectOf(recording);
    return subject ? archive.call('outline', subject) : liveOutline(requireRun());
  });
  context.handle(askTrend, async ({ recording, signals, from, to, buckets }) => {
    const subject = subjectOf(recording);
    const grid = gridFor(from, to, buckets);
    const reading = subject
      ? archive.call('trend', subject, grid, signals)
      : liveTrend(requireRun(), grid, signals);
    return { from, to, ...bucketsOf(await reading) };
  });
}

function bucketsOf({ columns, ...grid }: Envelope): Omit<Trend, 'from' | 'to'> {
  const rangesOf = (column: Float32Array): Trend['ranges'][string] =>
    Array.from({ length: grid.count }, (_, bucket) => {
      const [low = NaN, high = NaN] = column.subarray(2 * bucket, 2 * bucket + 2);
      return Number.isNaN(low) ? null : [low, high];
    });
  return {
    ...grid,
    ranges: Object.fromEntries([...columns].map(([signal, column]) => [signal, rangesOf(column)])),
  };
}
