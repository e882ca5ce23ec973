import { z } from 'zod';
import { configSchema, type Config } from '#shared/config/schema';
import { ALERT_LEVELS } from '#shared/monitor/alert';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import type { Reading } from '#shared/signals/reading';
import { PIPELINE_BUILD } from './build';
import { epochSchema, runTimeSchema } from './format';

function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}

/** A recorded configuration in today's terms: keys added since get their defaults, and unknown ones go. */
export function currentConfig(recorded: unknown): Config {
  const asRecorded = configSchema.safeParse(recorded);
  if (asRecorded.success) return asRecorded.data;
  for (const issue of asRecorded.error.issues) {
    if (issue.code !== 'unrecognized_keys') continue;
    const owner = issue.path.reduce((part, key) => (isObject(part) ? part[key] : part), recorded);
    if (isObject(owner)) for (const key of issue.keys) Reflect.deleteProperty(owner, key);
  }
  return configSchema.parse(recorded);
}

export const alertSchema = z.object({ text: z.string(), level: z.enum(ALERT_LEVELS) }).nullable();

const shelf = z.record(z.string(), z.custom<object>(isObject));

const heardSchema = z.record(
  z.string(),
  z.array(
    z.object({
      reading: z.custom<Reading>(
        (reading) => isObject(reading) && (reading.value === null || Number.isFinite(reading.value)),
      ),
      at: z.number(),
      lifetimeMs: z.number(),
      link: z.string(),
      sender: z.number(),
      sentOnChange: z.boolean().optional(),
      place: z.number(),
      blank: z.literal(true).optional(),
    }),
  ),
);

const tablesSchema = z
  .array(
    z.object({
      name: z.string(),
      lifetimeMs: z.number(),
      overflowsUntil: z.number(),
      entries: z.array(z.object({ key: z.string(), row: z.custom<object>(isObject), at: z.number() })),
    }),
  )
  .optional();

const checkpointSchema = z.object({
  t: runTimeSchema,
  epochOffsetMs: epochSchema,
  config: z.unknown().transform(currentConfig),
  links: z.record(
    z.string(),
    z.object({ protocol: z.string(), up: z.boolean(), heardAt: z.number().nullable() }),
  ),
  heard: z.unknown(),
  tables: z.unknown().optional(),
  conditions: z.record(z.string(), alertSchema),
  memory: z.object({ durable: shelf, settings: shelf, state: shelf }),
});

/** Throws unless it is a checkpoint. `build` is the one that recorded it. */
export function parseCheckpoint(recorded: unknown, build: string): Checkpoint {
  const { heard, tables, ...checkpoint } = checkpointSchema.parse(recorded);
  if (build === PIPELINE_BUILD)
    return { ...checkpoint, heard: heardSchema.parse(heard), tables: tablesSchema.parse(tables) };
  // Another build's working state may have another shape. What outlives a run is checked by its owners.
  return { ...checkpoint, heard: {}, memory: { ...checkpoint.memory, state: {} } };
}
