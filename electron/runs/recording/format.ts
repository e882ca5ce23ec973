import { deflateSync, inflateSync } from 'node:zlib';
import { z } from 'zod';
import { ALERT_LEVELS } from '#shared/monitor/alert';
import type { RunEvent } from '#shared/monitor/monitor';

/** Raised when a reader of the last version could misread a file. A new channel does not raise it. */
export const FORMAT_VERSION = 1;

/** What the MCAP header gives as the library that wrote the file. */
export const WRITER_NAME = 'crosscheck';

/** The channels that every recording has, by their MCAP ids. Those for decoded values follow them. */
export const CHANNEL = {
  start: 1,
  inputs: 2,
  journal: 3,
  events: 4,
  checkpoints: 5,
  fineTrend: 6,
  coarseTrend: 7,
} as const;

/** No record is larger, packed or unpacked. The largest in real use is under 1 MB. */
export const MAX_RECORD_BYTES = 32 * 1024 * 1024;

/** Milliseconds. Past these, a time no longer fits MCAP's 64 bits of nanoseconds or counts in steps. */
export const runTimeSchema = z.number().nonnegative().max(1e12);
export const epochSchema = z.number().min(-1e13).max(1e13);

const eventSchema = z.object({
  t: runTimeSchema,
  kind: z.string(),
  text: z.string(),
  level: z.enum(ALERT_LEVELS).optional(),
  data: z.unknown().optional(),
});

export function encodeJson(value: unknown): Buffer {
  return Buffer.from(JSON.stringify(value));
}

export function decodeJson(data: Buffer): unknown {
  return JSON.parse(data.toString());
}

export function decodeEvent(data: Buffer): RunEvent {
  return eventSchema.parse(decodeJson(data));
}

/**
 * Our binary messages: a JSON head and a body, in a zlib stream. Compressing messages, and not chunks,
 * keeps the decoded values readable by every MCAP tool, and gives each message a checksum.
 */
export function pack(head: unknown, ...body: Uint8Array[]): Buffer {
  const json = encodeJson(head);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(json.length);
  return deflateSync(Buffer.concat([length, json, ...body]), { level: 3 });
}

export function unpack(data: Buffer): { head: unknown; body: Buffer } {
  const whole = inflateSync(data, { maxOutputLength: MAX_RECORD_BYTES, chunkSize: 64 * 1024 });
  const bodyStart = 4 + whole.readUInt32LE(0);
  return { head: decodeJson(whole.subarray(4, bodyStart)), body: whole.subarray(bodyStart) };
}
