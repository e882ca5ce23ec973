import type { Input } from '#shared/pipeline/input';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import { readCheckpoint } from './dbc-texts';
import type { RecordingFile, Track } from './file';
import { decodeInputs } from './inputs';

/** Some topics are published only once a second, so a seek plays at least that long before its target. */
const RUN_UP_MS = 1000;

/** A checkpoint from which to reach a time, and the inputs that follow it. */
export class InputCursor {
  readonly checkpoint: Checkpoint;
  private readonly track: Track;
  /** The checkpoint has taken in the inputs up to this time. A file's start has taken in none. */
  private readonly takenUpTo: number;
  private batchIndex: number;
  private batch: readonly Input[] = [];
  private position = 0;

  constructor(file: RecordingFile, target: number) {
    const checkpoints = file.track('checkpoints');
    let found: Checkpoint | undefined;
    for (let index = checkpoints.indexAt(target - RUN_UP_MS) - 1; index >= 0 && !found; index--) {
      const checkpoint = readCheckpoint(checkpoints, index, file.opening);
      // The index has no checksum, so the checkpoint's own time has the last word.
      if (checkpoint && checkpoint.t <= target) found = checkpoint;
    }
    this.checkpoint = found ?? file.opening.start;
    this.takenUpTo = found?.t ?? -Infinity;
    this.track = file.track('inputs');
    this.batchIndex = this.track.indexAt(this.takenUpTo);
  }

  /** Hands over every input up to and including the time `t`. */
  feedUntil(t: number, consumer: { feed(input: Input): void }): void {
    for (let input; (input = this.peek()) && input.t <= t; this.position++) consumer.feed(input);
  }

  private peek(): Input | undefined {
    while (this.position >= this.batch.length && this.batchIndex < this.track.length) {
      const inputs = this.track.read(this.batchIndex++, decodeInputs)?.inputs ?? [];
      this.batch = inputs.filter(({ t }) => t > this.takenUpTo);
      this.position = 0;
    }
    return this.batch[this.position];
  }
}
