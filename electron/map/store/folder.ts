import { readdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '#shared/errors';
import type { Unreadable } from '#shared/map/data-set';
import { causeOf } from '../../files/read-text';
import { DRAFT_SUFFIX, SET_SUFFIX, SetFile } from './set-file';

export const mapFolder = (dataDir: string): string => join(dataDir, 'map');

function filesIn(dataDir: string, suffix: string): string[] {
  try {
    const folder = mapFolder(dataDir);
    return readdirSync(folder)
      .filter((name) => name.endsWith(suffix))
      .map((name) => join(folder, name));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw new InputError(`${mapFolder(dataDir)}: ${causeOf(error)}`);
  }
}

export interface Installed {
  /** The newest first. */
  readonly files: readonly SetFile[];
  /** Those that a newer one of the same name has replaced. */
  readonly replaced: readonly SetFile[];
  readonly unreadable: readonly Unreadable[];
}

/** Reads only each set's header. */
export function installedIn(dataDir: string): Installed {
  const unreadable: Unreadable[] = [];
  const all = filesIn(dataDir, SET_SUFFIX).flatMap((path) => {
    try {
      return new SetFile(path);
    } catch (error) {
      unreadable.push({
        name: basename(path),
        reason: error instanceof SyntaxError ? 'it is damaged' : causeOf(error),
      });
      return [];
    }
  });
  all.sort((a, b) => Date.parse(b.set.added) - Date.parse(a.set.added));
  const isCurrent = (file: SetFile): boolean => all.find(({ set }) => set.name === file.set.name) === file;
  return { files: all.filter(isCurrent), replaced: all.filter((file) => !isCurrent(file)), unreadable };
}

export function removeSet(dataDir: string, name: string): void {
  const { files, replaced, unreadable } = installedIn(dataDir);
  const paths = [
    ...[...replaced, ...files].filter(({ set }) => set.name === name).map(({ path }) => path),
    ...unreadable.filter((file) => file.name === name).map(() => join(mapFolder(dataDir), name)),
  ];
  if (paths.length === 0) throw new InputError(`there is no map data called "${name}"`);
  try {
    for (const path of paths) rmSync(path);
  } catch (error) {
    throw new InputError(`cannot remove ${name}: ${causeOf(error)}`);
  }
}

/** Another process may be writing a draft, but not one that has lain still this long. */
const ABANDONED_AFTER_MS = 3_600_000;

/** Clears away what a power cut during an import left behind. */
export function sweep(dataDir: string): void {
  for (const { path } of installedIn(dataDir).replaced) rmSync(path, { force: true });
  for (const path of filesIn(dataDir, DRAFT_SUFFIX)) {
    const changedMs = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changedMs > ABANDONED_AFTER_MS) rmSync(path, { force: true });
  }
}
