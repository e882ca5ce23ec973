import { InputError } from '#shared/errors';
import { engineSpec, type TurbineConfig } from '#shared/monitor/turbine/options';
import { causeOf } from '../../../files/read-text';
import { checkRange, type BenchProfileFile } from './profile';
import { profileBytes, readBenchProfile } from './read-profile';

/** Reads a profile as the page would for each listed engine, or with none listed, for one that is not. */
export async function checkBenchProfile(path: string, turbine: TurbineConfig): Promise<BenchProfileFile> {
  const bytes = await profileBytes(path).catch((error: unknown) => {
    throw new InputError(`${path}: ${causeOf(error)}`);
  });
  const profile = readBenchProfile(bytes, path);
  for (const engines of turbine.engines.length > 0 ? turbine.engines.map((engine) => [engine]) : [[]]) {
    const id = { link: `jetcat=serial:${engines[0]?.port ?? ''}`, address: engines[0]?.address ?? 1 };
    checkRange(profile, engineSpec({ ...turbine, engines }, id, []));
  }
  return profile;
}
