import type { PresetName } from '#shared/monitor/engine/presets';
import { ENGINES } from '#shared/protocols/rotax/index';
import type { Controls } from './airframe';
import { AIRCRAFT_LIMITS, simulatedAircraft } from './index';
import type { Flying } from './pilot';
import type { Scenario } from '../scenario';
import { SimulatedEngine } from '../engine/engine';
import { powerplant, powerplantConfig } from '../engine/powerplant';

/** Long enough to see the healthy engine first. */
export const FAILS_AT_S = 6;

const OIL_TEMPERATURE_SENSOR = 2 ** 16;
const INJECTOR_3 = 2 ** 24;

interface Plot {
  readonly presets?: readonly PresetName[];
  /** Keeps the aircraft on its brakes, with these controls at each second. It is in the cruise by default. */
  readonly parked?: (seconds: number) => Pick<Controls, 'ignition' | 'throttle'>;
  /** Called on every step, to switch or break something in engine 1. */
  readonly script?: (engine: SimulatedEngine, seconds: number) => void;
}

const between = (seconds: number, from: number, to: number): boolean => seconds >= from && seconds < to;

function scenario(name: string, summary: string, { presets = ['912iS'], parked, script }: Plot): Scenario {
  return {
    name,
    summary,
    config: { name: 'Simulated microlight', flight: AIRCRAFT_LIMITS, ...powerplantConfig(...presets) },
    devices({ world }) {
      let seconds = 0;
      const pilot =
        parked &&
        function* (): Flying {
          for (;;) yield { flaps: 0, bank: 0, load: 1, brakes: true, ...parked(seconds) };
        };
      const aircraft = simulatedAircraft(world, { pilot });
      const engines = presets.map(
        (preset, index) => new SimulatedEngine(world, { preset, number: ENGINES[index], warm: !parked }),
      );
      const director = {
        protocol: aircraft.protocol,
        step(t: number): void {
          seconds = t / 1000;
          if (engines[0]) script?.(engines[0], seconds);
        },
      };
      return [director, aircraft, ...powerplant(...engines)];
    },
  };
}

export const ENGINE_SCENARIOS: readonly Scenario[] = [
  scenario('lane-check', 'A Rotax from start to shutdown, with a lane check at the run-up', {
    parked: (seconds) => ({
      ignition: between(seconds, 4, 60),
      throttle: between(seconds, 16, 50) ? 51 : between(seconds, 9, 50) ? 10 : 0,
    }),
    script({ lanes }, seconds) {
      lanes.a.on = !between(seconds, 22, 27) && seconds < 58;
      lanes.b.on = !between(seconds, 36, 41) && seconds < 60;
    },
  }),
  scenario('ecu-on', 'A stopped Rotax with both lanes on, ready to be identified', {
    parked: () => ({ ignition: false, throttle: 0 }),
  }),
  scenario('lane-a-lost', 'Lane A fails in the cruise', {
    script: ({ lanes }, seconds) => void (lanes.a.on = seconds < FAILS_AT_S),
  }),
  scenario('display-bus-lost', "Lane B's display bus breaks in the cruise, and the lane runs on", {
    script: ({ lanes }, seconds) => void (lanes.b.busConnected = seconds < FAILS_AT_S),
  }),
  scenario('sensor-failure', 'The oil temperature sensor fails in the cruise', {
    script: ({ lanes }, seconds) =>
      void (lanes.b.sensorFaults = seconds < FAILS_AT_S ? 0 : OIL_TEMPERATURE_SENSOR),
  }),
  scenario('oil-pressure-loss', 'The oil pressure falls away in the cruise', {
    script: (engine, seconds) =>
      void (engine.oilSupply = Math.max(0.15, 1 - Math.max(0, seconds - FAILS_AT_S) / 8)),
  }),
  scenario('overheating', 'The radiator is blocked in the cruise', {
    script: (engine, seconds) => void (engine.overheat = seconds < FAILS_AT_S ? 0 : 45),
  }),
  scenario('intermittent-fault', 'An injector drops out for one second in every twenty', {
    script: ({ lanes }, seconds) =>
      void (lanes.a.deviceFaults = between(seconds % 20, FAILS_AT_S, FAILS_AT_S + 1) ? INJECTOR_3 : 0),
  }),
  scenario('twin', 'Two Rotax 915 iS engines in the cruise', { presets: ['915iS', '915iS'] }),
  scenario('carburetted', 'A carburetted engine on a Kanardia Daqu alone', { presets: ['carburetted'] }),
];
