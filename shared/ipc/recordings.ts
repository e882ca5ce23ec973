import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import type { Moment } from './replay';

export interface ListedRecording {
  readonly name: string;
  readonly bytes: number;
}

/** Newest first. */
export const askRecordings: Command<object, { folder: string; recordings: readonly ListedRecording[] }> =
  defineCommand('recordings.list', 'view', z.strictObject({}));

export interface RecordingSummary {
  /** By GPS time if the run had any, or else by the last setting of the computer's clock. */
  readonly startEpochMs: number | null;
  readonly durationMs: number;
  readonly simulated: boolean;
  /** False after a power cut, and while it is being written. */
  readonly finished: boolean;
  readonly maxima: Readonly<Record<string, number>>;
  /** Each warning and caution once, the warnings first. */
  readonly alerts: readonly Moment[];
}

const name = z.string().max(255);

export const askSummary: Command<{ name: string }, RecordingSummary> = defineCommand(
  'recordings.summary',
  'view',
  z.strictObject({ name }),
);

export interface Destination {
  readonly label: string;
  readonly folder: string;
}

/** USB sticks, then the exports folder. */
export const askDestinations: Command<object, readonly Destination[]> = defineCommand(
  'recordings.destinations',
  'view',
  z.strictObject({}),
);

export const EXPORT_FORMATS = ['csv', 'garmin', 'candump', 'mcap'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** It answers with the new file's path once that is safely on the disk. */
export const exportRecording: Command<{ name: string; format: ExportFormat; folder: string }, string> =
  defineCommand(
    'recordings.export',
    'operate',
    z.strictObject({ name, format: z.enum(EXPORT_FORMATS), folder: z.string().max(1000) }),
  );
