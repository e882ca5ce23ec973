import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { EngineId, EngineSpec } from '#shared/config/turbine';
import { Refusal } from '#shared/errors';
import { listProfiles, loadProfile, MAX_PROFILE_BYTES, profileTopic } from '#shared/ipc/bench-profile';
import type { ServiceContext } from '../../core/service';
import { causeOf } from '../../files/read-text';
import { packagePath } from '../../paths';
import { checkRange, previewOf, type Profile } from './profile';
import { readProfile } from './read-profile';

/** The profiles on offer, and the one that is loaded. */
export class ProfileLibrary {
  private loaded: Profile | undefined;
  private loads = 0;

  constructor(
    private readonly context: ServiceContext,
    specOf: (engine: EngineId) => EngineSpec,
  ) {
    context.handle(listProfiles, async () => [...(await this.paths()).keys()]);
    context.handle(loadProfile, async ({ engine, fileName, base64 }) => {
      // After a file that fails, the one before it must not be left to be run in its place.
      this.show(undefined);
      const file = readProfile(
        base64 === undefined ? await this.read(fileName) : Buffer.from(base64, 'base64'),
        fileName,
      );
      checkRange(file, specOf(engine));
      this.show({ ...file, id: ++this.loads });
    });
  }

  get(id: number): Profile {
    if (this.loaded?.id !== id) throw new Refusal('That profile is no longer loaded. Choose it again.');
    return this.loaded;
  }

  private show(profile: Profile | undefined): void {
    this.loaded = profile;
    this.context.publish(profileTopic, profile ? previewOf(profile) : null);
  }

  /** By file name. The user's come first, and hide an example of the same name. */
  private async paths(): Promise<Map<string, string>> {
    const paths = new Map<string, string>();
    for (const folder of [join(this.context.dataDir, 'profiles'), packagePath('assets', 'profiles')]) {
      const names = await readdir(folder).catch(() => []);
      for (const name of names.sort())
        if (/^[^.].*\.(jsonc?|csv|tsv|txt)$/i.test(name) && !paths.has(name))
          paths.set(name, join(folder, name));
    }
    return paths;
  }

  private async read(fileName: string): Promise<Uint8Array> {
    try {
      const path = (await this.paths()).get(fileName);
      if (!path) throw new Error('there is no such profile');
      if ((await stat(path)).size > MAX_PROFILE_BYTES) throw new Error('is too large to be a profile');
      return await readFile(path);
    } catch (error) {
      throw new Refusal(`${fileName}: ${causeOf(error)}`);
    }
  }
}
