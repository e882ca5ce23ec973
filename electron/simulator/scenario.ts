import type { ConfigInput } from '#shared/config/schema';
import type { Payload } from '#shared/protocols/protocol';

/** What the simulated devices have in common. Whatever plays the pilot writes it, and the others read it. */
export interface World {
  /** Whether the pilot wants the piston engine to run. */
  ignition: boolean;
  /** In percent. */
  throttle: number;
  /** Pressure altitude, in metres. */
  altitude: number;
  /** In metres a second. */
  airspeed: number;
  /** In °C. */
  outsideTemperature: number;
  /** What the turbines push their stand with, in newtons. */
  thrust: number;
}

export function parkedWorld(): World {
  return { ignition: false, throttle: 0, altitude: 120, airspeed: 0, outsideTemperature: 15, thrust: 0 };
}

/** Devices are stepped at this period, on a simulated clock that starts at zero. */
export const SIMULATION_STEP_MS = 20;

export type Transmit = (payload: Payload) => void;

/** Plays a device's side of the wire. It has no timer or clock of its own, so a test can run it at any speed. */
export interface SimulatedDevice {
  readonly protocol: string;
  /** Devices with the same protocol and bus number share a link. 0 by default; Rotax Lane B is on 1. */
  readonly bus?: number;
  step(t: number, transmit: Transmit): void;
  receive?(payload: Payload, transmit: Transmit): void;
}

export interface Stage {
  readonly world: World;
  /** True when commands can reach the devices. If not, a device that would wait for one runs a show by itself. */
  readonly commanded: boolean;
}

export interface Scenario {
  /** As given to `--demo` and `--scenario`. */
  readonly name: string;
  readonly summary: string;
  /** The aircraft or bench that the devices are fitted to. */
  readonly config: ConfigInput;
  devices(stage: Stage): SimulatedDevice[];
}

/** True on the steps at which something with this period is due. */
export function isDue(t: number, periodMs: number): boolean {
  return t % periodMs < SIMULATION_STEP_MS;
}

/** One step of a first-order lag. */
export function approach(value: number, target: number, timeConstantMs: number): number {
  return value + (target - value) * (1 - Math.exp(-SIMULATION_STEP_MS / timeConstantMs));
}

/** A smooth, repeatable wander between -1 and 1, different for each seed. */
export function wander(t: number, periodMs: number, seed = 0): number {
  const phase = (2 * Math.PI * t) / periodMs + seed * 12.9898;
  return 0.6 * Math.sin(phase) + 0.4 * Math.sin(phase * 2.31 + seed);
}
