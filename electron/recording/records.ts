import { MCAP_MAGIC, Opcode } from '@mcap/core';
import { InputError } from '#shared/errors';
import { PIPELINE_BUILD } from './build';
import { decodeOpening, MAX_RECORD_BYTES, WRITER_NAME, type Opening } from './format';

/** An opcode and a length. */
export const RECORD_PREFIX = 1 + 8;
/** The prefix of a message, then its channel, sequence number and two times. */
export const MESSAGE_PREFIX = RECORD_PREFIX + 2 + 4 + 8 + 8;
/** The prefix of an uncompressed chunk, then two times, a size, a checksum, an empty name and a size. */
export const CHUNK_PREFIX = RECORD_PREFIX + 8 + 8 + 8 + 4 + 4 + 8;

/** A private record, which MCAP readers skip, that keeps the place for the prefix of a chunk being written. */
export const OPEN_CHUNK = 0x80;

export interface RecordPrefix {
  /** `chunk` is followed by its records. `end` is the end of the data, and `damage` is not a record. */
  readonly kind: 'message' | 'chunk' | 'messageIndex' | 'other' | 'end' | 'damage';
  /** With the prefix. */
  readonly length: number;
}

const KINDS = new Map<number, RecordPrefix['kind']>([
  [Opcode.HEADER, 'other'],
  [Opcode.SCHEMA, 'other'],
  [Opcode.CHANNEL, 'other'],
  [Opcode.METADATA, 'other'],
  [Opcode.ATTACHMENT, 'other'],
  [OPEN_CHUNK, 'other'],
  [Opcode.MESSAGE, 'message'],
  [Opcode.CHUNK, 'chunk'],
  [Opcode.MESSAGE_INDEX, 'messageIndex'],
  [Opcode.DATA_END, 'end'],
]);

/** The library's readers give nothing of a chunk that is cut short, so ours walk the records themselves. */
export function parsePrefix(bytes: Buffer): RecordPrefix {
  const length = RECORD_PREFIX + readUint64(bytes, 1);
  const kind = KINDS.get(bytes.readUInt8(0)) ?? 'damage';
  const shortest = kind === 'message' ? MESSAGE_PREFIX : kind === 'chunk' ? CHUNK_PREFIX : 0;
  return { kind: length < shortest || length > MAX_RECORD_BYTES ? 'damage' : kind, length };
}

export function readUint64(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;
}

export function messageChannel(record: Buffer): number {
  return record.readUInt16LE(RECORD_PREFIX);
}

export function startsAsMcap(bytes: Uint8Array): boolean {
  return MCAP_MAGIC.every((byte, index) => bytes[index] === byte);
}

/** The magic, then a header with no profile and our name. */
export const SIGNATURE_BYTES = MCAP_MAGIC.length + RECORD_PREFIX + 4 + 4 + WRITER_NAME.length;

export function hasOurSignature(bytes: Buffer): boolean {
  const name = bytes.toString('latin1', SIGNATURE_BYTES - WRITER_NAME.length, SIGNATURE_BYTES);
  return startsAsMcap(bytes) && name === WRITER_NAME;
}

/** Reads a recording's first message, which is `undefined` if the file ends before it does. */
export function readOpening(record: Buffer | undefined, name: string): Opening {
  if (!record) throw new InputError(`${name}: the recording ends before its first record`);
  try {
    return decodeOpening(record.subarray(MESSAGE_PREFIX), PIPELINE_BUILD);
  } catch (error) {
    const cause = error instanceof InputError ? error.message : 'its first record is damaged';
    throw new InputError(`${name}: ${cause}`);
  }
}

/** A damaged message costs only itself. */
export function unlessDamaged<Value>(decode: (data: Buffer) => Value, record: Buffer): Value | undefined {
  try {
    return decode(record.subarray(MESSAGE_PREFIX));
  } catch {
    return undefined;
  }
}

/** MCAP's nanoseconds for times in the run. They follow its monotonic clock, whatever the wall clock does. */
export class LogClock {
  private readonly origin: bigint;

  constructor(startEpochMs: number | null) {
    this.origin = BigInt(Math.round(Math.max(startEpochMs ?? 0, 0) * 1000)) * 1000n;
  }

  toLogTime(t: number): bigint {
    return this.origin + BigInt(Math.ceil(t * 1e6));
  }

  read(bytes: Buffer, at: number): number {
    return Number(bytes.readBigUInt64LE(at) - this.origin) / 1e6;
  }
}
