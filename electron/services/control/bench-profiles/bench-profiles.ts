import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { configSchema } from '#shared/config/schema';
import { JsoncDocument } from '#shared/documents/jsonc';
import { Refusal } from '#shared/errors';
import { listBenchProfiles, loadBenchProfile, benchProfileTopic } from '#shared/ipc/bench-profile';
import type { EngineId, EngineSpec } from '#shared/monitor/turbine/options';
import { CHOICE_FILE } from '../../../config/profiles';
import type { ServiceContext } from '../../../core/service';
import { decodeText } from '../../../files/decode-text';
import { causeOf } from '../../../files/read-text';
import { packagePath } from '../../../paths';
import { checkRange, previewOf, type BenchProfile } from './profile';
import { profileBytes, readBenchProfile } from './read-profile';

/** Configurations are saved in the same folder. A file in doubt is offered, so that loading it names its fault. */
async function isConfiguration(path: string): Promise<boolean> {
  if (basename(path) === CHOICE_FILE) return true;
  if (!/\.jsonc?$/i.test(path)) return false;
  try {
    const { value } = new JsoncDocument(decodeText(await readFile(path)));
    return (
      typeof value === 'object' &&
      value !== null &&
      Object.keys(value).every((key) => key in configSchema.shape)
    );
  } catch {
    return false;
  }
}

/** The profiles on offer, and the one that is loaded. */
export class BenchProfiles {
  private loaded: BenchProfile | undefined;
  private loads = 0;

  constructor(
    private readonly context: ServiceContext,
    specOf: (engine: EngineId) => EngineSpec,
  ) {
    context.handle(listBenchProfiles, async () => [...(await this.paths()).keys()]);
    context.handle(loadBenchProfile, async ({ engine, fileName, base64 }) => {
      // After a file that fails, the one before it must not be left to be run in its place.
      this.show(undefined);
      const file = readBenchProfile(
        base64 === undefined ? await this.read(fileName) : Buffer.from(base64, 'base64'),
        fileName,
      );
      checkRange(file, specOf(engine));
      this.show({ ...file, id: ++this.loads });
    });
  }

  get(id: number): BenchProfile {
    if (this.loaded?.id !== id) throw new Refusal('That profile is no longer loaded. Choose it again.');
    return this.loaded;
  }

  private show(profile: BenchProfile | undefined): void {
    this.loaded = profile;
    this.context.publish(benchProfileTopic, profile ? previewOf(profile) : null);
  }

  /** By file name. The user's come first, and hide an example of the same name. */
  private async paths(): Promise<Map<string, string>> {
    const paths = new Map<string, string>();
    for (const folder of [join(this.context.dataDir, 'profiles'), packagePath('assets', 'profiles')]) {
      const names = await readdir(folder).catch(() => []);
      for (const name of names.sort()) {
        const path = join(folder, name);
        const isCandidate = /^[^.].*\.(jsonc?|csv|tsv|txt)$/i.test(name) && !paths.has(name);
        if (isCandidate && !(await isConfiguration(path))) paths.set(name, path);
      }
    }
    return paths;
  }

  private async read(fileName: string): Promise<Uint8Array> {
    try {
      const path = (await this.paths()).get(fileName);
      if (!path) throw new Error('there is no such profile');
      return await profileBytes(path);
    } catch (error) {
      throw new Refusal(`${fileName}: ${causeOf(error)}`);
    }
  }
}
