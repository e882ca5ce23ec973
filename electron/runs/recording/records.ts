import { MCAP_MAGIC, Opcode } from '@mcap/core';
import { CHANNEL, MAX_RECORD_BYTES, WRITER_NAME } from './format';

/** An opcode and a length. */
export const RECORD_PREFIX = 1 + 8;
/** A message has a channel and a sequence number, then its log time and its publish time. */
export const LOG_TIME_AT = RECORD_PREFIX + 2 + 4;
export const MESSAGE_PREFIX = LOG_TIME_AT + 8 + 8;
/** The prefix of an uncompressed chunk, then two times, a size, a checksum, an empty name and a size. */
export const CHUNK_PREFIX = RECORD_PREFIX + 8 + 8 + 8 + 4 + 4 + 8;

const DATA_END_BYTES = RECORD_PREFIX + 4;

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
  const longest = kind === 'end' ? DATA_END_BYTES : MAX_RECORD_BYTES;
  return { kind: length < shortest || length > longest ? 'damage' : kind, length };
}

/** What all messages of inputs have in common: the upper half of the length, the channel and the sequence number. */
const INPUTS_MARK = Buffer.of(0, 0, 0, 0, CHANNEL.inputs, 0, 0, 0, 0, 0);
const INPUTS_MARK_AT = 1 + 4;
const ZLIB_FIRST_BYTE = 0x78;

/**
 * Where the next message of inputs begins, found by its look alone, or -1. A power cut can leave pieces of a
 * deleted recording in a file, so any message logged before `earliest` is passed over.
 */
export function findInputs(bytes: Buffer, earliest = 0n): number {
  for (let at = -1; (at = bytes.indexOf(INPUTS_MARK, at + 1 + INPUTS_MARK_AT) - INPUTS_MARK_AT) >= 0;) {
    const fits =
      KINDS.get(bytes.readUInt8(at)) === 'message' && bytes[at + MESSAGE_PREFIX] === ZLIB_FIRST_BYTE;
    if (fits && logTimeOf(bytes.subarray(at)) >= earliest) return at;
  }
  return -1;
}

export function logTimeOf(message: Buffer): bigint {
  return message.readBigUInt64LE(LOG_TIME_AT);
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
