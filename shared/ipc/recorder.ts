import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import { defineTopic } from '../contract/topic';

export interface RecorderStatus {
  /** `off` is a run that has nothing live to record. `failing` holds what it can in memory, and keeps trying. */
  readonly state: 'off' | 'recording' | 'failing';
  /** The file being written, in the recordings folder. */
  readonly name: string | null;
  readonly trouble: string | null;
  readonly freeMb: number | null;
  /** How many marks this run has. */
  readonly marks: number;
}

export const recorderTopic = defineTopic<RecorderStatus>('recorder', {
  state: 'off',
  name: null,
  trouble: null,
  freeMb: null,
  marks: 0,
});

export const addMark: Command<{ text?: string }> = defineCommand(
  'recorder.mark',
  'operate',
  z.strictObject({ text: z.string().trim().min(1).max(200).optional() }),
);
