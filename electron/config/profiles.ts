import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '#shared/errors';
import { DEFAULT_PROFILE, LONGEST_PROFILE_NAME, profileNameSchema } from '#shared/ipc/setup';
import type { DbcTexts } from '#shared/protocols/dbc/options';
import { writeAtomically } from '../files/write-atomically';
import { ConfigFile } from './config-file';

const EXTENSION = '.json';
export const CHOICE_FILE = 'active.txt';

/** The nearest thing to some text that can name a profile. */
export function profileNameFrom(text: string): string {
  const words = text.replace(/[^\p{L}\p{N}_-]+/gu, ' ').slice(0, LONGEST_PROFILE_NAME);
  return words.replace(/^[ _-]+|[ _-]+$/g, '') || 'profile';
}

/** The configurations in a data folder: `config.json`, any others in `profiles/`, and which is in use. */
export class Profiles {
  private readonly folder: string;
  private readonly choicePath: string;

  constructor(
    private readonly dataDir: string,
    private readonly givenDbc?: DbcTexts,
  ) {
    this.folder = join(dataDir, 'profiles');
    this.choicePath = join(this.folder, CHOICE_FILE);
  }

  file(name: string): ConfigFile {
    const path =
      name === DEFAULT_PROFILE ? join(this.dataDir, 'config.json') : join(this.folder, name + EXTENSION);
    return new ConfigFile(path, this.dataDir, this.givenDbc);
  }

  names(): string[] {
    const others = (existsSync(this.folder) ? readdirSync(this.folder) : [])
      .filter((file) => file.endsWith(EXTENSION))
      .map((file) => file.slice(0, -EXTENSION.length))
      .filter((name) => name !== DEFAULT_PROFILE && profileNameSchema.safeParse(name).success)
      .sort((a, b) => a.localeCompare(b));
    return this.file(DEFAULT_PROFILE).exists() ? [DEFAULT_PROFILE, ...others] : others;
  }

  /** A chosen profile whose file has gone is still the chosen one: another aircraft's limits are no stand-in. */
  chosen(): string | undefined {
    const choice = existsSync(this.choicePath) ? readFileSync(this.choicePath, 'utf8').trim() : '';
    if (profileNameSchema.safeParse(choice).success) return choice;
    return this.file(DEFAULT_PROFILE).exists() ? DEFAULT_PROFILE : undefined;
  }

  async choose(name: string): Promise<void> {
    await writeAtomically(this.choicePath, `${name}\n`);
  }

  existing(name: string): ConfigFile {
    if (!this.names().includes(name)) throw new Refusal(`There is no profile called ${name}`);
    return this.file(name);
  }

  /** Never replaces a profile: a name that is taken gets a number. Windows and macOS ignore its case. */
  async add(wanted: string, text: string): Promise<string> {
    const taken = new Set(this.names().map((name) => name.toLowerCase()));
    let name = wanted;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++)
      name = `${wanted.slice(0, LONGEST_PROFILE_NAME - 4)} ${copy}`;
    await this.file(name).save(text);
    return name;
  }
}
