import type { ConfigInput } from '#shared/config/schema';
import type { PresetName } from '#shared/monitor/engine/presets';
import type { SimulatedDevice } from '../scenario';
import { simulatedDaqu } from './daqu';
import { simulatedEcu } from './ecu';
import type { SimulatedEngine } from './engine';

/** The ECUs of the engines that have one, and the Daqu that they share. */
export function powerplant(...engines: SimulatedEngine[]): SimulatedDevice[] {
  const injected = engines.filter(({ preset }) => preset !== 'carburetted');
  return [...injected.flatMap(simulatedEcu), simulatedDaqu(engines)];
}

/** The configuration of an aircraft with these engines and the simulated tanks. */
export function powerplantConfig(...presets: PresetName[]): Pick<ConfigInput, 'engines' | 'fuel'> {
  return {
    engines: presets.map((preset) => ({ preset, limits: { voltageMin: 12.6, voltageMax: 15 } })),
    fuel: { tanks: ['LEFT', 'RIGHT'].map((name) => ({ name, capacity: 50, low: 6 })), reserve: 12 },
  };
}
