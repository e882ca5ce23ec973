// Processes that run from one file share its pages, and each is charged only its part of them. So memory is
// measured on copies, which share nothing with the benchmark itself or with whatever else is running.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '#test/product';

export const ELECTRON_FOLDER = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? 'node_modules/electron/dist';

function copyOf(path, name) {
  const copy = join(scratchFolder(), name);
  cpSync(path, copy, { recursive: true, dereference: true });
  return copy;
}

export const unsharedElectron = () => copyOf(ELECTRON_FOLDER, 'electron');
/** One that replaces itself with Electron leaves nothing to share. */
export const unsharedNode = () => (process.execve ? process.execPath : copyOf(process.execPath, 'node'));
