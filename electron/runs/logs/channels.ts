import type { Config } from '#shared/config/schema';
import type { Input } from '#shared/pipeline/input';
import { databaseOf } from '#shared/protocols/dbc/database';
import { dbc } from '#shared/protocols/dbc/index';
import {
  openDecoder,
  type CanFrame,
  type DecoderSink,
  type Outcome,
  type Protocol,
} from '#shared/protocols/protocol';
import { PROTOCOLS } from '#shared/protocols/registry/index';
import type { ProtocolChoice } from './choice';
import type { LoggedFrame } from './formats/format';
import { fileLinkId, UNKNOWN_PROTOCOL, type Channel } from './log';
import { Timeline } from './timeline';

/** How many of a channel's frames a protocol is shown at a time. */
const SAMPLE_FRAMES = 2000;

/** How many frames may wait while a quiet channel shows what it is. */
const MAX_HELD_FRAMES = 20_000;

/** One bus in a log, and the link that each of its frames belongs to. */
class Bus implements Channel {
  protocols: readonly string[] = [];
  /** The frames not yet judged, while the protocol is unknown. */
  sample: CanFrame[] = [];
  /** It has had a fair chance, so nothing waits for it any longer. */
  tried = false;
  announced = false;
  /** Its protocols were named or recognised. One that only a DBC file describes may yet show another. */
  settled = false;
  linkOf: (frame: CanFrame) => string;

  constructor(
    readonly name: string,
    private readonly config: Config,
  ) {
    const link = fileLinkId(UNKNOWN_PROTOCOL, name);
    this.linkOf = () => link;
  }

  /** A device may be switched on late, so an unknown bus is judged again on each new sample. */
  recognise(): void {
    const sample = this.sample;
    if (sample.length === 0) return;
    const classic = sample.filter(({ special }) => !special);
    this.bind(PROTOCOLS.filter((protocol) => protocol.medium === 'can' && protocol.recognises(classic)));
    const database = databaseOf(this.config.dbc.texts);
    if (this.protocols.length === 0 && sample.some((frame) => database.find(frame))) {
      this.bind([dbc]);
      this.settled = false;
    }
    this.tried ||= sample.length >= SAMPLE_FRAMES;
    if (sample.length >= SAMPLE_FRAMES || this.settled) this.sample = [];
  }

  bind(named: readonly Protocol[]): void {
    // Another protocol's link reads the DBC files too.
    const protocols = named.filter(({ id }) => id !== dbc.id || named.length === 1);
    const [first] = protocols;
    if (!first) return;
    this.protocols = protocols.map(({ id }) => id);
    this.announced = false;
    this.settled = true;
    const fallback = fileLinkId(first.id, this.name);
    if (protocols.length === 1) {
      this.linkOf = () => fallback;
      return;
    }
    const claims = protocols.map((protocol) => ({
      link: fileLinkId(protocol.id, this.name),
      outcomeOf: trialDecoder(protocol, this.config),
    }));
    this.linkOf = (frame) => {
      const outcomes = claims.map(({ outcomeOf }) => outcomeOf(frame));
      return (claims[outcomes.indexOf('decoded')] ?? claims[outcomes.indexOf('damaged')])?.link ?? fallback;
    };
  }
}

function trialDecoder(protocol: Protocol, config: Config): (frame: CanFrame) => Outcome {
  const decode = openDecoder(protocol, config);
  let outcome: Outcome = 'ignored';
  const sink: DecoderSink = {
    reading: () => undefined,
    confirm: () => undefined,
    row: () => undefined,
    endFrame: (ended) => (outcome = ended),
  };
  return (frame) => {
    decode(frame, sink, 0);
    return outcome;
  };
}

/** Turns a log's frames into inputs, finding each channel's protocol on the way. */
export class ChannelBinder {
  readonly channels: Bus[] = [];
  private readonly byName = new Map<string, Bus>();
  private readonly timeline = new Timeline();

  constructor(
    private readonly choice: ProtocolChoice,
    private readonly config: Config,
  ) {}

  async *inputs(batches: AsyncIterable<readonly LoggedFrame[]>): AsyncGenerator<Input[]> {
    let held: LoggedFrame[] = [];
    for await (const frames of batches) {
      this.study(frames);
      held = held.concat(frames);
      const waiting = this.channels.filter((bus) => bus.protocols.length === 0 && !bus.tried);
      if (waiting.length > 0 && held.length < MAX_HELD_FRAMES) continue;
      for (const bus of waiting) bus.tried = true;
      yield this.release(held);
      held = [];
    }
    if (held.length > 0) yield this.release(held);
  }

  private study(frames: readonly LoggedFrame[]): void {
    for (const { channel, frame } of frames) {
      const bus = this.bus(channel);
      if (bus.settled || (frame.special && frame.special !== 'fd')) continue;
      if (bus.sample.push(frame) === SAMPLE_FRAMES) bus.recognise();
    }
    for (const bus of this.channels) bus.recognise();
  }

  private release(frames: readonly LoggedFrame[]): Input[] {
    const inputs: Input[] = [];
    for (const { timeUs, channel, frame } of frames) {
      const t = this.timeline.place(timeUs, inputs);
      const bus = this.bus(channel);
      if (!bus.announced) {
        bus.announced = true;
        for (const protocol of bus.protocols.length > 0 ? bus.protocols : [UNKNOWN_PROTOCOL])
          inputs.push({ kind: 'link', t, link: fileLinkId(protocol, channel), protocol, state: 'up' });
      }
      inputs.push({ kind: 'traffic', t, link: bus.linkOf(frame), direction: 'rx', payload: frame });
    }
    return inputs;
  }

  private bus(name: string): Bus {
    let bus = this.byName.get(name);
    if (!bus) {
      bus = new Bus(name, this.config);
      bus.bind(this.choice.for(name));
      this.byName.set(name, bus);
      this.channels.push(bus);
    }
    return bus;
  }
}
