import type { MonitorDefinition } from '../monitor/monitor';
import { MONITORS } from '../monitor/registry/index';
import type { Sections } from '../protocols/protocol';
import { DECODED } from '../protocols/registry/decoded';
import { Catalogue } from '../signals/catalogue';
import type { SignalTable } from '../signals/signal';
import type { Config } from './schema';

const joined = (tables: readonly SignalTable[]): SignalTable =>
  Object.fromEntries(tables.flatMap((table) => Object.entries(table)));

/** The signals of every configuration: what each protocol's devices say, and what each monitor resolves from that. */
export const BUILT_IN_CATALOGUE = new Catalogue(
  joined([...DECODED, ...MONITORS].map(({ signals }) => signals)),
);

const catalogues = new WeakMap<Config, Catalogue>();

function configuredSignals(config: Config): SignalTable[] {
  const section = (sections: Sections, id: string): unknown => sections[id];
  const ofProtocols = DECODED.map((protocol) => {
    const { id } = protocol;
    const links = config.links.filter((link) => link.protocol === id).map((link) => section(link, id));
    return (
      protocol.configuredSignals?.(
        section(config, id),
        links.filter((options) => options !== undefined),
      ) ?? {}
    );
  });
  const others = (): Catalogue => new Catalogue(joined([BUILT_IN_CATALOGUE.signals, ...ofProtocols]));
  const ofMonitors = MONITORS.map(
    (monitor: MonitorDefinition<Config>) => monitor.configuredSignals?.(config, others) ?? {},
  );
  return [...ofProtocols, ...ofMonitors];
}

/** The built-in signals, and those that a configuration brings. It is cheap to ask again of the same object. */
export function catalogueOf(config: Config): Catalogue {
  const known = catalogues.get(config);
  if (known) return known;

  const own = configuredSignals(config).filter((table) => Object.keys(table).length > 0);
  const catalogue =
    own.length > 0 ? new Catalogue(joined([BUILT_IN_CATALOGUE.signals, ...own])) : BUILT_IN_CATALOGUE;
  catalogues.set(config, catalogue);
  return catalogue;
}
