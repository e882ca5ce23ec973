// What is bundled, and how. The build and the development server share it.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import react from '@vitejs/plugin-react';
import { definePipelineHash } from './pipeline-hash.js';

// The oldest runtime that the tests use: Electron 25.
const NODE = 'node18';
const CHROME = 'chrome114';

// A call from one chunk to another goes through a getter that V8 cannot inline, so the pipeline shares
// one with all that it imports. The errors stay out, or the launcher would load it all.
const CHUNKS = [
  { name: 'errors', test: /shared[\\/]errors\.ts/, priority: 1 },
  { name: 'pipeline', test: /shared[\\/]pipeline[\\/]/ },
];

/** They load from node_modules. */
export const NATIVE_MODULES = ['serialport', 'socketcan'];

const workers = readdirSync('electron', { recursive: true })
  .filter((name) => name.endsWith('.worker.ts'))
  .map((name) => [basename(name, '.ts'), `electron/${name}`]);

export const MAIN_ENTRIES = {
  cli: 'electron/cli/main.ts',
  library: 'shared/library/index.ts',
  desktop: 'electron/desktop/main.ts',
  tool: 'electron/desktop/tool-main.ts',
  ...Object.fromEntries(workers),
};

export function nodeBundle(input, plugins) {
  return {
    configFile: false,
    logLevel: 'warn',
    plugins,
    define: definePipelineHash(),
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: NODE,
      outDir: 'dist',
      emptyOutDir: false,
      // Only the field log reads the maps, to put an error's frames in terms of the source.
      sourcemap: 'hidden',
      rolldownOptions: {
        input,
        // Electron supplies itself, and ws does without its optional two.
        external: ['electron', ...NATIVE_MODULES, 'bufferutil', 'utf-8-validate'],
        output: {
          format: 'cjs',
          dynamicImportInCjs: false,
          codeSplitting: { groups: CHUNKS },
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          sourcemapExcludeSources: true,
          banner: ({ name, isEntry }) => (isEntry && name === 'cli' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  };
}

export function pageBundle(plugins) {
  const output = { sourcemapExcludeSources: true };
  return {
    configFile: false,
    logLevel: 'warn',
    root: 'renderer',
    base: './',
    plugins: [react(), ...plugins],
    worker: { plugins: () => plugins, rolldownOptions: { output } },
    build: {
      target: CHROME,
      outDir: '../dist/renderer',
      emptyOutDir: false,
      assetsInlineLimit: 0,
      sourcemap: 'hidden',
      rolldownOptions: { output },
      // The largest is the world's coasts, which are loaded only for a map.
      chunkSizeWarningLimit: 1200,
    },
  };
}
