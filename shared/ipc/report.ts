import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';

export interface Report {
  readonly html: string;
  /** Where main has saved it. */
  readonly path: string;
}

/** Writes up a recording in the recordings folder, which may be the one still being written. */
export const makeReport: Command<{ recording: string }, Report> = defineCommand(
  'report.make',
  'operate',
  z.strictObject({ recording: z.string().max(255) }),
);
