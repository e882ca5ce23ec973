import type { RoleDefinition } from './role';

const celsius = { quantity: 'temperature', range: [-90, 600] } as const;
const speed = { quantity: 'rpm', range: [-100, 20_000] } as const;
/** No gauge pressure lies below a vacuum. */
const pressure = { quantity: 'pressure', range: [-1100, 50_000] } as const;
const percent = { quantity: 'percent', range: [-20, 120] } as const;

/** What each piston engine can have a gauge for. */
// prettier-ignore
export const ENGINE_VALUES = {
  rpm:                    { label: 'Engine speed', ...speed },
  // No piston draws so near a vacuum, and a zero would pass for a closed throttle.
  manifoldPressure:       { label: 'Manifold pressure', quantity: 'manifoldPressure', range: [20, 6000] },
  rotorRpm:               { label: 'Rotor speed', ...speed },
  oilPressure:            { label: 'Oil pressure', ...pressure },
  oilTemperature:         { label: 'Oil temperature', ...celsius },
  coolantTemperature:     { label: 'Coolant temperature', ...celsius },
  egt:                    { label: 'EGT', quantity: 'temperature', range: [-90, 1500] },
  cht:                    { label: 'CHT', ...celsius },
  fuelFlow:               { label: 'Fuel flow', quantity: 'fuelFlow', range: [-5, 1000] },
  fuelPressure:           { label: 'Fuel pressure', ...pressure },
  voltage:                { label: 'Bus voltage', quantity: 'voltage', range: [-5, 1000] },
  current:                { label: 'Current', quantity: 'current' },
  // An ECU with less could not be sending.
  ecuVoltage:             { label: 'ECU voltage, lower lane', quantity: 'voltage', range: [2, 100] },
  throttle:               { label: 'Throttle', ...percent },
  manifoldTemperature:    { label: 'Manifold temperature', ...celsius },
  boostPressure:          { label: 'Boost pressure', quantity: 'manifoldPressure', range: [0, 6000] },
  wastegate:              { label: 'Wastegate target', ...percent },
  gearboxOilPressure:     { label: 'Gearbox oil pressure', ...pressure },
  gearboxOilTemperature:  { label: 'Gearbox oil temperature', ...celsius },
  carbonMonoxide:         { label: 'Carbon monoxide', quantity: 'concentration' },
  carburettorTemperature: { label: 'Carburettor temperature', ...celsius },
  airboxTemperature:      { label: 'Airbox temperature', ...celsius },
  compartmentTemperature: { label: 'Engine compartment temperature', ...celsius },
  fuelLineTemperature:    { label: 'Fuel line temperature', ...celsius },
  lambda:                 { label: 'Lambda', quantity: 'ratio' },
  torque:                 { label: 'Torque', quantity: 'torque' },
  power:                  { label: 'Power', quantity: 'power' },
  ignitionTiming:         { label: 'Ignition timing', quantity: 'angle' },
  ambientTemperature:     { label: 'Engine ambient temperature', ...celsius },
} as const satisfies Record<string, RoleDefinition>;

const UNGAUGED = {
  hours: { label: "Hours, by the engine's own count", quantity: 'hours' },
  hobbs: { label: "Hours, by the panel's meter", quantity: 'hours' },
  ambientPressure: { label: 'Engine ambient pressure', quantity: 'baro' },
} as const satisfies Record<string, RoleDefinition>;

/** These have a role for each cylinder, such as `engine1.egt3`. */
export const CYLINDER_VALUES = ['egt', 'cht'] as const;
export const ENGINE_NUMBERS = [1, 2] as const;
export const MAX_CYLINDERS = 9;
export const MAX_TANKS = 4;

type CylinderValue = (typeof CYLINDER_VALUES)[number];
export type EngineValue =
  Exclude<keyof typeof ENGINE_VALUES, CylinderValue> | `${CylinderValue}${number}` | keyof typeof UNGAUGED;
export type EngineRole = `engine${number}.${EngineValue}`;
export type TankRole = `tank${number}.level`;

export const engineRole = (engine: number, value: EngineValue): EngineRole => `engine${engine}.${value}`;
/** Tanks count from 1, in the configuration's order. */
export const tankRole = (tank: number): TankRole => `tank${tank}.level`;

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

const OF_ONE_ENGINE = Object.entries<RoleDefinition>({ ...ENGINE_VALUES, ...UNGAUGED }).flatMap(
  ([name, definition]) =>
    CYLINDER_VALUES.some((value) => value === name)
      ? upTo(MAX_CYLINDERS).map(
          (n) => [name + String(n), { ...definition, label: `${definition.label} ${n}` }] as const,
        )
      : [[name, definition] as const],
);

export const ENGINE_ROLES: Readonly<Record<string, RoleDefinition>> = Object.fromEntries(
  ENGINE_NUMBERS.flatMap((engine) =>
    OF_ONE_ENGINE.map(([name, definition]) => [`engine${engine}.${name}`, definition]),
  ),
);

export const TANK_ROLES: Readonly<Record<string, RoleDefinition>> = Object.fromEntries(
  upTo(MAX_TANKS).map((tank) => [tankRole(tank), { label: `Fuel level ${tank}`, quantity: 'volume' }]),
);

export const FUEL_COMPUTER_ROLES = {
  fuelRemaining: {
    label: 'Fuel remaining, by another fuel computer',
    quantity: 'volume',
    range: [0, 10_000],
  },
} as const satisfies Record<string, RoleDefinition>;
