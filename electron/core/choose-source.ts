import { completeConfig, type Config } from '#shared/config/schema';
import { readConfig } from '../config/read-config';
import { DEFAULT_SCENARIO, findScenario } from '../simulator/find-scenario';
import type { Launch, Source } from './source';

/** Throws an `InputError` when the command line names something that cannot be used. */
export function chooseSource(launch: Launch): Source {
  const withFlags = (config: Config): Config => ({
    ...config,
    allowControl: config.allowControl || launch.allowControl,
    links: launch.links.length > 0 ? [...launch.links] : config.links,
  });
  const config = launch.config === undefined ? completeConfig() : readConfig(launch.config);

  if (launch.replay !== undefined) {
    return { mode: 'replay', file: launch.replay, config: { ...config, allowControl: false, links: [] } };
  }
  if (launch.config !== undefined || launch.links.length > 0) return { mode: 'live', config: withFlags(config) };

  const scenario = findScenario(launch.demo ?? DEFAULT_SCENARIO);
  return { mode: 'simulation', scenario, config: withFlags(completeConfig(scenario.config)) };
}
