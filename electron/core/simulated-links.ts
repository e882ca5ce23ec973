import type { LinkEvents } from '../links/link';
import type { Scenario } from '../simulator/scenario';
import { Simulation } from '../simulator/simulation';
import type { LinkHub } from './link-hub';

/** Plays a scenario into the hub, a link for each bus, until the returned function is called. */
export function attachSimulation(hub: LinkHub, scenario: Scenario, commanded: boolean): () => void {
  const hosts = new Map<string, LinkEvents>();
  const simulation = new Simulation(scenario, commanded, (bus, payload) =>
    hosts.get(bus.id)?.receive(payload),
  );

  for (const bus of simulation.buses) {
    hub.add(bus.id, bus.protocol, (events) => {
      hosts.set(bus.id, events);
      setImmediate(() => events.state({ up: true }));
      return {
        send: (payload) => {
          // As on a wire, no answer comes before the send has returned.
          setImmediate(() => simulation.deliver(bus, payload));
          return true;
        },
        close: () => Promise.resolve(),
      };
    });
  }
  return simulation.play();
}
