import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';

export function fieldLog(dataDir) {
  const path = join(dataDir, 'logs', 'field.log');
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** The text of each file in a support bundle. */
export function unzipped(path) {
  const files = Object.entries(unzipSync(readFileSync(path)));
  return Object.fromEntries(files.map(([name, bytes]) => [name, strFromU8(bytes)]));
}

/** The line of the source that the first frame in `file` points at. */
export function lineBlamed(log, file) {
  const [, line] = new RegExp(`[ (]${file}:(\\d+):\\d+`).exec(log) ?? [];
  return readFileSync(file, 'utf8').split('\n')[line - 1];
}
