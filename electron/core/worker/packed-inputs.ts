import type { Input, Traffic } from '#shared/pipeline/input';
import { isCanFrame, type CanFrame, type Payload } from '#shared/protocols/protocol';

/** Inputs as one run of bytes, which crosses to a worker far faster than objects do. Recordings store this layout too. */
export interface PackedInputs {
  readonly head: {
    /** The run had lasted this long when the batch was closed. */
    readonly until: number;
    readonly links: readonly string[];
    /** All but the traffic, in order. Unpacking uses them up. */
    readonly others: Input[];
  };
  readonly body: Uint8Array;
}

/** The low three bits of an entry's first byte say what it is. */
const SPECIALS = [undefined, 'remote', 'error', 'fd'] as const;
const SERIAL = 4;
const OTHER = 5;
const TYPE_MASK = 0x07;

const SENT = 0x08;
const EXTENDED = 0x10;
/** With neither of these, an entry has the time of the one before it. */
const TIME_STEP = 0x20;
const TIME_WHOLE = 0x40;

/** Flags, time, link, identifier and length at their longest. */
const MAX_ENTRY_OVERHEAD = 1 + 8 + 2 + 4 + 4;

const afterMicroseconds = (time: number, step: number): number => (Math.round(time * 1000) + step) / 1000;

/** Packs inputs as they come, with no allocation for traffic. Each batch can be read without any other. */
export class InputPacker {
  private buffer = Buffer.alloc(64 * 1024);
  private length = 0;
  private time = 0;
  private others: Input[] = [];
  private readonly links = new Map<string, number>();

  get byteLength(): number {
    return this.length;
  }

  add(input: Input): void {
    if (input.kind === 'traffic') {
      this.addTraffic(input);
    } else {
      this.reserve(1);
      this.buffer[this.length++] = OTHER;
      this.others.push(input);
    }
  }

  take(until: number): PackedInputs {
    const head = { until, links: [...this.links.keys()], others: this.others };
    const packed = { head, body: new Uint8Array(this.buffer.subarray(0, this.length)) };
    this.length = this.time = 0;
    this.others = [];
    this.links.clear();
    return packed;
  }

  private addTraffic({ t, link, direction, payload }: Traffic): void {
    const frame = isCanFrame(payload) ? payload : undefined;
    const data = isCanFrame(payload) ? payload.data : payload;
    this.reserve(MAX_ENTRY_OVERHEAD + data.length);
    const { buffer } = this;
    const flagsAt = this.length++;
    const type = frame ? SPECIALS.indexOf(frame.special) | (frame.extended ? EXTENDED : 0) : SERIAL;
    buffer[flagsAt] = type | (direction === 'tx' ? SENT : 0) | this.addTime(t);

    if (!this.links.has(link)) this.links.set(link, this.links.size);
    let at = buffer.writeUInt16LE(this.links.get(link) ?? 0, this.length);
    if (frame) at = buffer.writeUInt8(data.length, buffer.writeUInt32LE(frame.id >>> 0, at));
    else at = buffer.writeUInt32LE(data.length, at);
    buffer.set(data, at);
    this.length = at + data.length;
  }

  /** A time comes back to the last bit, since a replay must age and alert exactly as the run did. */
  private addTime(time: number): number {
    const previous = this.time;
    if (time === previous) return 0;
    this.time = time;
    const step = Math.round((time - previous) * 1000);
    if (step >= 0 && step <= 0xffff && afterMicroseconds(previous, step) === time) {
      this.length = this.buffer.writeUInt16LE(step, this.length);
      return TIME_STEP;
    }
    this.length = this.buffer.writeDoubleLE(time, this.length);
    return TIME_WHOLE;
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    this.buffer = Buffer.concat([this.buffer], 2 * (this.length + bytes));
  }
}

export function unpackInputs(packed: PackedInputs): Input[] {
  const { until, links, others } = packed.head;
  const body = Buffer.from(packed.body.buffer, packed.body.byteOffset, packed.body.byteLength);
  const inputs: Input[] = [];
  let at = 0;
  let time = 0;
  const skip = (length: number): number => (at += length) - length;
  const bytes = (length: number): Uint8Array => {
    if (at + length > body.length) throw new RangeError('a payload runs past its batch');
    const copy = new Uint8Array(length);
    for (let index = 0; index < length; index++) copy[index] = body[at++] ?? 0;
    return copy;
  };
  const frame = (flags: number): CanFrame => {
    const id = body.readUInt32LE(skip(4));
    const plain = { id, extended: (flags & EXTENDED) !== 0, data: bytes(body.readUInt8(skip(1))) };
    const special = SPECIALS[flags & TYPE_MASK];
    return special ? { ...plain, special } : plain;
  };

  while (at < body.length) {
    const flags = body.readUInt8(skip(1));
    const type = flags & TYPE_MASK;
    if (type === OTHER) {
      inputs.push(...others.splice(0, 1));
      continue;
    }
    if (flags & TIME_STEP) time = afterMicroseconds(time, body.readUInt16LE(skip(2)));
    else if (flags & TIME_WHOLE) time = body.readDoubleLE(skip(8));
    const link = links[body.readUInt16LE(skip(2))];
    if (link === undefined || !(time <= until)) throw new RangeError('an entry does not fit its batch');
    const payload: Payload = type === SERIAL ? bytes(body.readUInt32LE(skip(4))) : frame(flags);
    inputs.push({ kind: 'traffic', t: time, link, direction: flags & SENT ? 'tx' : 'rx', payload });
  }
  return inputs;
}
