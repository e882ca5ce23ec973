import type { PipelineUpdate } from '#shared/monitor/outbox';
import type { Checkpoint } from '#shared/monitor/pipeline';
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
  readonly checkpoint?: Checkpoint;
  /** Comes with each checkpoint. */
  readonly ages?: Record<string, number>;
}
