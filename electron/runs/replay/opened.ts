import { topicIn } from '#shared/contract/topic';
import type { RecordingSummary } from '#shared/ipc/recordings';
import { installationTopic } from '#shared/ipc/status';
import type { Outline } from '#shared/ipc/trends';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { Pipeline } from '#shared/pipeline/pipeline';
import { turbinesTopic } from '#shared/monitor/turbine/turbine';
import { InputCursor } from '../recording/cursor';
import { COARSE } from '../recording/envelope';
import type { RecordingFile } from '../recording/file';
import { decodeEvent } from '../recording/format';
import { Chronicle } from '../recording/moments';
import { Overview } from '../recording/overview';

/** The signals whose highest values say most about a run, the most telling first. */
const HEADLINES = [
  /^(engine|jetcat)\d+\.rpm$/,
  /^(engine\d\.(egt|cht)Peak|jetcat\d+\.(egt|thrust))$/,
  /^engine\d\.(oil|coolant)Temperature$/,
  /^flight\.(ias|altitude)$/,
  /^pdu\d+\.temperature$/,
];

/** A recording with its timeline and its trends. It may still be growing. */
export class OpenedRecording {
  readonly chronicle: Chronicle;
  readonly overview: Overview;
  /** From 0 to 1 while it is still being made from another file. */
  progress: number | null = null;
  note: string | null = null;
  private readonly eventsRead = { journal: 0, events: 0 };
  private readonly maxima = new Map<string, number>();
  private surveyedTo = 0;

  constructor(
    readonly file: RecordingFile,
    readonly close: () => void,
  ) {
    this.chronicle = new Chronicle(file.opening.header.startEpochMs);
    this.overview = new Overview(file);
    this.refresh();
  }

  refresh(): void {
    this.file.refresh();
    for (const name of ['journal', 'events'] as const) {
      const track = this.file.track(name);
      while (this.eventsRead[name] < track.length) {
        const event = track.read(this.eventsRead[name]++, decodeEvent);
        if (event) this.chronicle.add(event);
      }
    }
  }

  outline(): Outline {
    const { start, end } = this.file;
    const cursor = new InputCursor(this.file, end);
    const pipeline = new Pipeline(cursor.checkpoint);
    cursor.feedUntil(end, pipeline);
    const { topics } = pipeline.takeUpdate();
    return {
      start,
      end,
      epochOffsetMs: this.chronicle.epochOffsetMs,
      signals: [...this.survey().keys()],
      moments: this.chronicle.moments(),
      config: (topicIn(topics, installationTopic) ?? installationTopic.initial).config,
      powerplant: topicIn(topics, powerplantTopic) ?? powerplantTopic.initial,
      turbines: topicIn(topics, turbinesTopic) ?? turbinesTopic.initial,
      progress: this.progress,
    };
  }

  summary(): RecordingSummary {
    const { start, end, opening, finished } = this.file;
    const { epochOffsetMs } = this.chronicle;
    const maxima = [...this.survey()];
    const moments = this.chronicle.moments();
    const alerts = ['warning', 'caution'].flatMap((level) => moments.filter(({ kind }) => kind === level));
    return {
      startEpochMs: epochOffsetMs === null ? null : epochOffsetMs + start,
      durationMs: end - start,
      simulated: opening.header.mode === 'simulation',
      finished,
      maxima: Object.fromEntries(
        HEADLINES.flatMap((pattern) => maxima.filter(([signal]) => pattern.test(signal))),
      ),
      alerts: alerts.filter(({ text }, index) => alerts.findIndex((other) => other.text === text) === index),
    };
  }

  /** The highest value of every signal. Each call reads only what may be new. */
  private survey(): Map<string, number> {
    const start = this.surveyedTo;
    const bucketMs = COARSE.bucketMs * (Math.floor((this.file.end - start) / COARSE.bucketMs) + 1);
    const { columns } = this.overview.read({ start, bucketMs, count: 1 });
    for (const [signal, [, high = NaN]] of columns) {
      if (!Number.isNaN(high)) this.maxima.set(signal, Math.max(high, this.maxima.get(signal) ?? -Infinity));
    }
    const settled = this.file.end - COARSE.bucketMs * COARSE.count;
    this.surveyedTo = Math.max(0, settled - (settled % COARSE.bucketMs));
    return this.maxima;
  }
}
