import { EXAMPLE_CHECKLISTS } from '#shared/checklists/example';
import { AIRCRAFT_LIMITS, simulatedAircraft } from '../aircraft/index';
import { SimulatedEngine } from '../engine/engine';
import { powerplant, powerplantConfig } from '../engine/powerplant';
import { jetcatPort } from '../jetcat/port';
import { SIMULATED_TURBINE } from '../jetcat/scenarios';
import { NAMED_POWER_CONFIG, powerDevices } from '../power/scenarios';
import { simulatedFlarm } from '../receivers/nmea';
import type { Scenario } from '../scenario';

const flight: Scenario = {
  name: 'flight',
  summary: 'A microlight in the cruise: Kanardia, a Rotax 912 iS, a PDU, EmpirBus and a FLARM',
  config: {
    name: 'Simulated microlight',
    flight: AIRCRAFT_LIMITS,
    ...powerplantConfig('912iS'),
    ...NAMED_POWER_CONFIG,
    checklists: { markdown: EXAMPLE_CHECKLISTS },
  },
  devices: ({ world }) => [
    simulatedAircraft(world),
    ...powerplant(new SimulatedEngine(world, { preset: '912iS', warm: true })),
    ...powerDevices(),
    simulatedFlarm(),
  ],
};

const bench: Scenario = {
  name: 'bench',
  summary: 'A test bench: a JetCat P300, a PDU and EmpirBus',
  config: { name: 'Simulated bench', turbine: SIMULATED_TURBINE, ...NAMED_POWER_CONFIG },
  devices: (stage) => [jetcatPort(stage), ...powerDevices()],
};

const everything: Scenario = {
  name: 'everything',
  summary: 'The flight with a JetCat aboard',
  config: { ...flight.config, turbine: { ...SIMULATED_TURBINE, failSafe: 'hold' } },
  devices: (stage) => [...flight.devices(stage), jetcatPort(stage)],
};

/** The scenarios in which nothing goes wrong, and several makers' devices play together. */
export const DEMOS: readonly Scenario[] = [flight, bench, everything];
