import { readFileSync, statSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { InputError, messageOf } from '#shared/errors';
import { decodeText } from './decode-text';

/** Far more than anyone types. It keeps a recording that was named by mistake out of memory. */
export const MAX_TEXT_BYTES = 4 * 1024 * 1024;

/** The system's own words for a failure, as in "no space left on device", with no code or call name. */
export function causeOf(error: unknown): string {
  const { errno = 0 } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}

/** A small file that a person wrote. Any failure is an `InputError` that names it. */
export function readText(path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('is a folder, not a file');
    if (stats.size > MAX_TEXT_BYTES) throw new Error('is too large to be a settings file');
    return decodeText(readFileSync(path));
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}
