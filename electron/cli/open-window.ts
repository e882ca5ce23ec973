import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { packagePath } from '../paths';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

/** Electron dies this soon when the display cannot be opened or a system library is missing. */
const START_UP_MS = 3000;

/** Main also sets this for itself, but only from outside does it come in time to size its heap. */
export const SMALL_HEAP = '--js-flags=--optimize-for-size';

/** Node has this from 22.15. The program takes over the process, with its id, its signals and its exit status. */
interface Replaceable {
  execve?(file: string, args: readonly string[], env: NodeJS.ProcessEnv): never;
}

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(packagePath('package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

function installedBinary(folder: string): string | undefined {
  const pathFile = join(folder, 'path.txt');
  const binary = existsSync(pathFile) ? join(folder, 'dist', readFileSync(pathFile, 'utf8')) : undefined;
  return binary && existsSync(binary) ? binary : undefined;
}

function findElectron(): string | undefined {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override)
    return [join(override, 'electron'), join(override, 'electron.exe')].find((path) => existsSync(path));

  const folder = electronPackage();
  if (folder === undefined) return undefined;
  if (!installedBinary(folder)) {
    console.error('crosscheck: downloading Electron, once');
    spawnSync(process.execPath, [join(folder, 'install.js')], {
      stdio: 'ignore',
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
  }
  return installedBinary(folder);
}

/** Runs the desktop shell until it ends, or tells why there can be no window. */
export async function openWindow(args: readonly string[]): Promise<string | undefined> {
  const { platform, env } = process;
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return 'there is no display';
  const electron = findElectron();
  if (electron === undefined) return 'Electron is not installed';

  // Chromium refuses to run as root with its sandbox on.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // Electron 38 and later prefer Wayland, where the cover for a hung page cannot be placed over its window.
  if (platform === 'linux' && env.DISPLAY) switches.push('--ozone-platform=x11');
  const electronArgs = [...switches, SMALL_HEAP, packagePath(), ...args];
  const electronEnv = Object.fromEntries(
    Object.entries(env).filter(([name]) => name !== 'ELECTRON_RUN_AS_NODE'),
  );
  // A kiosk has no browser to fall back on, so this process need not wait beside it, and hold 40 MB.
  if (args.includes('--kiosk') && platform !== 'win32')
    (process as Replaceable).execve?.(electron, [electron, ...electronArgs], electronEnv);

  const startedAt = performance.now();
  const child = spawn(electron, electronArgs, { stdio: 'inherit', env: electronEnv });

  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const forward = (): boolean => child.kill('SIGTERM');
  for (const signal of signals) process.on(signal, forward);
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
  for (const name of signals) process.off(name, forward);

  const crashed = code === 127 || signal === 'SIGSEGV' || signal === 'SIGTRAP' || signal === 'SIGABRT';
  if (crashed && !child.killed && performance.now() - startedAt < START_UP_MS)
    return 'Electron could not open a window';
  process.exitCode = code ?? 1;
  return undefined;
}
