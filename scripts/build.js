import { chmodSync, rmSync } from 'node:fs';
import { build } from 'vite';
import { MAIN_ENTRIES, nodeBundle, pageBundle } from './bundles.js';
import { listCarried, writeNotices } from './notices.js';

const carried = new Set();
const plugins = [listCarried(carried)];

process.env.NODE_ENV = 'production';
rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build(nodeBundle(MAIN_ENTRIES, plugins)),
  // A sandboxed preload cannot load another file, so it shares no chunk.
  build(nodeBundle({ preload: 'electron/desktop/preload.ts' }, plugins)),
  build(pageBundle(plugins)),
]);
chmodSync('dist/cli.cjs', 0o755);
writeNotices(carried);
