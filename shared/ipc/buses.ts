import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import type { CanFrame, Finding, Outcome } from '../protocols/protocol';
import type { Reading } from '../signals/reading';

/** An identifier whose latest frame the link's protocol could not decode. */
export interface UnknownIdentifier {
  readonly id: number;
  readonly extended: boolean;
  readonly outcome: Outcome;
  readonly count: number;
  readonly ageMs: number;
  readonly bytes: readonly number[];
}

export interface LinkReport {
  readonly link: string;
  readonly bitrate: number;
  /** Received each second: frames on a CAN bus, bytes on a serial line. */
  readonly rate: number;
  /** In percent of the bit rate, without stuff bits. */
  readonly load: number;
  readonly sent: number;
  /** Error frames from the controller, and unreadable lines from an slcan adapter. */
  readonly busErrors: number;
  readonly unknown: readonly UnknownIdentifier[];
  readonly findings: readonly Finding[];
}

/** Main examines traffic only while a page keeps asking for this. */
export const askLinkReports: Command<object, LinkReport[]> = defineCommand(
  'buses.reports',
  'view',
  z.strictObject({}),
);

export interface MonitoredFrame {
  readonly t: number;
  readonly link: string;
  readonly frame?: Omit<CanFrame, 'data'>;
  readonly bytes: readonly number[];
  /** `unframed` is serial bytes in which the decoder found no end of a frame. */
  readonly outcome: Outcome | 'sent' | 'unframed';
  readonly readings: readonly (readonly [signal: string, reading: Reading])[];
}

export const MAX_FILTER_LENGTH = 100;

const frameQuerySchema = z.strictObject({
  link: z.string().max(500).optional(),
  filter: z.string().max(MAX_FILTER_LENGTH),
});
export type FrameQuery = z.infer<typeof frameQuerySchema>;

export const MONITOR_DEPTH = 100;

/** The latest frames that match, newest first. Main collects them only while a page keeps asking. */
export const askFrames: Command<FrameQuery, MonitoredFrame[]> = defineCommand(
  'buses.frames',
  'view',
  frameQuerySchema,
);
