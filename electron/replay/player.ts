import type { Update } from '#shared/ipc/messages';
import type { Playback, Transport } from '#shared/ipc/replay';
import { MAX_VALIDITY_MS } from '#shared/monitor/outbox';
import { Pipeline } from '#shared/monitor/pipeline';
import { STALE } from '#shared/signals/reading';
import { InputCursor } from '../recording/cursor';
import type { OpenedRecording } from './opened';

export interface Frame {
  readonly playback: Playback;
  readonly update: Update;
  readonly snapshot: boolean;
}

/** After a longer hold-up, a replay goes on from where it was and skips nothing. */
const MAX_TICK_MS = 200;

/** Plays a recording through a pipeline of its own, which is tied to no link and saves nothing. */
export class Player {
  private state: Playback['state'] = 'playing';
  private speed = 1;
  private t: number;
  private cursor: InputCursor;
  private pipeline: Pipeline;
  private isNew = true;
  /** How long the last picture has been on screen. */
  private overrunMs = 0;

  constructor(
    readonly recording: OpenedRecording,
    private readonly name: string,
    t = 0,
  ) {
    this.t = this.within(t);
    this.cursor = new InputCursor(recording.file, this.t);
    this.pipeline = new Pipeline(this.cursor.checkpoint);
    this.playTo(this.t);
  }

  steer({ playing, speed = this.speed, seekTo, stepMs }: Transport): void {
    this.speed = speed;
    if (seekTo !== undefined) this.seek(seekTo);
    if (stepMs !== undefined) this.seek(this.t + stepMs);
    if (playing && this.state === 'ended') this.seek(0);
    if (this.state === 'ended') return;
    if (playing !== undefined || stepMs !== undefined) this.state = playing ? 'playing' : 'paused';
  }

  /** Lets some of the viewer's time pass. */
  tick(elapsedMs: number): void {
    if (this.state !== 'playing') return;
    const { file, progress } = this.recording;
    this.overrunMs = this.t >= file.end && progress === null ? this.overrunMs + elapsedMs : 0;
    if (this.overrunMs >= MAX_VALIDITY_MS) this.state = 'ended';
    else this.playTo(this.within(this.t + Math.min(elapsedMs, MAX_TICK_MS) * this.speed));
  }

  /** What has changed since the last frame. */
  takeFrame(): Frame {
    const { readings, topics } = this.pipeline.takeUpdate();
    const { t, state, speed, name, isNew: snapshot } = this;
    const { file, chronicle, progress, note } = this.recording;
    const { start, end } = file;
    this.isNew = false;
    return {
      playback: { name, start, end, t, state, speed, epochOffsetMs: chronicle.epochOffsetMs, progress, note },
      update: {
        readings: state === 'ended' ? this.allStale() : readings,
        topics,
        validForMs: MAX_VALIDITY_MS,
      },
      snapshot,
    };
  }

  ages(): Record<string, number> {
    return this.pipeline.ages();
  }

  private seek(to: number): void {
    const t = this.within(to);
    const cursor = new InputCursor(this.recording.file, t);
    if (t < this.t || cursor.checkpoint.t > this.t || this.state === 'ended') {
      this.cursor = cursor;
      this.pipeline = new Pipeline(cursor.checkpoint);
      this.isNew = true;
    }
    if (this.state === 'ended') this.state = 'paused';
    this.overrunMs = 0;
    this.playTo(t);
  }

  private playTo(t: number): void {
    this.cursor.feedUntil(t, this.pipeline);
    this.pipeline.advance(t);
    this.t = t;
  }

  private allStale(): Update['readings'] {
    const signals = Object.keys(new Pipeline(this.pipeline.checkpoint()).takeUpdate().readings);
    return Object.fromEntries(signals.map((signal) => [signal, STALE]));
  }

  private within(t: number): number {
    const { start, end } = this.recording.file;
    return Math.min(Math.max(t, start), end);
  }
}
