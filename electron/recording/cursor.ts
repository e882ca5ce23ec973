import type { Input } from '#shared/monitor/input';
import type { Checkpoint } from '#shared/monitor/pipeline';
import type { RecordingFile, Track } from './file';
import { unpack, type PlacedCheckpoint } from './format';
import { decodeInputs } from './inputs';

/** Some topics are published only once a second, so a seek plays at least that long before its target. */
const RUN_UP_MS = 1000;

const decodeCheckpoint = (data: Buffer): PlacedCheckpoint => unpack(data).head as PlacedCheckpoint;

/** A checkpoint from which to reach a time, and the inputs that follow it. */
export class InputCursor {
  readonly checkpoint: Checkpoint;
  private readonly track: Track;
  /** How many of the file's inputs the checkpoint has taken in. */
  private readonly taken: number;
  private batchIndex: number;
  private batch: readonly Input[] = [];
  private position = 0;

  constructor(file: RecordingFile, target: number) {
    const checkpoints = file.track('checkpoints');
    let placed: PlacedCheckpoint | undefined;
    for (let index = checkpoints.indexAt(target - RUN_UP_MS) - 1; index >= 0 && !placed; index--) {
      placed = checkpoints.read(index, decodeCheckpoint);
    }
    this.checkpoint = placed?.checkpoint ?? file.opening.start;
    this.taken = placed?.inputs ?? 0;
    this.track = file.track('inputs');
    this.batchIndex = Math.max(0, this.track.indexAt(this.checkpoint.t) - 1);
    while (
      this.batchIndex > 0 &&
      (this.track.read(this.batchIndex, decodeInputs)?.first ?? Infinity) > this.taken
    ) {
      this.batchIndex--;
    }
  }

  /** Hands over every input up to and including the time `t`. */
  feedUntil(t: number, consumer: { feed(input: Input): void }): void {
    for (let input; (input = this.peek()) && input.t <= t; this.position++) consumer.feed(input);
  }

  private peek(): Input | undefined {
    while (this.position >= this.batch.length && this.batchIndex < this.track.length) {
      const batch = this.track.read(this.batchIndex++, decodeInputs);
      this.batch = batch?.inputs ?? [];
      this.position = Math.max(0, this.taken - (batch?.first ?? 0));
    }
    return this.batch[this.position];
  }
}
