import { parentPort, workerData } from 'node:worker_threads';
import { Pipeline, type Checkpoint } from '#shared/monitor/pipeline';
import { unpackInputs } from './packed-inputs';
import type { Batch, BatchResult } from './pipeline-messages';

const pipeline = new Pipeline(workerData as Checkpoint);

parentPort?.on('message', ({ inputs, t, wantsCheckpoint }: Batch) => {
  for (const input of unpackInputs(inputs)) pipeline.feed(input);
  pipeline.advance(t);
  const extras = wantsCheckpoint ? { checkpoint: pipeline.checkpoint(), ages: pipeline.ages() } : {};
  parentPort?.postMessage({ t, update: pipeline.takeUpdate(), ...extras } satisfies BatchResult);
});
