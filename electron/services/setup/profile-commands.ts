import { existsSync } from 'node:fs';
import { basename, dirname, join, parse, relative } from 'node:path';
import { parseConfig } from '#shared/config/document';
import { CONFIG_VERSION } from '#shared/config/schema';
import { editText } from '#shared/documents/edit';
import { Refusal } from '#shared/errors';
import {
  activateProfile,
  askConfigText,
  askProfiles,
  copyProfile,
  createProfile,
  DEFAULT_PROFILE,
  exportProfile,
  importProfile,
  removeProfile,
} from '#shared/ipc/setup';
import { dbcReader } from '../../config/dbc-files';
import { exchangePlaces, importableFiles } from '../../config/exchange';
import { jsonSchemaText, SCHEMA_FILE } from '../../config/json-schema';
import { readPresets } from '../../config/presets';
import { profileNameFrom, Profiles } from '../../config/profiles';
import type { ServiceContext } from '../../core/service';
import type { RunSource } from '../../core/source';
import { decodeText } from '../../files/decode-text';
import { causeOf, readText } from '../../files/read-text';
import { writeAtomically } from '../../files/write-atomically';
import type { Settings } from './settings';

/** A new profile may meet other hardware than the one that it was written for. */
function withControlOff(text: string, fileName?: string): string {
  const { allowControl } = parseConfig(text, fileName, dbcReader(''));
  return allowControl ? editText(text, [{ path: ['allowControl'], value: false }]) : text;
}

function unusedPath(folder: string, name: string): string {
  let path = join(folder, `${name}.json`);
  for (let copy = 2; existsSync(path); copy++) path = join(folder, `${name} ${copy}.json`);
  return path;
}

export function handleProfiles(context: ServiceContext, settings: Settings): void {
  const { dataDir } = context;
  const profiles = new Profiles(dataDir);

  /** The command line's links and its leave to transmit were for the source that it named, and end with it. */
  async function choose(profile: string): Promise<RunSource> {
    settings.requireUnlocked();
    const file = profiles.existing(profile);
    const loaded = file.load();
    if (loaded.damage) throw new Refusal(loaded.damage.fault);
    await profiles.choose(profile);
    return { mode: 'live', config: loaded.config, origin: { file, profile, loaded, overrides: {} } };
  }

  context.handle(askProfiles, async () => ({
    profiles: profiles.names().map((name) => {
      const { config, damage } = profiles.file(name).load();
      const parts = [config.name, ...config.links.map(({ address }) => address)];
      return { name, summary: damage?.fault ?? parts.filter(Boolean).join(', ') };
    }),
    places: await exchangePlaces(dataDir),
    importable: await importableFiles(dataDir),
  }));

  context.handle(activateProfile, async ({ name }) =>
    context.restart(await settings.inTurn(() => choose(name))),
  );

  context.handle(createProfile, async ({ preset: id, links }) => {
    const preset = readPresets().find((candidate) => candidate.id === id);
    if (!preset) throw new Refusal(`There is no preset called ${id}.`);
    const source = await settings.inTurn(async () => {
      settings.requireUnlocked();
      const name = profiles.names().length === 0 ? DEFAULT_PROFILE : profileNameFrom(preset.title);
      const schemaPath = join(dataDir, SCHEMA_FILE);
      const $schema = relative(dirname(profiles.file(name).path), schemaPath).replaceAll('\\', '/');
      const written = { $schema, version: CONFIG_VERSION, name: preset.title, links, ...preset.config };
      const added = await profiles.add(name, `${JSON.stringify(written, null, 2)}\n`);
      await writeAtomically(schemaPath, jsonSchemaText());
      return choose(added);
    });
    await context.restart(source);
  });

  context.handle(copyProfile, ({ name }) =>
    settings.inTurn(async () => {
      await profiles.add(name, withControlOff(settings.portableText()));
    }),
  );

  context.handle(removeProfile, ({ name }) =>
    settings.inTurn(async () => {
      if (name === settings.profile || name === profiles.chosen())
        throw new Refusal('Use another profile first.');
      await profiles.existing(name).setAside('removed');
    }),
  );

  context.handle(importProfile, async ({ file, base64 }) => {
    if (base64 === undefined && !(await importableFiles(dataDir)).includes(file)) {
      throw new Refusal(`${file} is not among the files to import.`);
    }
    const text = base64 === undefined ? readText(file) : decodeText(Buffer.from(base64, 'base64'));
    const checked = withControlOff(text, basename(file));
    return settings.inTurn(() => profiles.add(profileNameFrom(parse(file).name), checked));
  });

  context.handle(exportProfile, async ({ place }) => {
    if (!(await exchangePlaces(dataDir)).includes(place)) throw new Refusal(`${place} is no longer there.`);
    return settings.inTurn(async () => {
      const path = unusedPath(place, profileNameFrom(context.config().name));
      await writeAtomically(path, settings.portableText()).catch((error: unknown) => {
        throw new Refusal(`Cannot write ${path}: ${causeOf(error)}`);
      });
      return path;
    });
  });

  context.handle(askConfigText, () => settings.portableText());
}
