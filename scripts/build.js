import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import react from '@vitejs/plugin-react';
import { build } from 'vite';
import { definePipelineHash } from './pipeline-hash.js';

// The oldest runtime that the tests use: Electron 25.
const NODE = 'node18';
const CHROME = 'chrome114';

function buildForNode(input) {
  return build({
    configFile: false,
    logLevel: 'warn',
    define: definePipelineHash(),
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: NODE,
      outDir: 'dist',
      emptyOutDir: false,
      rolldownOptions: {
        input,
        // Electron supplies itself, native modules load from node_modules, and ws does without its optional two.
        external: ['electron', 'serialport', 'socketcan', 'bufferutil', 'utf-8-validate'],
        output: {
          format: 'cjs',
          dynamicImportInCjs: false,
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          banner: ({ name, isEntry }) => (isEntry && name === 'cli' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  });
}

function buildRenderer() {
  return build({
    configFile: false,
    logLevel: 'warn',
    root: 'renderer',
    base: './',
    plugins: [react()],
    build: {
      target: CHROME,
      outDir: '../dist/renderer',
      emptyOutDir: false,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
    },
  });
}

const workers = readdirSync('electron/worker')
  .filter((name) => name.endsWith('.worker.ts'))
  .map((name) => [basename(name, '.ts'), `electron/worker/${name}`]);

process.env.NODE_ENV = 'production';
rmSync('dist', { recursive: true, force: true });
await Promise.all([
  buildForNode({
    cli: 'electron/cli/main.ts',
    library: 'shared/library.ts',
    desktop: 'electron/desktop/main.ts',
    ...Object.fromEntries(workers),
  }),
  // A sandboxed preload cannot load another file, so it shares no chunk.
  buildForNode({ preload: 'electron/desktop/preload.ts' }),
  buildRenderer(),
]);
chmodSync('dist/cli.cjs', 0o755);
