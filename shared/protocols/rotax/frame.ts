import type { CanFrame } from '../protocol';

/** The CANaerospace 1.7 data types that the ECU uses. */
export const DATA_TYPE = {
  none: 0,
  float: 2,
  ulong: 4,
  blong: 5,
  uchar4: 16,
  achar: 23,
  achar4: 25,
} as const;

/** What a lane sends in place of any value that it does not have. */
export const NO_DATA = 0xffffffff;

export const HEADER_LENGTH = 4;

export interface Header {
  readonly node: number;
  readonly type: number;
  readonly service: number;
  readonly code: number;
}

export function buildFrame(id: number, header: Header, value: ArrayLike<number> = []): CanFrame {
  const data = new Uint8Array(HEADER_LENGTH + value.length);
  data.set([header.node, header.type, header.service, header.code]);
  data.set(value, HEADER_LENGTH);
  return { id, extended: false, data };
}

/** The big-endian 32 bits after the header. */
export function wordOf(data: Uint8Array): number {
  return (((data[4] ?? 0) << 24) | ((data[5] ?? 0) << 16) | ((data[6] ?? 0) << 8) | (data[7] ?? 0)) >>> 0;
}

export function bytesOf(word: number): number[] {
  return [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff);
}

const scratch = new DataView(new ArrayBuffer(4));

export function floatOf(word: number): number {
  scratch.setUint32(0, word);
  return scratch.getFloat32(0);
}

export function wordOfFloat(value: number): number {
  scratch.setFloat32(0, value);
  return scratch.getUint32(0);
}
