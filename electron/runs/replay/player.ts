import type { Update } from '#shared/contract/update';
import type { Playback, Transport } from '#shared/ipc/replay';
import { MAX_VALIDITY_MS } from '#shared/pipeline/outbox';
import { Pipeline } from '#shared/pipeline/pipeline';
import { STALE } from '#shared/signals/reading';
import { SilenceLeaper } from '#shared/pipeline/silence';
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
  /** Where it was asked to begin, while the file has not been read that far. */
  private awaitedT: number | undefined;

  constructor(
    readonly recording: OpenedRecording,
    private readonly name: string,
    t = 0,
  ) {
    this.t = this.within(t);
    if (t > this.t && recording.progress !== null) this.awaitedT = t;
    this.cursor = new InputCursor(recording.file, this.t);
    this.pipeline = new Pipeline(this.cursor.checkpoint);
    this.playTo(this.t);
  }

  steer({ playing, speed = this.speed, seekTo, stepMs }: Transport): void {
    this.speed = speed;
    if ((seekTo ?? stepMs) !== undefined) this.awaitedT = undefined;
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
    if (this.awaitedT !== undefined) {
      // The time before it is another run, which must not play in its place.
      if (file.end < this.awaitedT && progress !== null) return;
      this.seek(this.awaitedT);
      this.awaitedT = undefined;
    }
    this.overrunMs = this.t >= file.end && progress === null ? this.overrunMs + elapsedMs : 0;
    if (this.overrunMs >= MAX_VALIDITY_MS) this.state = 'ended';
    else this.playTo(this.within(this.t + Math.min(elapsedMs, MAX_TICK_MS) * this.speed));
  }

  /** What has changed since the last frame. */
  takeFrame(): Frame {
    const { readings, topics, rows } = this.pipeline.takeUpdate();
    const { t, state, speed, name, isNew: snapshot } = this;
    const { file, chronicle, progress, note } = this.recording;
    const { start, end } = file;
    this.isNew = false;
    return {
      playback: {
        name,
        start,
        end,
        t,
        state,
        speed,
        epochOffsetMs: chronicle.epochOffsetMs,
        progress,
        note,
        simulated: file.opening.header.mode === 'simulation',
      },
      update: {
        ...(state === 'ended' ? this.allWithdrawn(rows) : { readings, rows }),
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
    const silence = new SilenceLeaper(this.pipeline);
    this.cursor.feedUntil(t, silence);
    silence.advance(t);
    this.t = t;
  }

  /** `changes` has the rows that went in this last frame, which the pipeline no longer knows of. */
  private allWithdrawn(changes: Update['rows'] = []): Pick<Update, 'readings' | 'rows'> {
    const { readings, rows = [] } = new Pipeline(this.pipeline.checkpoint()).takeUpdate();
    return {
      readings: Object.fromEntries(Object.keys(readings).map((signal) => [signal, STALE])),
      rows: [...changes, ...rows].map(([table, key]) => [table, key, null]),
    };
  }

  private within(t: number): number {
    const { start, end } = this.recording.file;
    return Math.min(Math.max(t, start), end);
  }
}
