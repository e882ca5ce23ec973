import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SavedState } from '#electron/core/saved-state';
import { PIPELINE_BUILD } from '#electron/runs/recording/build';
import { parseCheckpoint } from '#electron/runs/recording/checkpoint';
import { SCENARIOS } from '#electron/simulator/registry/index';
import { completeConfig } from '#shared/config/schema';
import { STEP_MS } from '#shared/monitor/monitor';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { simulate } from '#test/pipeline';

const SIGNALS_PER_SAMPLE = 4;

/** Whatever a pipeline has been given, it must go on, and show no number that is not one. */
export function checkPipeline(pipeline) {
  pipeline.advance(pipeline.now + STEP_MS);
  for (const [signal, { value }] of Object.entries(pipeline.takeUpdate().readings))
    assert(value === null || Number.isFinite(value), `${signal} is ${value}`);
}

/** For a reader whose callers take any error to mean damage. */
export function unlessThrown(read) {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const checkpoints = () =>
  SCENARIOS.map((scenario) => {
    const { rig, playTo } = simulate(scenario);
    playTo(1500);
    return { scenario, whole: parseCheckpoint(rig.pipeline.checkpoint(), PIPELINE_BUILD) };
  });

/** As it is behind its checksum. The monitors' working state has no schema, and is left out. */
export const checkpointTarget = {
  samples: () =>
    checkpoints().map(({ scenario, whole }, index) =>
      JSON.stringify({
        ...whole,
        config: scenario.config ?? {},
        heard: Object.fromEntries(Object.entries(whole.heard).slice(index, index + SIGNALS_PER_SAMPLE)),
        memory: { ...whole.memory, state: {} },
      }),
    ),
  parse(input) {
    const checkpoint = unlessThrown(() => parseCheckpoint(JSON.parse(input.toString()), PIPELINE_BUILD));
    if (checkpoint) checkPipeline(new Pipeline(checkpoint));
    return Boolean(checkpoint);
  },
};

export function savedStateTarget(folder) {
  const config = completeConfig({ fuel: { tanks: [{ name: 'Main', capacity: 100 }] } });
  return {
    samples: () => [
      ...new Set(
        checkpoints().map(({ whole: { memory } }) =>
          JSON.stringify({ version: 1, ...memory, state: undefined }),
        ),
      ),
    ],
    parse(input) {
      writeFileSync(join(folder(), 'state.json'), input);
      const { error } = console;
      let setAside = false;
      console.error = () => (setAside = true);
      const saved = new SavedState(folder(), 'live').read();
      console.error = error;
      if (!setAside) checkPipeline(new Pipeline(firstCheckpoint(config, saved)));
      return !setAside;
    },
  };
}
