import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ReadDbc } from '#shared/config/document';
import { InputError } from '#shared/errors';
import { databaseOf } from '#shared/protocols/dbc/database';
import type { DbcTexts } from '#shared/protocols/dbc/options';
import { decodeLeniently } from '#shared/formats/text';
import { causeOf } from '../files/read-text';

/** Several times the whole of J1939, and small enough for a recording's first record. */
export const MAX_DBC_BYTES = 12 * 1024 * 1024;

const PROBLEMS_LISTED = 10;

/** Throws unless the bytes describe a frame, or are a sound DBC file that has none yet. */
export function dbcTextOf(name: string, bytes: Buffer): string {
  const text = decodeLeniently(bytes);
  const [file] = databaseOf({ [name]: text }).files;
  if (file?.messages || (file?.problems.length === 0 && /^BU_\s*:/m.test(text))) return text;
  const first = file?.problems[0];
  throw new InputError(`${name}: it describes no CAN message${first ? `; ${first}` : ''}`);
}

export function readDbcFile(name: string, folder = ''): string {
  let bytes: Buffer;
  try {
    const path = resolve(folder, name);
    if (statSync(path).size > MAX_DBC_BYTES) throw new Error('a DBC file may have 12 MB at most');
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(`${name}: ${causeOf(error)}`);
  }
  return dbcTextOf(name, bytes);
}

/** The files that `--dbc` names, by their full paths. */
export function readGivenDbc(paths: readonly string[] = []): DbcTexts {
  return Object.fromEntries(paths.map((path) => [resolve(path), readDbcFile(resolve(path))]));
}

/** Reads the files that a configuration in this folder names. Those `given` on the command line come first. */
export function dbcReader(folder: string, given: DbcTexts = {}): ReadDbc {
  return (names) => ({
    ...given,
    ...Object.fromEntries(names.map((name) => [name, readDbcFile(name, folder)])),
  });
}

/** Names each line that was left out, on standard error. */
export function reportDbcProblems(texts: DbcTexts): void {
  for (const { name, problems } of databaseOf(texts).files) {
    for (const problem of problems.slice(0, PROBLEMS_LISTED)) console.error(`Skipped ${name}, ${problem}`);
    if (problems.length > PROBLEMS_LISTED)
      console.error(`Skipped ${problems.length - PROBLEMS_LISTED} more lines of ${name}`);
  }
}
