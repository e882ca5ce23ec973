import { Refusal } from '#shared/errors';
import {
  ALL_MEASUREMENTS,
  BROADCAST,
  discoverCommand,
  getCommand,
  measureCommand,
  PACKET,
  packetOf,
  pduHeader,
  readSetting,
  SETTING_NAMES,
  SETTINGS,
  wordAt,
  type Readable,
} from '#shared/protocols/pdu/index';
import { findMessage } from '#shared/protocols/pdu/messages';
import type { CanFrame } from '#shared/protocols/protocol';

const DISCOVERY_PERIOD_MS = 2000;
const POLL_PERIOD_MS = 500;
const OUTPUTS_PERIOD_MS = 1000;
const RETRY_MS = 2000;
/** Settings can also be changed over the PDU's RS232 port. */
const REREAD_MS = 30_000;
const GONE_AFTER_MS = 4000;
const REPLY_TIMEOUT_MS = 1500;
/** For as long as a change can take from its press to its write. */
const SERIAL_NUMBER_KEPT_MS = 5000;
const MAX_UNITS = 16;

/** The period comes first, since the lifetime of every measurement hangs on it. */
const STORED: readonly Readable[] = [
  ...new Set<Readable>(['packetPeriod', 'packetsStreamed', 'serialNumber', 'firmware', ...SETTING_NAMES]),
];

interface Unit {
  heardAt: number;
  /** The packets that it says it streams. Until it has said, all are polled. */
  streamed: number;
  /** The packets to ask for once, streamed or not. */
  wanted: number;
  pollAt: number;
  /** When each thing is next to be asked for, by packet. */
  readonly askAt: Map<number, number>;
  /** When each serial number last answered. Two of them mean two PDUs at one address. */
  readonly serialNumbers: Map<number, number>;
  /** By packet. Another controller's Set looks like a reply, and counts as one. */
  readonly latest: Map<number, Uint8Array>;
}

/** Finds the PDUs on one link, and keeps them read. Everything that it sends by itself is a request. */
export class PduBus {
  private readonly units = new Map<number, Unit>();
  private readonly awaited = new Map<number, (data?: Uint8Array) => void>();
  /** The addresses that are being written to, which are left in peace meanwhile. */
  readonly busy = new Set<number>();
  /** How often the link, or the right to transmit, has been lost. */
  interruptions = 0;
  private discoverAt = 0;

  constructor(
    readonly send: (frame: CanFrame) => boolean,
    private readonly now: () => number,
  ) {}

  receive(frame: CanFrame): void {
    const header = pduHeader(frame);
    const { data } = frame;
    if (!header || typeof findMessage(header.packet, data.length) === 'string') return;
    if (header.address === BROADCAST) {
      // The vendor does not say which identifier the answer to a broadcast has.
      if (header.packet === SETTINGS.address.packet && wordAt(data, 0) !== BROADCAST)
        this.hear(wordAt(data, 0));
      return;
    }

    this.awaited.get(frame.id)?.(data);
    const unit = this.hear(header.address);
    if (!unit) return;
    unit.latest.set(header.packet, data);
    if (header.packet === SETTINGS.packetsStreamed.packet)
      unit.streamed = readSetting('packetsStreamed', data) ?? 0;
    if (header.packet === SETTINGS.packetPeriod.packet) unit.wanted = ALL_MEASUREMENTS;
    if (header.packet === PACKET.serialNumber) this.noteSerialNumber(unit, wordAt(data, 0));
    if (header.packet !== PACKET.outputs) unit.askAt.set(header.packet, this.now() + REREAD_MS);
  }

  disconnect(): void {
    this.interruptions++;
    this.units.clear();
    this.discoverAt = 0;
  }

  /** Sends one frame at most to each PDU, so that an adapter's short queue is not overrun. */
  tick(): void {
    const now = this.now();
    if (now >= this.discoverAt && this.busy.size === 0 && this.send(discoverCommand()))
      this.discoverAt = now + DISCOVERY_PERIOD_MS;
    for (const [address, unit] of this.units) {
      if (now - unit.heardAt > GONE_AFTER_MS) this.units.delete(address);
      else if (!this.poll(address, unit, now) && !this.busy.has(address)) this.readNext(address, unit, now);
    }
  }

  has(address: number): boolean {
    return this.units.has(address);
  }

  lastHeard(address: number, what: Readable): Uint8Array | undefined {
    return this.units.get(address)?.latest.get(packetOf(what));
  }

  conflicts(): number[] {
    return [...this.units].flatMap(([address, { serialNumbers }]) => (serialNumbers.size > 1 ? address : []));
  }

  requireNoConflict(address: number): void {
    if (this.conflicts().includes(address))
      throw new Refusal(`Two PDUs have address ${address}: unplug one first`);
  }

  /** Has the next poll ask for everything, so that the effect of a command shows without waiting for a slow stream. */
  remeasure(address: number): void {
    const unit = this.units.get(address);
    if (unit) unit.wanted = ALL_MEASUREMENTS;
  }

  /** A fresh Get. Only a frame that comes after it counts as the answer. */
  ask(address: number, what: Readable): Promise<Uint8Array | undefined> {
    const request = getCommand(address, what);
    return new Promise((resolve) => {
      const answer = (data?: Uint8Array): void => {
        clearTimeout(timer);
        this.awaited.delete(request.id);
        resolve(data);
      };
      const timer = setTimeout(answer, REPLY_TIMEOUT_MS);
      this.awaited.set(request.id, answer);
      if (!this.send(request)) answer();
    });
  }

  private hear(address: number): Unit | undefined {
    if (!this.units.has(address) && this.units.size < MAX_UNITS)
      this.units.set(address, {
        heardAt: 0,
        streamed: 0,
        wanted: 0,
        pollAt: 0,
        askAt: new Map(),
        serialNumbers: new Map(),
        latest: new Map(),
      });
    const unit = this.units.get(address);
    if (unit) unit.heardAt = this.now();
    return unit;
  }

  private noteSerialNumber({ serialNumbers }: Unit, serialNumber: number): void {
    const now = this.now();
    for (const [other, at] of serialNumbers)
      if (now - at > SERIAL_NUMBER_KEPT_MS) serialNumbers.delete(other);
    serialNumbers.set(serialNumber, now);
  }

  private poll(address: number, unit: Unit, now: number): boolean {
    const mask = (~unit.streamed | unit.wanted) & ALL_MEASUREMENTS;
    if (now < unit.pollAt || mask === 0) return false;
    unit.pollAt = now + POLL_PERIOD_MS;
    unit.wanted = 0;
    return this.send(measureCommand(address, mask));
  }

  private readNext(address: number, { askAt }: Unit, now: number): void {
    const due = ['outputs' as const, ...STORED].find((what) => now >= (askAt.get(packetOf(what)) ?? 0));
    if (!due) return;
    askAt.set(packetOf(due), now + (due === 'outputs' ? OUTPUTS_PERIOD_MS : RETRY_MS));
    this.send(getCommand(address, due));
  }
}
