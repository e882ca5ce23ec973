import type { ConfigInput } from '#shared/config/schema';
import type { Scenario } from '../scenario';
import { LOAD_CELL_CONFIG, loadCell } from '../sensors/load-cell';
import type { EcuOptions } from './ecu';
import { IDLE_RPM, MAX_RPM } from './engine';
import { jetcatPort } from './port';

/** The configuration section that suits the simulated engine. */
export const SIMULATED_TURBINE: ConfigInput['turbine'] = {
  model: 'P300',
  engines: [{ address: 1, idleRpm: IDLE_RPM, maxRpm: MAX_RPM }],
  testFunctions: { enabled: true, pumpVoltsPerCount: 0.1 },
};

function bench(name: string, summary: string, ...ports: (readonly EcuOptions[])[]): Scenario {
  return {
    name,
    summary,
    config: { name: 'Turbine bench', turbine: SIMULATED_TURBINE },
    devices: (stage) => ports.map((chain, bus) => jetcatPort(stage, chain, bus)),
  };
}

function faulty(fault: NonNullable<EcuOptions['fault']>, summary: string): Scenario {
  return bench(`turbine-${fault}`, summary, [{ fast: true, fault }]);
}

const thrustStand: Scenario = {
  name: 'turbine-load-cell',
  summary: 'A fast-starting turbine on a thrust stand, whose load cell prints lines',
  config: { name: 'Thrust stand', turbine: SIMULATED_TURBINE, ...LOAD_CELL_CONFIG },
  devices: (stage) => [jetcatPort(stage, [{ fast: true }]), loadCell(stage.world)],
};

export const TURBINE_SCENARIOS: readonly Scenario[] = [
  bench('turbine', 'A JetCat P300, with the start timing of a real one', [{}]),
  bench('turbine-fast', 'A JetCat P300 that starts and cools ten times as fast', [{ fast: true }]),
  thrustStand,
  bench('turbine-two-shaft', 'A turboshaft with a rotor', [{ fast: true, twoShaft: true }]),
  bench('turbine-chain', 'Two turbines on one daisy chain', [{ fast: true }, { fast: true, address: 2 }]),
  bench(
    'turbine-two-ports',
    'Two turbines with the same address, on a port each',
    [{ fast: true }],
    [{ fast: true }],
  ),
  faulty('no-ignition', 'A turbine that fails to light'),
  faulty('hot-start', 'A turbine that overheats in the start'),
  faulty('flame-out', 'A turbine that flames out 15 s into the run'),
  faulty('lost-link', 'A turbine whose cable comes out for 6 s, 10 s into the run'),
  faulty('basic', 'A turbine whose ECU sends only message 1'),
  faulty('ignores-stop', 'A turbine whose ECU ignores a stop'),
];
