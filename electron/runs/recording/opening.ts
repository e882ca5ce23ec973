import { createHash } from 'node:crypto';
import { z } from 'zod';
import { completeConfig } from '#shared/config/schema';
import { InputError } from '#shared/errors';
import { firstCheckpoint, type Checkpoint } from '#shared/pipeline/pipeline';
import { parseCheckpoint } from './checkpoint';
import { decodeJson, encodeJson, epochSchema, FORMAT_VERSION } from './format';
import { unlessDamaged } from './records';

const headerSchema = z.object({
  format: z.int().positive(),
  /** Names the decoders and monitors that made the file's checkpoints, events and trends. */
  build: z.string(),
  /** `replay` is a log that another tool recorded. */
  mode: z.enum(['live', 'simulation', 'replay']),
  /** The wall clock at t = 0, right or wrong. */
  startEpochMs: epochSchema.nullable(),
  /** It was converted from a file with no clock. */
  nominalTimes: z.boolean().optional(),
});

/** What the first message has in every format, so that a newer one can be named. */
const anyOpeningSchema = z.looseObject({ header: z.looseObject({ format: z.int() }) });

export type RecordingHeader = z.infer<typeof headerSchema>;

/** A recording's first message. */
export interface Opening {
  readonly header: RecordingHeader;
  readonly start: Checkpoint;
}

/** The message is plain JSON, in which a wrong digit would otherwise pass for a limit or a date. */
function checksumOf(startEpochMs: unknown, start: unknown): string {
  return createHash('sha256')
    .update(encodeJson([startEpochMs, start]))
    .digest('hex')
    .slice(0, 16);
}

export function encodeOpening({ header, start }: Opening): Buffer {
  return encodeJson({ header, start, checksum: checksumOf(header.startEpochMs, start) });
}

/** `undefined` if the record is damaged. */
export function readOpening(record: Buffer, name: string): Opening | undefined {
  const { data } = anyOpeningSchema.safeParse(unlessDamaged(decodeJson, record));
  if (!data) return undefined;
  if (data.header.format > FORMAT_VERSION) {
    throw new InputError(
      `${name}: it is in recording format ${data.header.format}, and this Crosscheck reads up to ${FORMAT_VERSION}; update Crosscheck`,
    );
  }
  if ('checksum' in data && data.checksum !== checksumOf(data.header.startEpochMs, data.start))
    return undefined;
  try {
    const header = headerSchema.parse(data.header);
    return { header, start: parseCheckpoint(data.start, header.build) };
  } catch {
    return undefined;
  }
}

/** Stands in for a damaged opening, so that the traffic behind it can still be read. */
export function blankOpening(startEpochMs: number): Opening {
  const epochOffsetMs = epochSchema.catch(0).parse(startEpochMs);
  return {
    header: { format: FORMAT_VERSION, build: 'unknown', mode: 'replay', startEpochMs: epochOffsetMs || null },
    start: { ...firstCheckpoint(completeConfig()), epochOffsetMs },
  };
}
