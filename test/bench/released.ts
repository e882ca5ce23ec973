import { execFileSync } from 'node:child_process';
import { realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '#test/product';

/** Release 0.1.0. */
const COMMIT = '77adb8a';

/** Builds the released commit from the history, with today's packages, and gives its command. */
export function buildReleased() {
  const folder = scratchFolder();
  const archive = join(folder, 'source.tar');
  execFileSync('git', ['archive', '--output', archive, COMMIT]);
  execFileSync('tar', ['-xf', archive], { cwd: folder });
  symlinkSync(realpathSync('node_modules'), join(folder, 'node_modules'));
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder });
  return join(folder, 'dist', 'cli.cjs');
}
