import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';

export const LONGEST_TITLE = 30;

const amount = z.number().positive().max(100_000);

/** It falls due by whichever measure comes first. A measure with no interval does not come round again. */
export const reminderSchema = z.object({
  title: z.string().trim().min(1).max(LONGEST_TITLE),
  /** Whose hours and starts count. */
  engine: z.string().max(400).optional(),
  everyHours: amount.optional(),
  everyStarts: amount.int().optional(),
  everyMonths: z.int().min(1).max(600).optional(),
  dueHours: amount.optional(),
  /** Starts to go, which is negative once they have run out. */
  dueInStarts: z.int().min(-100_000).max(100_000).optional(),
  dueDate: z.iso.date().optional(),
});
export type Reminder = z.infer<typeof reminderSchema>;

export const doneSchema = z.object({
  date: z.iso.date(),
  hours: z.number().nullable(),
  starts: z.number().nullable(),
  note: z.string(),
});

export interface ReminderStatus extends Reminder {
  readonly id: string;
  readonly state: 'due' | 'near' | 'later' | 'finished';
  /** As in "in 4.5 h or 20 days". */
  readonly when: string;
  /** Newest first. */
  readonly done: readonly z.infer<typeof doneSchema>[];
}

export interface EngineTotals {
  readonly engine: string;
  readonly hours: number;
  readonly starts: number;
}

export interface Maintenance {
  /** The one that ran last comes first. */
  readonly engines: readonly EngineTotals[];
  /** The most pressing first. */
  readonly reminders: readonly ReminderStatus[];
}

const id = z.string().max(100);

export const askMaintenance: Command<object, Maintenance> = defineCommand(
  'maintenance.list',
  'view',
  z.strictObject({}),
);

/** With no id, it makes a new one. */
export const saveReminder = defineCommand(
  'maintenance.save',
  'operate',
  z.strictObject({ id: id.optional(), reminder: reminderSchema }),
);

export const markDone = defineCommand(
  'maintenance.done',
  'operate',
  z.strictObject({ id, note: z.string().max(200) }),
);

/** One that has ever been done stays in the list, finished, for its record. */
export const dropReminder = defineCommand('maintenance.drop', 'operate', z.strictObject({ id }));
