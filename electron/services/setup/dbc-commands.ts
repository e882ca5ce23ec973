import { createHash } from 'node:crypto';
import { basename, dirname, join, relative } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Edit } from '#shared/documents/edit';
import { Refusal } from '#shared/errors';
import { askDbcFiles, importDbc, removeDbc } from '#shared/ipc/dbc';
import { dbcTextOf, MAX_DBC_BYTES, readDbcFile } from '../../config/dbc-files';
import { exchangePlaces, importableFiles } from '../../config/exchange';
import { profileNameFrom } from '../../config/profiles';
import type { ServiceContext } from '../../core/service';
import { causeOf } from '../../files/read-text';
import { writeAtomically } from '../../files/write-atomically';
import type { Settings } from './settings';

const DBC_NAME = /^[^.].*\.dbc$/i;

function unpacked(file: string, gzipped: string): string {
  let bytes: Buffer;
  try {
    bytes = gunzipSync(Buffer.from(gzipped, 'base64'), { maxOutputLength: MAX_DBC_BYTES });
  } catch {
    throw new Refusal(`${file} did not arrive whole, or is too large for a DBC file.`);
  }
  return dbcTextOf(file, bytes);
}

/** In a folder named by its content, so that a new version leaves other profiles with the one that they had. */
async function keepCopy(dataDir: string, name: string, text: string): Promise<string> {
  const path = join(dataDir, 'dbc', createHash('sha256').update(text).digest('hex').slice(0, 8), name);
  await writeAtomically(path, text).catch((error: unknown) => {
    throw new Refusal(`Cannot write ${path}: ${causeOf(error)}`);
  });
  return path;
}

export function handleDbcFiles(context: ServiceContext, settings: Settings): void {
  const { dataDir } = context;
  const importable = (): Promise<string[]> => importableFiles(dataDir, DBC_NAME);
  const isGiven = (file: string): boolean => Object.hasOwn(context.launch.dbc ?? {}, file);

  /** Takes out the files that `goes` picks, whether named or written out, and names those `added`. */
  function changes(goes: (file: string) => boolean, added: string[] = []): Edit[] {
    const { files, texts } = context.config().dbc;
    const written = Object.entries(texts).filter(
      ([name]) => !goes(name) && !files.includes(name) && !(context.source.origin && isGiven(name)),
    );
    return [
      { path: ['dbc', 'files'], value: [...files.filter((file) => !goes(file)), ...added] },
      { path: ['dbc', 'texts'], value: written.length > 0 ? Object.fromEntries(written) : undefined },
    ];
  }

  context.handle(askDbcFiles, async () => ({
    importable: await importable(),
    folder: (await exchangePlaces(dataDir)).at(-1) ?? '',
  }));

  context.handle(importDbc, async ({ file, gzipped }) => {
    if (gzipped === undefined && !(await importable()).includes(file))
      throw new Refusal(`${file} is not among the files to import.`);
    const text = gzipped === undefined ? readDbcFile(file) : unpacked(file, gzipped);
    const name = `${profileNameFrom(basename(file).replace(/\.dbc$/i, ''))}.dbc`;
    const isOlder = (other: string): boolean => basename(other) === name;

    return settings.inTurn(async () => {
      if (Object.keys(context.config().dbc.texts).some(isOlder)) settings.requireUnlocked();
      const configPath = context.source.origin?.file.path;
      if (configPath === undefined) {
        await settings.edit([{ path: ['dbc', 'texts', name], value: text }]);
        return name;
      }
      const copy = relative(dirname(configPath), await keepCopy(dataDir, name, text)).replaceAll('\\', '/');
      await settings.edit(changes(isOlder, [copy]));
      return copy;
    });
  });

  context.handle(removeDbc, ({ file }) =>
    settings.inTurn(async () => {
      if (isGiven(file)) throw new Refusal('The command line has set this, for as long as Crosscheck runs.');
      settings.requireUnlocked();
      await settings.edit(changes((other) => other === file));
    }),
  );
}
