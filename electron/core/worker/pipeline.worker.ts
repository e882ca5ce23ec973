import { parentPort, workerData } from 'node:worker_threads';
import { Pipeline, type Checkpoint } from '#shared/pipeline/pipeline';
import { unpackInputs } from './packed-inputs';
import type { Batch, BatchResult } from './pipeline-messages';

const pipeline = new Pipeline(workerData as Checkpoint);

let sentConfig: Checkpoint['config'] | undefined;

function checkpoint(): BatchResult['checkpoint'] {
  const { config, ...state } = pipeline.checkpoint();
  if (config === sentConfig) return state;
  sentConfig = config;
  return { ...state, config };
}

parentPort?.on('message', ({ inputs, t, wantsCheckpoint }: Batch) => {
  for (const input of unpackInputs(inputs)) pipeline.feed(input);
  pipeline.advance(t);
  const extras = wantsCheckpoint ? { checkpoint: checkpoint(), ages: pipeline.ages() } : {};
  parentPort?.postMessage({ t, update: pipeline.takeLiveUpdate(), ...extras } satisfies BatchResult);
});
