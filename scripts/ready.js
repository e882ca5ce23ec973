// Installs and builds whatever is missing or out of date. It runs before anything is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['shared', 'electron', 'renderer', 'scripts', 'assets'];
const BUILD_STAMP = 'dist/.built';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Its output goes to standard error, which leaves standard output to the command that the user asked for. */
function succeeds(command, args, options = {}) {
  return spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options }).status === 0;
}

function install() {
  const ci = ['ci', '--include=dev', '--no-audit', '--no-fund'];
  const [major, minor] = process.versions.node.split('.').map(Number);
  // socketcan declares Node 22.22, so an older npm skips it without a word. Once installed, it loads under Node 20 too.
  const wouldSkipSocketCan = process.platform === 'linux' && (major < 22 || (major === 22 && minor < 22));
  if (wouldSkipSocketCan && succeeds('npx', ['-y', '-p', 'node@24', '--', 'npm', ...ci])) return true;
  return succeeds('npm', ci, { shell: process.platform === 'win32' });
}

function buildIsStale() {
  const builtAt = modified(BUILD_STAMP);
  const files = SOURCES.filter((folder) => existsSync(folder)).flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  return [...files, 'package.json'].some(
    (path) => /\.(?!tsbuildinfo)\w+$/.test(path) && modified(path) > builtAt,
  );
}

function fail(message) {
  console.error(`crosscheck: ${message}`);
  process.exit(1);
}

if (!existsSync('node_modules/vite')) {
  console.error('crosscheck: installing dependencies, once');
  if (!install()) fail('the dependencies could not be installed');
}

if (process.argv.includes('--rebuild') || buildIsStale()) {
  if (!succeeds(process.execPath, ['scripts/build.js'])) fail('the build failed');
  writeFileSync(BUILD_STAMP, '');
}
