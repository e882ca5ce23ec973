import { delimiter } from 'node:path';
import type { Config } from '#shared/config/schema';
import type { Port } from '#shared/ipc/ports';
import type { SetupChoices } from '#shared/ipc/setup';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { readPresets } from '../../config/presets';
import { Profiles } from '../../config/profiles';
import { SCENARIOS } from '../../simulator/registry/index';

function namedPorts(config: Config, dataDir: string): Port[] {
  const profiles = new Profiles(dataDir);
  const configs = [config, ...profiles.names().map((name) => profiles.file(name).load().config)];
  const saved = configs
    .flatMap(({ links }) => links)
    .map(({ address, kind, serialNumber }): Port => ({
      address,
      kinds: [kind],
      serialNumber,
      description: 'Used before',
    }));
  const given = (process.env.CROSSCHECK_PORTS ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((address): Port => ({
      address,
      kinds: ['slcan', 'serial'],
      description: 'Named in CROSSCHECK_PORTS',
    }));
  return [...given, ...saved];
}

function builtInAlerts(config: Config): SetupChoices['builtInAlerts'] {
  const rules = new Pipeline(
    firstCheckpoint({ ...config, alerts: { custom: [], overrides: [] } }),
  ).alertRules();
  const byText = new Map(rules.map(({ text, level }) => [text, { text, level }]));
  return [...byText.values()].sort((a, b) => a.text.localeCompare(b.text));
}

export function setupChoices(config: Config, dataDir: string): SetupChoices {
  return {
    presets: readPresets().map(({ id, title, summary, connections }) => ({
      id,
      title,
      summary,
      connections,
    })),
    scenarios: SCENARIOS.map(({ name, summary }) => ({ name, summary })),
    namedPorts: namedPorts(config, dataDir),
    builtInAlerts: builtInAlerts(config),
  };
}
