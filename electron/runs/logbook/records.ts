// What the logbook's file holds. A later record takes the place of an earlier one with its key.
import { z } from 'zod';
import { engineFiguresSchema, excessSchema, laneCheckSchema } from '#shared/ipc/logbook';
import { doneSchema, reminderSchema } from '#shared/ipc/maintenance';
import { isStoredName } from '../recording/folder';

export const LOGBOOK_VERSION = 1;

const figures = z.record(z.string(), z.number());

/** Values that were measured together, with the conditions, and in `seconds` the weight that they carry. */
export type Sample = Readonly<Record<string, number>>;

const engineSchema = engineFiguresSchema.extend({ foundRunning: z.boolean(), samples: z.array(figures) });
export type EngineRun = z.infer<typeof engineSchema>;

const position = z.object({ lat: z.number(), lon: z.number() }).nullable();

/** How things stood where the data began or ended. */
const edge = z.enum(['stopped', 'running', 'airborne']);

/** As much of an engine run as one file holds without a break. */
const partSchema = z.object({
  startMs: z.number().min(0).max(1e13).nullable(),
  /** Its start on the file's own timeline. */
  t: z.number(),
  durationS: z.number(),
  blockS: z.number(),
  airborneS: z.number(),
  landings: z.number(),
  opens: edge,
  closes: edge,
  from: position,
  to: position,
  maxima: figures,
  beyondLimits: z.array(excessSchema),
  laneChecks: z.array(laneCheckSchema),
  engines: z.array(engineSchema),
});
export type Part = z.infer<typeof partSchema>;

const digestSchema = z.object({
  format: z.string(),
  aircraft: z.string(),
  demo: z.boolean(),
  /** What of the file was not understood. */
  remark: z.string().optional(),
  parts: z.array(partSchema),
});
export type Digest = z.infer<typeof digestSchema>;

const fileSchema = digestSchema.extend({
  kind: z.literal('file'),
  key: z.string(),
  /** What `recordingPath` knows it by. */
  name: z.string().refine(isStoredName),
  title: z.string(),
  /** It was in the recordings folder, and was not added by hand. */
  recorded: z.boolean(),
  bytes: z.number(),
  addedMs: z.number(),
  /** Why it could not be read. */
  trouble: z.string().optional(),
});
export type FileRecord = z.infer<typeof fileSchema>;

const savedReminderSchema = z.object({
  kind: z.literal('reminder'),
  key: z.string(),
  reminder: reminderSchema,
  /** `dueInStarts` counts from here, so that adding old logs does not bring it nearer. */
  savedMs: z.number(),
  done: z.array(doneSchema),
});
export type ReminderRecord = z.infer<typeof savedReminderSchema>;

export const recordSchema = z.discriminatedUnion('kind', [
  fileSchema,
  savedReminderSchema,
  z.object({ kind: z.literal('note'), parts: z.array(z.string()), text: z.string() }),
  z.object({ kind: z.literal('removal'), parts: z.array(z.string()) }),
]);
export type LogbookRecord = z.infer<typeof recordSchema>;

export const partId = ({ key }: FileRecord, index: number): string => `${key}#${index}`;

/** Rounded, so that the file stays small. JSON has no NaN. */
export const known = (value: number): number | null =>
  Number.isFinite(value) ? Math.round(value * 100) / 100 : null;

export function knownOnly(values: Iterable<readonly [string, number]>): Record<string, number> {
  const result: Record<string, number> = {};
  for (const [name, value] of values) {
    const figure = known(value);
    if (figure !== null) result[name] = figure;
  }
  return result;
}

export const sumOf = <Item>(items: readonly Item[], figure: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + figure(item), 0);

/** `null` if none of them was measured. */
export const totalOf = (values: readonly (number | null)[]): number | null =>
  values.every((value) => value === null) ? null : known(sumOf(values, Number));

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
