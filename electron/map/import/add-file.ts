import { closeSync, openSync, rmSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '#shared/errors';
import { tidy } from '#shared/formats/text';
import { contentsInWords, type DataSet, detailsInWords } from '#shared/map/data-set';
import { causeOf } from '../../files/read-text';
import { syncFolder } from '../../files/sync-folder';
import { installedIn, mapFolder, sweep } from '../store/folder';
import { Draft, readSpan } from '../store/set-file';
import { type Content, HEAD_BYTES } from './importer';
import { importerFor } from './recognise';
import { unpack } from './unpack';

export interface Added {
  readonly set: DataSet;
  /** Whether it took the place of a set with the same name. */
  readonly replaces: boolean;
}

export function addedInWords({ set, replaces }: Added): string {
  return `${replaces ? 'Replaced' : 'Added'} ${set.name}: ${contentsInWords(set)}; ${detailsInWords(set, Date.now())}`;
}

const NOT_MAP_DATA =
  'it is not map data: that is .hgt or GeoTIFF terrain, OurAirports CSV, OpenAir, SeeYou .cup or PMTiles';

/** Every set in the file is written before any is published, so a bad file changes nothing. */
export async function addContent(dataDir: string, content: Content, credit?: string): Promise<Added[]> {
  const drafts: Draft[] = [];
  const sets: DataSet[] = [];
  try {
    for (const piece of unpack(content)) {
      const importer = importerFor(piece.name, piece.size, piece.read([0, Math.min(piece.size, HEAD_BYTES)]));
      if (!importer) continue;
      const name = tidy(piece.name.replace(/\p{Cc}/gu, ' '));
      if (sets.some((set) => set.name === name)) throw new InputError(`it holds two files called ${name}`);
      const draft = new Draft(mapFolder(dataDir));
      drafts.push(draft);
      const imported = await importer.write(piece, draft);
      const set = {
        name,
        ...imported,
        added: new Date().toISOString(),
        credit: credit ?? imported.credit ?? `From ${name}`,
      };
      draft.finish(set);
      sets.push(set);
    }
    if (sets.length === 0) throw new InputError(content.size === 0 ? 'it is empty' : NOT_MAP_DATA);

    // Found beforehand, and not by their dates, since a panel PC's clock may have gone back.
    const old = installedIn(dataDir).files.filter(({ set }) => sets.some(({ name }) => name === set.name));
    for (const draft of drafts) draft.publish();
    await syncFolder(mapFolder(dataDir));
    for (const { path } of old) rmSync(path, { force: true });
    sweep(dataDir);
    return sets.map((set) => ({ set, replaces: old.some((file) => file.set.name === set.name) }));
  } finally {
    for (const draft of drafts) draft.discard();
  }
}

/** Any failure is an `InputError` that names the file. */
export async function addFile(
  dataDir: string,
  path: string,
  name = basename(path),
  credit?: string,
): Promise<Added[]> {
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new InputError(stats.isDirectory() ? 'it is a folder, not a file' : 'it is not a plain file');
    const file = openSync(path, 'r');
    const content: Content = { name, size: stats.size, read: (span) => readSpan(file, span) };
    return await addContent(dataDir, content, credit).finally(() => closeSync(file));
  } catch (error) {
    throw new InputError(`${name}: ${causeOf(error)}`);
  }
}
