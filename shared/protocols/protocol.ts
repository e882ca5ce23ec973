import type { z } from 'zod';
import type { Reading } from '../signals/reading';
import type { Equipment } from '../signals/role';
import type { Offer } from '../signals/roles';
import type { SignalTable } from '../signals/signal';
import type { DeviceTable } from '../signals/table';
import type { Wiring } from './wiring';

export interface CanFrame {
  readonly id: number;
  /** True for a 29-bit identifier. */
  readonly extended: boolean;
  readonly data: Uint8Array;
  /** Set on a frame that carries no classic data. It is counted, and reaches no decoder but one that `readsFd`. */
  readonly special?: 'remote' | 'error' | 'fd';
}

/** What a link moves: one CAN frame, or serial bytes cut anywhere. */
export type Payload = CanFrame | Uint8Array;

export function isCanFrame(payload: Payload): payload is CanFrame {
  return 'extended' in payload;
}

/** `ignored` is sound but not ours to decode; `damaged` is ours but cannot be trusted. */
export type Outcome = 'decoded' | 'ignored' | 'damaged';
export type OutcomeCounts = Record<Outcome, number>;

export interface ReadingOrigin {
  /** Tells apart units that send the same signal, so that one is followed and the others check it. */
  readonly sender?: number;
  /** Replaces the catalogue's lifetime, for a device whose send rate is a setting. */
  readonly lifetimeMs?: number;
  /** The device sends only changes, so the reading goes stale with its link: a change may be missed. */
  readonly sentOnChange?: boolean;
}

export interface DecoderSink {
  reading(signal: string, reading: Reading, origin?: ReadingOrigin): void;
  /** Renews a reading that is still fresh, for a device that sends only on change and has shown that it is alive. */
  confirm(signal: string): void;
  /** Puts a row under its key, or takes it away with `null`. A full table gives up the row that is longest unheard. */
  row<Row extends object>(table: DeviceTable<Row>, key: string, row: NoInfer<Row> | null): void;
  /**
   * Tells a capture's reader what the frame's own clock reads, before the frame ends. The clock may wrap at midnight,
   * and `null` is a second that has passed with the clock unset.
   */
  time?(ms: number | null, epochMs?: number): void;
  /** Called once for every frame, after its readings. */
  endFrame(outcome: Outcome): void;
}

/** The link that a decoder reads. A file or a simulated bus is taken for the protocol's first link, if it has one. */
export interface DecoderLink {
  readonly kind: string | undefined;
  readonly address: string | undefined;
  /** No other link speaks this protocol. */
  readonly isOnly: boolean;
  /** How often it has been lost in this run. Bytes from either side of a loss do not belong together. */
  losses(): number;
}

export interface DecoderContext<Options = unknown, LinkOptions = unknown> {
  /** The protocol's own section of the configuration. */
  readonly options: Options;
  /** Its own section of this link's entry, if the entry has one. */
  readonly linkOptions: LinkOptions | undefined;
  readonly link: DecoderLink;
  /** False where links only receive, so that no device is ever asked for anything. */
  readonly allowControl: boolean;
  /**
   * The decoder's own state for this link, as plain JSON data that it changes in place. It is kept
   * in checkpoints, so a seek or a restarted worker carries on where the decoder left off.
   */
  memory<State extends object>(initial: State): State;
  /**
   * Tells apart devices that have the same address on separate links: 0 on the link where the address
   * was heard first, 1 on the next, and so on. A link keeps its answer for as long as it is in the run.
   */
  claim(address: number): number;
}

/** `t` is the monotonic time of arrival, in milliseconds. A decoder never throws on bad input. */
export type Decode<Input extends Payload> = (input: Input, sink: DecoderSink, t: number) => void;

/** A mistake in an installation. A shell line in the remedy is in backticks. */
export interface Finding {
  readonly problem: string;
  readonly remedy?: string;
}

/** The last few seconds on an open link. */
export interface Symptoms {
  readonly silent: boolean;
  readonly bitrate: number;
  readonly sample: readonly Payload[];
  /** How many of the frames were decoded. */
  readonly decoded: number;
  /** What is arriving on all of the protocol's links together. */
  readonly signals: ReadonlySet<string>;
}

/** A kind of file that holds a protocol's packets, each with the time at which it was logged. */
export interface StampedFormat {
  readonly id: string;
  readonly title: string;
  recognises(head: Uint8Array): boolean;
  /** The reader takes bytes cut anywhere, and then no chunk at the file's end. */
  createReader(): (chunk: Uint8Array | undefined, emit: (timeUs: number, packet: Uint8Array) => void) => void;
}

