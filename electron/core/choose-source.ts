import { CONFIG_VERSION, completeConfig, type ConfigInput } from '#shared/config/schema';
import { InputError } from '#shared/errors';
import { DEFAULT_PROFILE, type Overrides } from '#shared/ipc/setup';
import { ConfigFile } from '../config/config-file';
import { configOf, type Origin } from '../config/origin';
import { Profiles } from '../config/profiles';
import { DEFAULT_SCENARIO, findScenario } from '../simulator/find-scenario';
import type { Launch, Source } from './source';

type Found = Omit<Origin, 'overrides'>;

export function demoSource(name: string, allowControl: boolean): Source & { mode: 'simulation' } {
  const scenario = findScenario(name);
  const config = completeConfig(scenario.config);
  return {
    mode: 'simulation',
    scenario,
    config: { ...config, allowControl: config.allowControl || allowControl },
  };
}

/**
 * A damaged file stops only the user who has just named it at a terminal. A kiosk, or a window opened
 * from an icon, has nowhere to print the error: it comes up on a stand-in, and says so on screen.
 */
function findConfig({ config, dataDir, kiosk }: Launch): Found | undefined {
  if (config !== undefined) {
    const file = new ConfigFile(config, dataDir);
    const loaded = file.load();
    if (loaded.damage && !kiosk) throw new InputError(loaded.damage.fault);
    return { file, loaded };
  }
  const profiles = new Profiles(dataDir);
  const profile = profiles.chosen();
  if (profile === undefined) return undefined;
  const file = profiles.file(profile);
  return { file, profile, loaded: file.load() };
}

/** Links from the command line become the first profile if, and only if, a setting is changed. */
function unsaved({ links, dataDir }: Launch): Found {
  const written: ConfigInput = { version: CONFIG_VERSION, links: [...links] };
  const loaded = { text: `${JSON.stringify(written, null, 2)}\n`, config: completeConfig(written) };
  return { file: new Profiles(dataDir).file(DEFAULT_PROFILE), profile: DEFAULT_PROFILE, loaded };
}

function overridesOf({ links, allowControl, config }: Launch): Overrides {
  const flag = allowControl ? { allowControl } : {};
  if (links.length === 0) return flag;
  // A saved leave to transmit was given for the saved links, and not for these.
  return { links: [...links], ...(config === undefined ? { allowControl } : flag) };
}

/** Throws an `InputError` when the command line names something that cannot be used. */
export function chooseSource(launch: Launch): Source {
  if (launch.demo !== undefined) return demoSource(launch.demo, launch.allowControl);
  const found = findConfig(launch);

  if (launch.replay !== undefined) {
    const origin = found && { ...found, overrides: { links: [], allowControl: false } };
    return {
      mode: 'replay',
      file: launch.replay,
      origin,
      config: origin ? configOf(origin) : completeConfig(),
    };
  }
  if (!found && launch.links.length === 0)
    return { ...demoSource(DEFAULT_SCENARIO, launch.allowControl), firstRun: true };

  const origin = { ...(found ?? unsaved(launch)), overrides: overridesOf(launch) };
  return { mode: 'live', origin, config: configOf(origin) };
}
