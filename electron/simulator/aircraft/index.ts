import type { ConfigInput } from '#shared/config/schema';
import type { SimulatedDevice, World } from '../scenario';
import { Airframe } from './airframe';
import { avionicsFrames, type Part } from './avionics';
import { cruise, type Pilot } from './pilot';

/** The simulated microlight's handbook. */
export const AIRCRAFT_LIMITS: ConfigInput['flight'] = {
  speeds: {
    stallFlapsKt: 40,
    stallKt: 46,
    maxFlapsKt: 82,
    maxCruiseKt: 125,
    neverExceedKt: 155,
    rotateKt: 52,
    bestAngleKt: 62,
    bestRateKt: 75,
    bestGlideKt: 69,
    manoeuvringKt: 96,
  },
  glideRatio: 11,
  maxG: 4,
  minG: -2,
};

export interface FlightPlan {
  /** Given where other devices must see it too. */
  readonly aircraft?: Airframe;
  /** Cruising by default. */
  readonly pilot?: Pilot;
  /** When each part fails, in milliseconds. */
  readonly failures?: Partial<Record<Part, number>>;
}

/** An aircraft with its pilot and its Kanardia units. It writes the world, so it goes first among the devices. */
export function simulatedAircraft(
  world: World,
  { aircraft = new Airframe(), pilot = cruise, failures = {} }: FlightPlan = {},
): SimulatedDevice {
  const flying = pilot(aircraft);

  function fly(t: number): void {
    const { done, value: controls } = flying.next();
    if (done) return;
    aircraft.step(t, controls);
    world.ignition = controls.ignition;
    world.throttle = controls.throttle;
    world.altitude = aircraft.pressureAltitude;
    world.airspeed = aircraft.ias;
    world.outsideTemperature = aircraft.temperature;
  }

  // The devices that are made after this one can then start warm, at height and at speed.
  fly(0);
  return {
    protocol: 'kanardia',
    step(t, transmit) {
      fly(t);
      for (const frame of avionicsFrames(aircraft, t, (part) => t < (failures[part] ?? Infinity)))
        transmit(frame);
    },
  };
}
