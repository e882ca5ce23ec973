import type { MessageName } from '../../protocols/rotax/index';
import type { Quantity } from '../../signals/units';

export interface Gauge {
  readonly label: string;
  /** Its name on a gauge and in an alert. */
  readonly short: string;
  readonly quantity: Quantity;
  /** The ends of the scale in held units, before any limit widens it. */
  readonly scale: readonly [number, number];
  readonly rotax?: MessageName;
  /** The Daqu channel of engine 1, and that of engine 2. */
  readonly daqu?: readonly [string, string?];
}

const celsius = { quantity: 'temperature' } as const;
const pair = (channel: string): [string, string] => [`${channel}1`, `${channel}2`];

// prettier-ignore
const TABLE = {
  rpm:                    { short: 'RPM', label: 'Engine speed', quantity: 'rpm', scale: [0, 3000], rotax: 'rpm', daqu: pair('rpm') },
  manifoldPressure:       { short: 'MAP', label: 'Manifold pressure', quantity: 'manifoldPressure', scale: [200, 1100], rotax: 'manifoldPressure', daqu: pair('manifoldPressure') },
  rotorRpm:               { short: 'ROTOR', label: 'Rotor speed', quantity: 'rpm', scale: [0, 600], daqu: ['rotorRpm'] },
  oilPressure:            { short: 'OIL PRESS', label: 'Oil pressure', quantity: 'pressure', scale: [0, 8000], rotax: 'oilPressure', daqu: pair('oilPressure') },
  oilTemperature:         { short: 'OIL TEMP', label: 'Oil temperature', ...celsius, scale: [30, 140], rotax: 'oilTemperature', daqu: pair('oilTemperature') },
  coolantTemperature:     { short: 'COOLANT', label: 'Coolant temperature', ...celsius, scale: [30, 135], rotax: 'coolantTemperature', daqu: pair('coolantTemperature') },
  egt:                    { short: 'EGT', label: 'EGT', ...celsius, scale: [400, 1000] },
  cht:                    { short: 'CHT', label: 'CHT', ...celsius, scale: [30, 150] },
  fuelFlow:               { short: 'FUEL FLOW', label: 'Fuel flow', quantity: 'fuelFlow', scale: [0, 50], rotax: 'fuelFlow', daqu: ['fuelFlow'] },
  fuelPressure:           { short: 'FUEL PRESS', label: 'Fuel pressure', quantity: 'pressure', scale: [0, 600], daqu: pair('fuelPressure') },
  voltage:                { short: 'VOLTS', label: 'Bus voltage', quantity: 'voltage', scale: [10, 16], daqu: pair('voltage') },
  current:                { short: 'AMPS', label: 'Current', quantity: 'current', scale: [-30, 30], daqu: pair('current') },
  ecuVoltage:             { short: 'ECU VOLTS', label: 'ECU voltage, lower lane', quantity: 'voltage', scale: [10, 16], rotax: 'ecuVoltage' },
  throttle:               { short: 'THROTTLE', label: 'Throttle', quantity: 'percent', scale: [0, 100], rotax: 'throttle', daqu: ['throttle'] },
  manifoldTemperature:    { short: 'MAN TEMP', label: 'Manifold temperature', ...celsius, scale: [-20, 100], rotax: 'manifoldTemperature' },
  boostPressure:          { short: 'BOOST', label: 'Boost pressure', quantity: 'manifoldPressure', scale: [500, 2000], rotax: 'boostPressure' },
  wastegate:              { short: 'WASTEGATE', label: 'Wastegate target', quantity: 'percent', scale: [0, 100], rotax: 'wastegate' },
  gearboxOilPressure:     { short: 'GBX PRESS', label: 'Gearbox oil pressure', quantity: 'pressure', scale: [0, 8000], daqu: ['gearboxOilPressure'] },
  gearboxOilTemperature:  { short: 'GBX TEMP', label: 'Gearbox oil temperature', ...celsius, scale: [30, 140], daqu: pair('gearboxOilTemperature') },
  carbonMonoxide:         { short: 'CO', label: 'Carbon monoxide', quantity: 'concentration', scale: [0, 150], daqu: ['carbonMonoxide'] },
  carburettorTemperature: { short: 'CARB TEMP', label: 'Carburettor temperature', ...celsius, scale: [-20, 60], daqu: ['carburettorTemperature'] },
  airboxTemperature:      { short: 'AIRBOX', label: 'Airbox temperature', ...celsius, scale: [-20, 100], daqu: ['airboxTemperature'] },
  compartmentTemperature: { short: 'BAY TEMP', label: 'Engine compartment temperature', ...celsius, scale: [-20, 120], daqu: ['compartmentTemperature'] },
  fuelLineTemperature:    { short: 'FUEL TEMP', label: 'Fuel line temperature', ...celsius, scale: [-20, 100], daqu: ['fuelLineTemperature'] },
  lambda:                 { short: 'LAMBDA', label: 'Lambda', quantity: 'ratio', scale: [0.6, 1.4], daqu: ['lambda'] },
  torque:                 { short: 'TORQUE', label: 'Torque', quantity: 'torque', scale: [0, 400], daqu: ['torque'] },
  power:                  { short: 'POWER', label: 'Power', quantity: 'power', scale: [0, 150], daqu: ['power'] },
  ignitionTiming:         { short: 'IGN TIMING', label: 'Ignition timing', quantity: 'angle', scale: [0, 45], daqu: ['ignitionTiming'] },
  ambientTemperature:     { short: 'AMBIENT', label: 'Engine ambient temperature', ...celsius, scale: [-30, 80], rotax: 'ambientTemperature' },
} satisfies Record<string, Gauge>;

export type GaugeName = keyof typeof TABLE;

/** In the order that they appear by default. Each is also a resolved signal, such as `engine1.rpm`. */
export const GAUGES: Readonly<Record<GaugeName, Gauge>> = TABLE;
export const GAUGE_NAMES = Object.keys(GAUGES) as readonly GaugeName[];

/** These have a signal for each cylinder, such as `engine1.egt3`, and a peak and a split. */
export const CYLINDER_GAUGES = ['egt', 'cht'] as const;
export type CylinderGauge = (typeof CYLINDER_GAUGES)[number];
export const MAX_CYLINDERS = 9;

export function isCylinderGauge(name: GaugeName): name is CylinderGauge {
  return name === 'egt' || name === 'cht';
}

/** The Daqu channels that come in numbered sets, and how many each set has. */
const CHANNEL_SETS: Readonly<Record<string, number>> = { voltage: 4, gearboxOilTemperature: 8 };

/** The Daqu channels that can feed a gauge. */
export function daquChannels(name: GaugeName): string[] {
  const count = CHANNEL_SETS[name];
  if (count) return Array.from({ length: count }, (_, index) => `${name}${index + 1}`);
  return (GAUGES[name].daqu ?? []).flatMap((channel) => channel ?? []);
}
