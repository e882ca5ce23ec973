import type { LimitName, Limits } from './limit-options';

export interface Preset {
  readonly title: string;
  readonly turbo: boolean;
  readonly limits: Limits;
}

const ROTAX: Limits = {
  rpmIdleMin: 1400,
  rpmContinuous: 5500,
  rpmMax: 5800,
  takeoffTime: 300,
  oilPressureIdleMin: 800,
  oilPressureMin: 2000,
  oilPressureRpm: 3500,
  oilPressureMax: 5000,
  oilPressureColdMax: 7000,
  oilTemperatureMin: 50,
  oilTemperatureBestMin: 90,
  oilTemperatureBestMax: 110,
  oilTemperatureMax: 130,
  coolantTemperatureMax: 120,
};

const INJECTED: Limits = {
  ...ROTAX,
  egtMax: 950,
  // Our own figure, since no maker's limit was found: below it, no generator is charging.
  ecuVoltageMin: 12,
  fuelPressureMin: 2800,
  fuelPressureMax: 3200,
  laneCheckRpm: 4000,
  laneCheckChange: 250,
};

const TURBO: Limits = {
  ...INJECTED,
  rpmIdleMin: 1800,
  manifoldPressureMin: 60,
  manifoldTemperatureFullPower: 50,
  manifoldTemperatureMax: 80,
  egtSplitMax: 200,
  egtSplitIdleMax: 500,
  egtSplitFuelFlow: 3,
  fuelPressureMin: 2900,
};

export const PRESETS = {
  '912iS': { title: '912 iS', turbo: false, limits: INJECTED },
  '912iS-Sport': { title: '912 iS Sport', turbo: false, limits: INJECTED },
  '915iS': {
    title: '915 iS',
    turbo: true,
    limits: { ...TURBO, manifoldPressureMax: 1730, laneCheckRpm: 2500 },
  },
  '916iS': {
    title: '916 iS',
    turbo: true,
    limits: { ...TURBO, manifoldPressureMax: 1800, oilTemperatureMax: 120 },
  },
  carburetted: {
    title: 'Carburetted',
    turbo: false,
    limits: { ...ROTAX, chtMax: 135, egtMax: 880, fuelPressureMin: 150, fuelPressureMax: 500 },
  },
  /** Any engine that is none of the above. Its limits are the user's to give. */
  other: { title: 'Other engine', turbo: false, limits: {} },
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as readonly PresetName[];

export function limitsOf(preset: PresetName, changes: Partial<Record<LimitName, number | null>>): Limits {
  const merged: Partial<Record<LimitName, number | null>> = { ...PRESETS[preset].limits, ...changes };
  return Object.fromEntries(Object.entries(merged).filter(([, limit]) => typeof limit === 'number'));
}
