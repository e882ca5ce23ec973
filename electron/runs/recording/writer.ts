import { catalogueOf } from '#shared/config/catalogue';
import type { RunEvent } from '#shared/monitor/monitor';
import type { Input } from '#shared/pipeline/input';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import type { Catalogue } from '#shared/signals/catalogue';
import type { Change } from '#shared/signals/reading';
import { InputPacker } from '../../core/worker/packed-inputs';
import { PIPELINE_BUILD } from './build';
import { McapContainer, type ByteSink } from './container';
import { checkpointSlimmer } from './dbc-texts';
import { blockAt, COARSE, encodeEnvelope, endOf, merge, type Envelope } from './envelope';
import { CHANNEL, encodeJson, FORMAT_VERSION, pack } from './format';
import { encodeInputs } from './inputs';
import { encodeOpening, type RecordingHeader } from './opening';
import { LogClock } from './records';
import { valuesSchema, ValueSampler } from './values';

export interface RunOrigin extends Pick<RecordingHeader, 'mode' | 'startEpochMs' | 'nominalTimes'> {
  /** The pipeline's state before the first input. */
  readonly start: Checkpoint;
}

/** How often to flush. With the disk's own delay, this is what a power cut takes. */
export const FLUSH_PERIOD_MS = 250;

/** A seek runs about this much of the recording at most. */
export const CHECKPOINT_PERIOD_MS = 5000;

const MAX_BATCH_BYTES = 256 * 1024;

const EVENT_SCHEMA = {
  type: 'object',
  properties: {
    t: { type: 'number' },
    kind: { type: 'string' },
    text: { type: 'string' },
    level: { type: 'string' },
  },
};

const SCHEMAS: Partial<Record<string, object>> = {
  start: { type: 'object', properties: {} },
  journal: EVENT_SCHEMA,
  events: EVENT_SCHEMA,
};

/** Writes one recording. It has no clock and never waits: its sink takes whatever it is given. */
export class RecordingWriter {
  private readonly container: McapContainer;
  private readonly clock: LogClock;
  private readonly inputs = new InputPacker();
  private readonly valueChannels = new Map<string, number>();
  private readonly sampler = new ValueSampler((device, t, json) =>
    this.queue(this.valueChannel(device), t, json),
  );
  private pending: { channel: number; t: number; data: Uint8Array }[] = [];
  private coarse = blockAt(0, COARSE);
  private catalogue: Catalogue;
  private time: number;
  private checkpointedAt: number;
  private readonly slim: (checkpoint: Checkpoint) => object;

  constructor({ start, mode, startEpochMs, nominalTimes }: RunOrigin, sink: ByteSink) {
    this.container = new McapContainer(sink);
    this.clock = new LogClock(startEpochMs);
    this.catalogue = catalogueOf(start.config);
    this.slim = checkpointSlimmer(start);
    this.time = this.checkpointedAt = start.t;
    for (const name of Object.keys(CHANNEL)) {
      this.container.addChannel({ topic: `/crosscheck/${name}`, schema: SCHEMAS[name] });
    }
    const header = { format: FORMAT_VERSION, build: PIPELINE_BUILD, mode, startEpochMs, nominalTimes };
    this.container.addMessage(CHANNEL.start, this.clock.toLogTime(start.t), encodeOpening({ header, start }));
    this.container.flush();
  }

  input(input: Input): void {
    this.inputs.add(input);
    if (input.kind === 'config') this.catalogue = catalogueOf(input.config);
    this.time = Math.max(this.time, input.t);
    if (this.inputs.byteLength >= MAX_BATCH_BYTES) this.flush(this.time);
  }

  /** What main or the user did, which no replay could work out again. */
  journal(event: RunEvent): void {
    this.queue(CHANNEL.journal, event.t, encodeJson(event));
  }

  /** What the pipeline made of its inputs. */
  event(event: RunEvent): void {
    this.queue(CHANNEL.events, event.t, encodeJson(event));
  }

  values(t: number, changes: readonly Change[]): void {
    this.sampler.update(t, changes);
  }

  /** It must hold every input up to its own time, and no later one. */
  checkpoint(checkpoint: Checkpoint): void {
    if (checkpoint.t - this.checkpointedAt < CHECKPOINT_PERIOD_MS) return;
    this.checkpointedAt = checkpoint.t;
    this.queue(CHANNEL.checkpoints, checkpoint.t, pack(this.slim(checkpoint)));
  }

  trend(block: Envelope): void {
    if (block.columns.size === 0) return;
    this.queue(CHANNEL.fineTrend, this.time, encodeEnvelope(block));
    if (block.start >= endOf(this.coarse)) this.nextCoarse(block.start);
    merge(this.coarse, block);
  }

  flush(now: number): void {
    this.time = Math.max(this.time, now);
    // An empty batch still says that the run lasted this long.
    this.queue(CHANNEL.inputs, this.time, encodeInputs(this.inputs.take(this.time)));
    for (const { channel, t, data } of this.pending.sort((a, b) => a.t - b.t)) {
      this.container.addMessage(channel, this.clock.toLogTime(t), data);
    }
    this.pending = [];
    this.container.flush();
  }

  end(now: number): void {
    this.nextCoarse(now);
    this.flush(now);
    this.container.end();
  }

  private nextCoarse(t: number): void {
    if (this.coarse.columns.size > 0) this.queue(CHANNEL.coarseTrend, this.time, encodeEnvelope(this.coarse));
    this.coarse = blockAt(t, COARSE);
  }

  private valueChannel(device: string): number {
    const channel =
      this.valueChannels.get(device) ??
      this.container.addChannel({ topic: `/${device}`, schema: valuesSchema(device, this.catalogue) });
    this.valueChannels.set(device, channel);
    return channel;
  }

  private queue(channel: number, t: number, data: Uint8Array): void {
    this.pending.push({ channel, t: Math.max(t, 0), data });
  }
}
