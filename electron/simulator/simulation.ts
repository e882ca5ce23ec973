import type { Payload } from '#shared/protocols/protocol';
import { parkedWorld, SIMULATION_STEP_MS, type Scenario, type SimulatedDevice } from './scenario';

export interface SimulatedBus {
  /** Its name as a link: `rotax=simulator:1`. */
  readonly id: string;
  readonly protocol: string;
  readonly devices: SimulatedDevice[];
}

/** After a longer pause, such as a suspended laptop, the devices carry on where they were. */
const MAX_CATCH_UP_MS = 1000;

/** A scenario's devices on their buses, stepped on a clock that the caller drives. */
export class Simulation {
  readonly buses: readonly SimulatedBus[];
  private t = 0;

  constructor(
    scenario: Scenario,
    commanded: boolean,
    private readonly transmit: (bus: SimulatedBus, payload: Payload, t: number) => void,
  ) {
    const buses = new Map<string, SimulatedBus>();
    for (const device of scenario.devices({ world: parkedWorld(), commanded })) {
      const id = `${device.protocol}=simulator:${device.bus ?? 0}`;
      const bus = buses.get(id) ?? { id, protocol: device.protocol, devices: [] };
      bus.devices.push(device);
      buses.set(id, bus);
    }
    this.buses = [...buses.values()];
  }

  /** Runs every step that is due by `t`. */
  advance(t: number): void {
    for (; this.t <= t; this.t += SIMULATION_STEP_MS) {
      for (const bus of this.buses) {
        for (const device of bus.devices)
          device.step(this.t, (payload) => this.transmit(bus, payload, this.t));
      }
    }
  }

  /** Hands the devices on a bus something that Crosscheck has sent. */
  deliver(bus: SimulatedBus, payload: Payload): void {
    for (const device of bus.devices) device.receive?.(payload, (reply) => this.transmit(bus, reply, this.t));
  }

  /** Runs in real time until the returned function is called. */
  play(): () => void {
    let startedAt = performance.now() - this.t;
    const timer = setInterval(() => {
      startedAt = Math.max(startedAt, performance.now() - this.t - MAX_CATCH_UP_MS);
      this.advance(performance.now() - startedAt);
    }, SIMULATION_STEP_MS);
    return () => clearInterval(timer);
  }
}
