import { SimulatedEngine } from '../engine/engine';
import { powerplant, powerplantConfig } from '../engine/powerplant';
import type { Scenario } from '../scenario';
import { AIRCRAFT_LIMITS, simulatedAircraft, type FlightPlan } from './index';
import { circuit, unusualAttitudes } from './pilot';

const FAILS_AT_MS = 6000;

function flight(name: string, summary: string, plan: FlightPlan): Scenario {
  return {
    name,
    summary,
    config: { name: 'Simulated microlight', flight: AIRCRAFT_LIMITS, ...powerplantConfig('912iS') },
    devices: ({ world }) => [
      simulatedAircraft(world, plan),
      ...powerplant(new SimulatedEngine(world, { preset: '912iS', warm: world.ignition })),
    ],
  };
}

export const FLIGHT_SCENARIOS: readonly Scenario[] = [
  flight('circuit', 'A whole circuit, from start-up to shutdown', { pilot: circuit }),
  flight('unusual-attitudes', 'A steep turn, inverted flight, nose high, nose low and a loop', {
    pilot: unusualAttitudes,
  }),
  flight('ahrs-lost', 'Attitude and heading fail in the cruise', { failures: { ahrs: FAILS_AT_MS } }),
  flight('heading-lost', 'Heading fails in the cruise, and the rose shows track', {
    failures: { compass: FAILS_AT_MS },
  }),
  flight('air-data-lost', "The Airu's air data fails, the Indu takes over, and then fails too", {
    failures: { airuAirData: FAILS_AT_MS, induAirData: 2 * FAILS_AT_MS },
  }),
  flight('gps-lost', 'The GPS loses its fix in the cruise', { failures: { gps: FAILS_AT_MS } }),
];
