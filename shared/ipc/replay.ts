import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import { defineTopic } from '../contract/topic';
import type { AlertLevel } from '../monitor/alert';

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 25, 50] as const;

/** An alert being raised, or a mark. */
export interface Moment {
  readonly t: number;
  readonly text: string;
  readonly kind: AlertLevel | 'mark';
}

/** Times are milliseconds on the recorded run's clock. */
export interface Playback {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly t: number;
  /** `ended` has played past the last of the data, and so shows no numbers. */
  readonly state: 'playing' | 'paused' | 'ended';
  readonly speed: number;
  /** Added to a time, it gives UTC. A log with no date has none. */
  readonly epochOffsetMs: number | null;
  /** From 0 to 1 while the file is still being read, and `end` is still growing. */
  readonly progress: number | null;
  /** What the viewer should know, such as that the times are nominal. */
  readonly note: string | null;
  /** Whether it is the recording of a demo. */
  readonly simulated?: boolean;
}

export const playbackTopic = defineTopic<Playback | null>('replay', null);
export const timelineTopic = defineTopic<readonly Moment[]>('replay.timeline', []);

/** What the live run is doing behind a replay, or why the last replay closed by itself. */
export const replayNoticeTopic = defineTopic<string | null>('replay.notice', null);

export const UPLOAD_PIECE_BYTES = 512 * 1024;
export const MAX_UPLOAD_BYTES = 4 * 1024 ** 3;

/** A page cannot name a path, and may be on another machine, so it sends a dropped file piece by piece. */
export const uploadPiece = defineCommand(
  'replay.upload',
  'operate',
  z.strictObject({ offset: z.int().min(0).max(MAX_UPLOAD_BYTES), base64: z.string() }),
);

export const replayUpload: Command<{ name: string; protocol?: string }, 'opened' | 'protocol unknown'> =
  defineCommand(
    'replay.openUpload',
    'operate',
    z.strictObject({ name: z.string().max(255), protocol: z.string().max(40).optional() }),
  );

export const replayRecording = defineCommand(
  'replay.open',
  'operate',
  z.strictObject({ name: z.string().max(255), t: z.number().optional() }),
);

const transportSchema = z.strictObject({
  playing: z.boolean().optional(),
  speed: z.number().min(0.1).max(50).optional(),
  seekTo: z.number().optional(),
  /** Forwards or back from where it is. It pauses. */
  stepMs: z.number().optional(),
});

export type Transport = z.infer<typeof transportSchema>;

export const steerReplay = defineCommand('replay.steer', 'operate', transportSchema);
export const closeReplay = defineCommand('replay.close', 'operate', z.strictObject({}));
