import type { Quantity } from '../../signals/units';
import { stateText } from './states';
import { controlModeText, HEALTH_PARTS, healthText, offConditionText, rawBitsText } from './words';

/** A big-endian integer, and what a count of it is worth in the held unit. */
export interface Wire {
  readonly type: 'uint8' | 'uint16' | 'int16';
  /** As a fraction, since dividing keeps decimals exact where multiplying by 0.01 does not. */
  readonly scale: readonly [units: number, perCounts: number];
}

export interface Field extends Wire {
  readonly label: string;
  readonly quantity: Quantity;
  readonly text?: (value: number) => string;
}

type Kind = Omit<Field, 'label'>;

function kind(quantity: Quantity, type: Wire['type'], units = 1, perCounts = 1): Kind {
  return { quantity, type, scale: [units, perCounts] };
}

const code = (type: Wire['type'], text: (value: number) => string): Kind => ({ ...kind('code', type), text });

export const RPM = kind('rpm', 'uint16', 10);
export const SHAFT2_RPM = kind('rpm', 'uint16', 2);
export const PERCENT = kind('percent', 'uint16', 1, 100);
export const VOLTS = kind('voltage', 'uint16', 1, 100);
export const COUNT = kind('number', 'uint16');
const LEVEL = kind('percent', 'uint8', 1, 2);
const EGT = kind('temperature', 'int16', 1, 10);
const PUMP_VOLTS = kind('voltage', 'int16', 1, 100);
const PULSE = kind('microseconds', 'uint16', 1, 10);
const STATE = code('uint8', stateText);

const HEALTH = Object.fromEntries(
  HEALTH_PARTS.map(({ name, part, faults }) => [
    name,
    { label: `${part} health`, ...code('uint8', (flags) => healthText(flags, faults)) },
  ]),
) as Record<(typeof HEALTH_PARTS)[number]['name'], Field>;

/** Every value that an ECU sends. A value has the same form in each message that carries it. */
export const FIELDS = {
  rpmSetpoint: { label: 'Rpm setpoint', ...RPM },
  setpointPercent: { label: 'Setpoint percent', ...PERCENT },
  rpm: { label: 'Rpm', ...RPM },
  rpmPercent: { label: 'Rpm percent', ...PERCENT },
  egt: { label: 'EGT', ...EGT },
  pumpSetpoint: { label: 'Pump setpoint', ...PUMP_VOLTS },
  pumpVoltage: { label: 'Pump voltage', ...PUMP_VOLTS },
  state: { label: 'State', ...STATE },
  batteryVoltage: { label: 'Battery voltage', ...VOLTS },
  batteryLevel: { label: 'Battery voltage level', ...LEVEL },
  batteryCurrent: { label: 'Battery current', ...kind('current', 'int16', 1, 100) },
  airspeed: { label: 'Airspeed', ...kind('speed', 'uint16', 1, 36) },
  throttlePulse: { label: 'RC throttle pulse', ...PULSE },
  auxPulse: { label: 'RC auxiliary pulse', ...PULSE },

  fuelFlow: { label: 'Fuel flow', ...kind('fuelFlow', 'uint16', 60, 1000) },
  fuelUsed: { label: 'Fuel used', ...kind('volume', 'uint16', 1, 100) },
  fuelRemaining: { label: 'Fuel remaining', ...LEVEL },
  thrust: { label: 'Thrust', ...kind('force', 'int16', 1, 10) },
  thrustPercent: { label: 'Thrust percent', ...LEVEL },
  batteryCapacity: { label: 'Battery capacity', ...kind('charge', 'uint16') },
  batteryCapacityLevel: { label: 'Battery capacity level', ...LEVEL },
  generatorVoltage: { label: 'Generator voltage', ...VOLTS },
  generatorCurrent: { label: 'Generator current', ...kind('current', 'uint16', 1, 100) },
  pressureAltitude: { label: 'Pressure altitude', ...kind('altitude', 'int16', 1, 10) },
  ambientPressure: { label: 'Ambient pressure', ...kind('baro', 'uint16', 1, 50) },
  controlMode: { label: 'Control mode', ...code('uint8', controlModeText) },

  shaftSetpoint: { label: 'Second shaft setpoint', ...SHAFT2_RPM },
  shaftSetpointPercent: { label: 'Second shaft setpoint percent', ...PERCENT },
  shaftInternalSetpoint: { label: 'Second shaft internal setpoint', ...SHAFT2_RPM },
  shaftRpm: { label: 'Second shaft rpm', ...SHAFT2_RPM },
  shaftPercent: { label: 'Second shaft percent', ...PERCENT },
  rotorRpm: { label: 'Rotor rpm', ...kind('rpm', 'uint16', 1, 2) },
  tailRotorRpm: { label: 'Tail rotor rpm', ...kind('rpm', 'uint16') },

  ...HEALTH,
  warnings: { label: 'Warnings', ...code('uint16', rawBitsText) },
  expansion: { label: 'Expansion word', ...COUNT },

  offCondition: { label: 'Last shutdown reason', ...code('uint8', offConditionText) },
  lastRunTime: { label: 'Last run time', ...kind('seconds', 'uint16') },
  offRpm: { label: 'Rpm at last shutdown', ...RPM },
  offEgt: { label: 'EGT at last shutdown', ...EGT },
  offPumpVoltage: { label: 'Pump voltage at last shutdown', ...PUMP_VOLTS },
  offState: { label: 'State at last shutdown', ...STATE },

  firmware: { label: 'Firmware', ...kind('code', 'uint16', 1, 100), text: (value) => value.toFixed(2) },
  serialNumber: { label: 'Serial number', ...COUNT },
  engineType: { label: 'Engine type code', ...kind('number', 'uint8') },
  oemCode: { label: 'OEM code', ...kind('number', 'uint8') },
  hardwareCode: { label: 'Hardware code', ...COUNT },
  totalRunTime: { label: 'Total run time', ...kind('hours', 'uint16', 1, 60) },
  runsOk: { label: 'Runs completed', ...COUNT },
  runsAborted: { label: 'Runs aborted', ...COUNT },
  ignitionsOk: { label: 'Ignitions', ...COUNT },
  ignitionsFailed: { label: 'Ignitions failed', ...COUNT },
  startsFailed: { label: 'Starts failed', ...COUNT },
  lowBatteryCutouts: { label: 'Low battery cut-outs', ...COUNT },
} satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;
/** Values in the held units. */
export type Telemetry = Partial<Record<FieldName, number>>;

const RANGES = { uint8: [0, 0xff], uint16: [0, 0xffff], int16: [-0x8000, 0x7fff] } as const;

export function sizeOf({ type }: Wire): number {
  return type === 'uint8' ? 1 : 2;
}

export function readWire(
  { type, scale: [units, perCounts] }: Wire,
  data: Uint8Array,
  offset: number,
): number {
  const first = data[offset] ?? 0;
  const word = type === 'uint8' ? first : (first << 8) | (data[offset + 1] ?? 0);
  return ((type === 'int16' ? (word << 16) >> 16 : word) * units) / perCounts;
}

/** Throws for a value that does not fit, since one that wrapped round would mean something else. */
export function writeWire({ type, scale: [units, perCounts] }: Wire, value: number): number[] {
  const counts = Math.round((value * perCounts) / units);
  const [min, max] = RANGES[type];
  if (!(counts >= min && counts <= max)) throw new RangeError(`${value} does not fit in a JetCat ${type}`);
  return type === 'uint8' ? [counts] : [(counts >> 8) & 0xff, counts & 0xff];
}
