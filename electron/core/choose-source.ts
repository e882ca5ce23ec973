import { CONFIG_VERSION, completeConfig, type ConfigInput } from '#shared/config/schema';
import { InputError } from '#shared/errors';
import { DEFAULT_PROFILE, type Overrides } from '#shared/ipc/setup';
import { withMoreTexts, type DbcTexts } from '#shared/protocols/dbc/options';
import { ConfigFile } from '../config/config-file';
import { configOf, type Origin } from '../config/origin';
import { Profiles } from '../config/profiles';
import { DEFAULT_SCENARIO, findScenario } from '../simulator/registry/find-scenario';
import type { Launch, RunSource } from './source';

type Found = Omit<Origin, 'overrides'>;

export function demoSource(
  name: string,
  allowControl: boolean,
  dbc?: DbcTexts,
): RunSource & { mode: 'simulation' } {
  const scenario = findScenario(name);
  const config = withMoreTexts(completeConfig(scenario.config), dbc);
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
function findConfig({ config, dataDir, kiosk, dbc }: Launch): Found | undefined {
  if (config !== undefined) {
    const file = new ConfigFile(config, dataDir, dbc);
    const loaded = file.load();
    if (loaded.damage && !kiosk) throw new InputError(loaded.damage.fault);
    return { file, loaded };
  }
  const profiles = new Profiles(dataDir, dbc);
  const profile = profiles.chosen();
  if (profile === undefined) return undefined;
  const file = profiles.file(profile);
  return { file, profile, loaded: file.load() };
}

/** Links from the command line become the first profile if, and only if, a setting is changed. */
function unsaved({ links, dataDir, dbc }: Launch): Found {
  const written: ConfigInput = { version: CONFIG_VERSION, links: [...links] };
  const loaded = {
    text: `${JSON.stringify(written, null, 2)}\n`,
    config: withMoreTexts(completeConfig(written), dbc),
  };
  return { file: new Profiles(dataDir, dbc).file(DEFAULT_PROFILE), profile: DEFAULT_PROFILE, loaded };
}

function overridesOf({ links, allowControl, config }: Launch): Overrides {
  const flag = allowControl ? { allowControl } : {};
  if (links.length === 0) return flag;
  // A saved leave to transmit was given for the saved links, and not for these.
  return { links: [...links], ...(config === undefined ? { allowControl } : flag) };
}

/** Throws an `InputError` when the command line names something that cannot be used. */
export function chooseSource(launch: Launch): RunSource {
  if (launch.demo !== undefined) return demoSource(launch.demo, launch.allowControl, launch.dbc);
  const found = findConfig(launch);

  if (launch.replay !== undefined) {
    const origin = found && { ...found, overrides: { links: [], allowControl: false } };
    return {
      mode: 'replay',
      file: launch.replay,
      origin,
      config: origin ? configOf(origin) : withMoreTexts(completeConfig(), launch.dbc),
    };
  }
  if (!found && launch.links.length === 0)
    return { ...demoSource(DEFAULT_SCENARIO, launch.allowControl, launch.dbc), firstRun: true };

  const origin = { ...(found ?? unsaved(launch)), overrides: overridesOf(launch) };
  return { mode: 'live', origin, config: configOf(origin) };
}
