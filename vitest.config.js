import { defineConfig } from 'vitest/config';

const project = (name, options) => ({ test: { name, include: [`test/${name}/**/*.test.ts`], ...options } });

// Real processes and ports take their time on a busy machine. No test measures speed: the benchmark does.
const patient = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 20_000 } } };

// These start no server and wait for no clock, so they can have every core.
const computing = { testTimeout: 120_000, isolate: false, maxWorkers: '100%', sequence: { groupOrder: 0 } };

export default defineConfig({
  test: {
    globalSetup: 'test/support/temporary-folder.ts',
    projects: [
      project('unit', computing),
      project('long', computing),
      project('integration', { ...patient, sequence: { groupOrder: 1 } }),
      project('e2e', { ...patient, fileParallelism: false, sequence: { groupOrder: 2 } }),
      project('vcan', { ...patient, fileParallelism: false, sequence: { groupOrder: 3 } }),
    ],
  },
});
