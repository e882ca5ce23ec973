import type { PipelineUpdate } from '#shared/pipeline/outbox';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import type { PackedInputs } from './packed-inputs';

export interface Batch {
  readonly inputs: PackedInputs;
  /** The time to advance to after the inputs. The worker has no clock of its own. */
  readonly t: number;
  readonly wantsCheckpoint: boolean;
}

export interface BatchResult {
  readonly t: number;
  readonly update: PipelineUpdate;
  /** Its configuration is left out while that is the same as in the last one. */
  readonly checkpoint?: Omit<Checkpoint, 'config'> & Partial<Checkpoint>;
  /** Comes with each checkpoint. */
  readonly ages?: Record<string, number>;
}
