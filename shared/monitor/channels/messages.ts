import { z } from 'zod';
import { defineCommand } from '../../contract/command';
import { defineTopic } from '../../contract/topic';

/** Makes what a channel reads now its zero or, with `clear`, takes that away again. */
export const tareChannel = defineCommand(
  'channels.tare',
  'operate',
  z.strictObject({ name: z.string().max(24), clear: z.boolean().optional() }),
);

export interface Tare {
  readonly name: string;
  /** What is taken off, in the channel's unit. */
  readonly amount: number;
}

export const taresTopic = defineTopic<readonly Tare[]>('tares', []);