interface ProtocolOver<Medium, Input extends Payload, Options, LinkOptions> {
  /** The name in `--link` and the configuration, and the start of each of its signals. Lower-case letters and digits. */
  readonly id: string;
  readonly title: string;
  readonly medium: Medium;
  /** The only kinds of link that may carry it. Any of its medium may by default. */
  readonly linkKinds?: readonly string[];
  /** The device's default, in bit/s. */
  readonly bitrate: number;
  /** Its section of the configuration, which is named by its `id`. It needs a default for a file that has none. */
  readonly options?: z.ZodType<Options>;
  /** Its section of each of its links' entries, also named by its `id`. */
  readonly linkOptions?: z.ZodType<LinkOptions>;
  readonly signals: SignalTable;
  /** The signals that its options name, and those of its links. Segments are letters, digits and underscores. */
  configuredSignals?(options: Options, links: readonly LinkOptions[]): SignalTable;
  /** The signals that every healthy device sends unasked, by their names in `signals`. */
  readonly expected: readonly string[];
  /** True if a healthy device may say nothing for a long time. */
  readonly sendsOnChange?: boolean;
  /** True if it is given CAN FD frames too. */
  readonly readsFd?: boolean;
  /** The longest time between packets, for a device whose send rate is a setting. */
  readonly slowestPeriodMs?: number;
  /** What it brings that has a monitor and a page of its own, and so no roles. */
  readonly equipment?: readonly Equipment[];
  /** Engine sensors that are shown as plain numbers when no gauge takes them. */
  readonly spares?: readonly string[];
  /** Set if its decoder tells the time. `spread` is for frames that come all through the gap between two times. */
  readonly captures?: { readonly spread?: boolean; readonly stamped?: StampedFormat };
  /** Which of its signals fill which roles. */
  roles?(options: Options, wiring: Wiring): readonly Offer[];
  createDecoder(context: DecoderContext<Options, LinkOptions>): Decode<Input>;
  /** True only when a sample of unknown traffic is this protocol beyond reasonable doubt. */
  recognises(sample: readonly Input[]): boolean;
  /** The mistakes peculiar to this protocol's devices that the symptoms point to. */
  explain?(symptoms: Symptoms): Finding[];
}

export type CanProtocol<Options = unknown, LinkOptions = unknown> = ProtocolOver<
  'can',
  CanFrame,
  Options,
  LinkOptions
>;
export type SerialProtocol<Options = unknown, LinkOptions = unknown> = ProtocolOver<
  'serial',
  Uint8Array,
  Options,
  LinkOptions
>;
export type Protocol = CanProtocol | SerialProtocol;

/** The configuration, or a link's entry in it, of which a protocol is given only the section under its `id`. */
export type Sections = Readonly<Record<string, unknown>>;

/** Where a decoder runs. With no `memory` given, its state lasts as long as it does. */
export interface DecoderPlace extends Partial<Pick<DecoderContext, 'memory' | 'claim'>> {
  /** Its link's entry. A file or a simulated bus has none, and takes that of the protocol's first link. */
  readonly link?: Sections;
  readonly losses?: DecoderLink['losses'];
}

/** A decoder for whatever a link delivers. */
export function openDecoder(
  protocol: Protocol,
  config: Sections & { readonly allowControl: boolean; readonly links: readonly Sections[] },
  { link, memory = (initial) => initial, claim = () => 0, losses = () => 0 }: DecoderPlace = {},
): Decode<Payload> {
  const entries = config.links.filter((each) => each.protocol === protocol.id);
  const entry = link ?? entries[0];
  const { kind, address } = (entry ?? {}) as Partial<DecoderLink>;
  const context: DecoderContext = {
    options: config[protocol.id],
    linkOptions: entry?.[protocol.id],
    link: { kind, address, isOnly: entries.length <= 1, losses },
    allowControl: config.allowControl,
    memory,
    claim,
  };
  if (protocol.medium === 'serial') {
    const decode = protocol.createDecoder(context);
    return (payload, sink, t) => (isCanFrame(payload) ? sink.endFrame('ignored') : decode(payload, sink, t));
  }
  const decode = protocol.createDecoder(context);
  return (payload, sink, t) => {
    if (isCanFrame(payload) && (!payload.special || (payload.special === 'fd' && protocol.readsFd)))
      decode(payload, sink, t);
    else sink.endFrame('ignored');
  };
}
