import type { Traffic } from '#shared/pipeline/input';
import { isCanFrame, type CanFrame } from '#shared/protocols/protocol';

export interface IdentifierRecord {
  frame: CanFrame;
  at: number;
  count: number;
}

/** From the start bit to the end of the gap between frames, less the data. */
const STANDARD_FRAME_BITS = 47;
const EXTENDED_FRAME_BITS = 67;
const SERIAL_BYTE_BITS = 10;

/** A real bus has a few hundred at most. Noise has millions. */
const MAX_IDENTIFIERS = 512;
const EXTENDED_KEY = 2 ** 29;

/** Counts one link's traffic. It always runs, so it does no more than a few sums and one look-up for a frame. */
export class LinkMeter {
  readonly identifiers = new Map<number, IdentifierRecord>();
  rate = 0;
  bitsPerSecond = 0;
  sent = 0;
  busErrors = 0;
  private units = 0;
  private bits = 0;

  constructor(private since: number) {}

  count({ payload, direction, t }: Traffic): void {
    if (direction === 'tx') this.sent++;
    if (isCanFrame(payload)) {
      this.countFrame(payload, direction, t);
    } else if (direction === 'rx') {
      this.units += payload.length;
      this.bits += payload.length * SERIAL_BYTE_BITS;
    }
  }

  /** Ends one period of measurement, and begins the next. */
  lap(now: number): void {
    const seconds = (now - this.since) / 1000;
    if (seconds <= 0) return;
    this.rate = this.units / seconds;
    this.bitsPerSecond = this.bits / seconds;
    this.units = this.bits = 0;
    if (this.identifiers.size === MAX_IDENTIFIERS) this.forgetQuietIdentifiers();
    this.since = now;
  }

  private countFrame(frame: CanFrame, direction: Traffic['direction'], t: number): void {
    if (frame.special === 'error') {
      this.busErrors++;
      return;
    }
    this.bits += (frame.extended ? EXTENDED_FRAME_BITS : STANDARD_FRAME_BITS) + 8 * frame.data.length;
    if (direction === 'tx') return;
    this.units++;

    const key = frame.extended ? frame.id + EXTENDED_KEY : frame.id;
    const record = this.identifiers.get(key);
    if (record) {
      record.frame = frame;
      record.at = t;
      record.count++;
    } else if (this.identifiers.size < MAX_IDENTIFIERS) {
      this.identifiers.set(key, { frame, at: t, count: 1 });
    }
  }

  private forgetQuietIdentifiers(): void {
    for (const [key, { at, count }] of this.identifiers) {
      if (count === 1 || at < this.since) this.identifiers.delete(key);
    }
  }
}
