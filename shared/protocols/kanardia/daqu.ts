import { CYLINDER_VALUES, MAX_CYLINDERS, upTo, type ENGINE_VALUES } from '../../signals/engine-roles';

const pair = (channel: string): string[] => [`${channel}1`, `${channel}2`];

/** The Daqu channel of each of engine 1's values, and that of engine 2's. */
export const DAQU_CHANNELS: Partial<Record<keyof typeof ENGINE_VALUES, readonly string[]>> = {
  rpm: pair('rpm'),
  manifoldPressure: pair('manifoldPressure'),
  rotorRpm: ['rotorRpm'],
  oilPressure: pair('oilPressure'),
  oilTemperature: pair('oilTemperature'),
  coolantTemperature: pair('coolantTemperature'),
  fuelFlow: ['fuelFlow'],
  fuelPressure: pair('fuelPressure'),
  voltage: pair('voltage'),
  current: pair('current'),
  throttle: ['throttle'],
  gearboxOilPressure: ['gearboxOilPressure'],
  gearboxOilTemperature: pair('gearboxOilTemperature'),
  carbonMonoxide: ['carbonMonoxide'],
  carburettorTemperature: ['carburettorTemperature'],
  airboxTemperature: ['airboxTemperature'],
  compartmentTemperature: ['compartmentTemperature'],
  fuelLineTemperature: ['fuelLineTemperature'],
  lambda: ['lambda'],
  torque: ['torque'],
  power: ['power'],
  ignitionTiming: ['ignitionTiming'],
};

/** The channels that come in larger sets, and how many each set has. */
const CHANNEL_SETS: Readonly<Record<string, number>> = { voltage: 4, gearboxOilTemperature: 8 };
const MAX_CELLS = 24;
const USUAL_CYLINDERS = 4;

/** The channels that can feed a value. */
export function daquChannels(name: string): readonly string[] {
  const count = CHANNEL_SETS[name];
  if (count) return upTo(count).map((number) => `${name}${number}`);
  return DAQU_CHANNELS[name as keyof typeof DAQU_CHANNELS] ?? [];
}

export const SPARE_CHANNELS: readonly string[] = [
  ...Object.keys(DAQU_CHANNELS).flatMap(daquChannels),
  'ambientPressure',
  ...upTo(MAX_CELLS).map((cell) => `cellVoltage${cell}`),
];

/** Each probe's name on its engine, and its channel. Engine 2's follow those of engine 1's cylinders. */
export function probeChannels(engine: number, firstCylinders = USUAL_CYLINDERS): [string, string][] {
  const before = engine === 1 ? 0 : firstCylinders;
  return CYLINDER_VALUES.flatMap((name) =>
    upTo(MAX_CYLINDERS).map((cylinder): [string, string] => [
      `${name}${cylinder}`,
      `${name}${before + cylinder}`,
    ]),
  );
}
