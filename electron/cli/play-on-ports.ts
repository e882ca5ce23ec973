import { linkId, type LinkConfig } from '#shared/config/links';
import { UsageError } from '#shared/errors';
import { guardProcess } from '../core/lifecycle';
import type { Link } from '../links/link';
import { openDeviceEnd } from '../links/registry/index';
import { findScenario } from '../simulator/registry/find-scenario';
import { parkedWorld, type Scenario } from '../simulator/scenario';
import { SCENARIOS } from '../simulator/registry/index';
import { Simulation, type SimulatedBus } from '../simulator/simulation';

function lackedBy(scenario: Scenario, links: readonly LinkConfig[]): LinkConfig | undefined {
  const devices = scenario.devices({ world: parkedWorld(), commanded: true });
  return links.find((link) => !devices.some(({ protocol }) => protocol === link.protocol));
}

function chooseScenario(links: readonly LinkConfig[], name?: string): Scenario {
  const scenario = name === undefined ? SCENARIOS.find((each) => !lackedBy(each, links)) : findScenario(name);
  if (!scenario) throw new UsageError('no scenario has devices for all of these links');
  const lacked = lackedBy(scenario, links);
  if (lacked) throw new UsageError(`the scenario "${scenario.name}" has no ${lacked.protocol} device`);
  return scenario;
}

/** A protocol's buses take its links in order. Buses left over share the last one, as Rotax lanes may. */
function linkFor(
  bus: SimulatedBus,
  buses: readonly SimulatedBus[],
  links: readonly LinkConfig[],
): LinkConfig | undefined {
  const own = links.filter(({ protocol }) => protocol === bus.protocol);
  return own[buses.filter(({ protocol }) => protocol === bus.protocol).indexOf(bus)] ?? own.at(-1);
}

export function playOnPorts(links: readonly LinkConfig[], scenarioName?: string): void {
  const scenario = chooseScenario(links, scenarioName);
  const ports = new Map<SimulatedBus, Link>();
  const simulation = new Simulation(scenario, true, (bus, payload) => ports.get(bus)?.send(payload));

  const opened = links.map((config) => {
    const buses = simulation.buses.filter((bus) => linkFor(bus, simulation.buses, links) === config);
    const link = openDeviceEnd(config, {
      receive: (payload) => buses.forEach((bus) => simulation.deliver(bus, payload)),
      state: (state) =>
        console.error(`${linkId(config)}: ${state.up ? `playing ${scenario.name}` : state.reason}`),
    });
    for (const bus of buses) ports.set(bus, link);
    return link;
  });

  const stop = simulation.play();
  guardProcess(() => {
    stop();
    void Promise.all(opened.map((link) => link.close())).then(() => process.exit(0));
  });
}
