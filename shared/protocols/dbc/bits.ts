import type { DbcSignal } from './model';

type Layout = Pick<DbcSignal, 'start' | 'length' | 'motorola'>;

/** Up to this many bits, and the rest of the bytes that they lie in, are exact in a number. */
const EXACT_BITS = 48;
/** Most signals lie in this many bytes, which the bit operators can hold. */
const SMALL_BYTES = 3;

/** The bytes that a signal lies in, and how many bits of its least significant byte are below it. */
export function spanOf({ start, length, motorola }: Layout): { first: number; last: number; shift: number } {
  const first = start >> 3;
  if (!motorola) return { first, last: (start + length - 1) >> 3, shift: start & 7 };
  const end = 8 * first + (7 - (start & 7)) + length - 1;
  return { first, last: end >> 3, shift: 7 - (end & 7) };
}

const scratch = new DataView(new ArrayBuffer(8));

const MAX_DECIMALS = 12;

/** Scales in whole numbers where it can, so that 3 × 0.1 is 0.3 as the file's author meant it. */
function scaleOf({ factor, offset }: DbcSignal): { times: number; plus: number; power: number } {
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const power = 10 ** decimals;
    const [times, plus] = [Math.round(factor * power), Math.round(offset * power)];
    if (times / power === factor && plus / power === offset) return { times, plus, power };
  }
  return { times: factor, plus: offset, power: 1 };
}

/** A signal's place in a frame. It is a class and not closures, so that one compiled loop serves every signal. */
export class Bits {
  /** The last byte that it needs. */
  readonly last: number;
  private readonly top: number;
  private readonly step: number;
  private readonly count: number;
  private readonly shift: number;
  private readonly length: number;
  private readonly type: DbcSignal['type'];
  private readonly scale: ReturnType<typeof scaleOf>;

  constructor(signal: DbcSignal) {
    const { first, last, shift } = spanOf(signal);
    this.last = last;
    this.top = signal.motorola ? first : last;
    this.step = signal.motorola ? 1 : -1;
    this.count = last - first + 1;
    this.shift = shift;
    this.length = signal.length;
    this.type = signal.type;
    this.scale = scaleOf(signal);
  }

  /** From a frame that is long enough. A value of over 53 bits is rounded to the nearest number. */
  raw(data: Uint8Array): number {
    const { top, step, count } = this;
    if (count > SMALL_BYTES) return 8 * count <= EXACT_BITS ? this.wide(data) : this.widest(data);
    let bytes = 0;
    for (let index = 0; index < count; index++) bytes = (bytes << 8) | (data[top + index * step] ?? 0);
    const spare = 32 - this.length;
    const atTop = (bytes >> this.shift) << spare;
    return this.type === 'signed' ? atTop >> spare : atTop >>> spare;
  }

  scaled(raw: number): number {
    const { times, plus, power } = this.scale;
    return (raw * times + plus) / power;
  }

  private wide(data: Uint8Array): number {
    const { top, step, count, type } = this;
    let bytes = 0;
    for (let index = 0; index < count; index++) bytes = bytes * 256 + (data[top + index * step] ?? 0);
    const range = 2 ** this.length;
    const bits = Math.floor(bytes / (1 << this.shift)) % range;
    if (type !== 'float') return type === 'signed' && bits >= range / 2 ? bits - range : bits;
    scratch.setUint32(0, bits);
    return scratch.getFloat32(0);
  }

  private widest(data: Uint8Array): number {
    const { top, step, count, type, length } = this;
    let bytes = 0n;
    for (let index = 0; index < count; index++) bytes = (bytes << 8n) | BigInt(data[top + index * step] ?? 0);
    const bits = BigInt.asUintN(length, bytes >> BigInt(this.shift));
    if (type !== 'float') return Number(type === 'signed' ? BigInt.asIntN(length, bits) : bits);
    scratch.setBigUint64(0, bits);
    return scratch.getFloat64(0);
  }
}
