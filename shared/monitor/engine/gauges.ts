import { CYLINDER_VALUES, ENGINE_VALUES } from '../../signals/engine-roles';
import type { RoleDefinition } from '../../signals/role';

export type GaugeName = keyof typeof ENGINE_VALUES;

interface Face {
  /** Its name on a gauge and in an alert. */
  readonly short: string;
  /** The ends of the scale in held units, before any limit widens it. */
  readonly scale: readonly [number, number];
}

export type Gauge = Face & RoleDefinition;

// prettier-ignore
const FACES: Readonly<Record<GaugeName, Face>> = {
  rpm:                    { short: 'RPM', scale: [0, 3000] },
  manifoldPressure:       { short: 'MAP', scale: [200, 1100] },
  rotorRpm:               { short: 'ROTOR', scale: [0, 600] },
  oilPressure:            { short: 'OIL PRESS', scale: [0, 8000] },
  oilTemperature:         { short: 'OIL TEMP', scale: [30, 140] },
  coolantTemperature:     { short: 'COOLANT', scale: [30, 135] },
  egt:                    { short: 'EGT', scale: [400, 1000] },
  cht:                    { short: 'CHT', scale: [30, 150] },
  fuelFlow:               { short: 'FUEL FLOW', scale: [0, 50] },
  fuelPressure:           { short: 'FUEL PRESS', scale: [0, 600] },
  voltage:                { short: 'VOLTS', scale: [10, 16] },
  current:                { short: 'AMPS', scale: [-30, 30] },
  ecuVoltage:             { short: 'ECU VOLTS', scale: [10, 16] },
  throttle:               { short: 'THROTTLE', scale: [0, 100] },
  manifoldTemperature:    { short: 'MAN TEMP', scale: [-20, 100] },
  boostPressure:          { short: 'BOOST', scale: [500, 2000] },
  wastegate:              { short: 'WASTEGATE', scale: [0, 100] },
  gearboxOilPressure:     { short: 'GBX PRESS', scale: [0, 8000] },
  gearboxOilTemperature:  { short: 'GBX TEMP', scale: [30, 140] },
  carbonMonoxide:         { short: 'CO', scale: [0, 150] },
  carburettorTemperature: { short: 'CARB TEMP', scale: [-20, 60] },
  airboxTemperature:      { short: 'AIRBOX', scale: [-20, 100] },
  compartmentTemperature: { short: 'BAY TEMP', scale: [-20, 120] },
  fuelLineTemperature:    { short: 'FUEL TEMP', scale: [-20, 100] },
  lambda:                 { short: 'LAMBDA', scale: [0.6, 1.4] },
  torque:                 { short: 'TORQUE', scale: [0, 400] },
  power:                  { short: 'POWER', scale: [0, 150] },
  ignitionTiming:         { short: 'IGN TIMING', scale: [0, 45] },
  ambientTemperature:     { short: 'AMBIENT', scale: [-30, 80] },
};

/** For an engine of which nothing is known: it may be large, air-cooled and injected. */
export const UNKNOWN_ENGINE_SCALES: Readonly<Partial<Record<GaugeName, Face['scale']>>> = {
  cht: [30, 260],
  fuelFlow: [0, 100],
  fuelPressure: [0, 3500],
};

/** In the order that they appear by default. Each is also a resolved signal, such as `engine1.rpm`. */
export const GAUGE_NAMES = Object.keys(FACES) as readonly GaugeName[];
export const GAUGES = Object.fromEntries<Gauge>(
  GAUGE_NAMES.map((name) => [name, { ...ENGINE_VALUES[name], ...FACES[name] }]),
) as Readonly<Record<GaugeName, Gauge>>;

/** These have a signal for each cylinder, such as `engine1.egt3`, and a peak and a split. */
export type CylinderGauge = (typeof CYLINDER_VALUES)[number];

export function isCylinderGauge(name: GaugeName): name is CylinderGauge {
  return CYLINDER_VALUES.some((value) => value === name);
}
