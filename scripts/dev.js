// `npm run dev`: the page reloads as it is edited, and `serve` starts again whenever its own code changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { build, createServer } from 'vite';
import { MAIN_ENTRIES, nodeBundle, pageBundle } from './bundles.js';

/** Apart from the real one, so that half-written code never touches a logbook. */
const DATA_DIR = '.dev-data';

/** React's refresh and Vite's styles are inline, which the product's policy forbids. */
const withoutPolicy = {
  name: 'without-policy',
  transformIndexHtml: (html) => html.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ''),
};

let core, page;
let restarting = Promise.resolve();

/** `serve` keeps its port and its token from run to run, so an open page finds its way back. */
async function servePage({ origin, search }) {
  const server = await createServer({
    ...pageBundle([withoutPolicy]),
    logLevel: 'info',
    clearScreen: false,
    cacheDir: `../${DATA_DIR}/vite`,
    server: {
      host: '127.0.0.1',
      hmr: { path: 'reload' },
      proxy: {
        '^/\\?token=': {
          target: origin,
          ws: true,
          bypass: ({ headers, url }) => (headers.upgrade ? undefined : url),
        },
      },
    },
  });
  await server.listen();
  console.log(`Open ${server.resolvedUrls.local[0]}${search}`);
}

async function stopCore() {
  if (core?.exitCode === null && core.kill()) await once(core, 'exit');
}

async function restartCore() {
  await stopCore();
  const args = ['dist/cli.cjs', 'serve', '--port', '0', '--data-dir', DATA_DIR, ...process.argv.slice(2)];
  core = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  createInterface(core.stdout).once('line', (url) => {
    if (page) console.log('Main has started again.');
    page ??= servePage(new URL(url));
  });
}

// Left unset, it becomes 'production' at the first build, and React then reloads the whole page for each edit.
process.env.NODE_ENV = 'development';
const main = nodeBundle(MAIN_ENTRIES, []);
const watcher = await build({ ...main, build: { ...main.build, watch: {} } });
watcher.on('event', ({ code }) => {
  if (code === 'BUNDLE_END') restarting = restarting.then(restartCore);
});

// Vite ends the process on SIGTERM by itself.
process.on('exit', () => core?.kill());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stopCore().then(() => process.exit()));
