import { LIFETIME } from '../../signals/signal';
import { FIELDS, readWire, sizeOf, writeWire, type FieldName, type Telemetry } from './fields';
import { encodePacket, type Packet } from './framing';
import { HEALTH_PARTS } from './words';

export interface Message {
  readonly descriptor: number;
  readonly periodMs: number;
  readonly lifetimeMs: number;
  readonly fields: readonly { readonly name: FieldName; readonly offset: number }[];
  readonly length: number;
}

export const LIVE_PERIOD_MS = 100;

function message(descriptor: number, periodMs: number, names: readonly FieldName[]): Message {
  let length = 0;
  const fields = names.map((name) => {
    const offset = length;
    length += sizeOf(FIELDS[name]);
    return { name, offset };
  });
  return { descriptor, periodMs, lifetimeMs: Math.max(LIFETIME.tenHertz, 3 * periodMs), fields, length };
}

const CORE = [
  'rpmSetpoint',
  'setpointPercent',
  'rpm',
  'rpmPercent',
  'egt',
  'pumpSetpoint',
  'pumpVoltage',
] as const;
const FUEL_AND_THRUST = ['fuelFlow', 'fuelUsed', 'fuelRemaining', 'thrust', 'thrustPercent'] as const;
const BATTERY = ['batteryVoltage', 'batteryLevel'] as const;
const CAPACITY = ['batteryCapacity', 'batteryCapacityLevel'] as const;
const GENERATOR = ['generatorVoltage', 'generatorCurrent'] as const;
const AIR = ['pressureAltitude', 'ambientPressure'] as const;
const PULSES = ['throttlePulse', 'auxPulse'] as const;
const HEALTH = HEALTH_PARTS.map(({ name }) => name);

export const MESSAGES = {
  live: message(0x01, LIVE_PERIOD_MS, [
    ...CORE,
    'state',
    ...BATTERY,
    'batteryCurrent',
    'airspeed',
    ...PULSES,
  ]),
  liveLong: message(0x01, LIVE_PERIOD_MS, [
    ...CORE,
    ...FUEL_AND_THRUST,
    'state',
    ...BATTERY,
    ...CAPACITY,
    'batteryCurrent',
    ...GENERATOR,
    'airspeed',
    ...AIR,
    'controlMode',
    ...PULSES,
  ]),
  fuel: message(0x02, 1000, [...FUEL_AND_THRUST, ...CAPACITY, ...GENERATOR, ...AIR, 'controlMode']),
  secondShaft: message(0x03, 200, [
    'shaftSetpoint',
    'shaftSetpointPercent',
    'shaftInternalSetpoint',
    'shaftRpm',
    'shaftPercent',
    'rotorRpm',
    'tailRotorRpm',
  ]),
  health: message(0x04, 2000, [...HEALTH, 'warnings', 'expansion']),
  lastOff: message(0x05, 1000, [
    'offCondition',
    'lastRunTime',
    'offRpm',
    'offEgt',
    'offPumpVoltage',
    'offState',
  ]),
  information: message(0x06, 4000, [
    'firmware',
    'serialNumber',
    'engineType',
    'oemCode',
    'hardwareCode',
    'totalRunTime',
    'runsOk',
    'runsAborted',
    'ignitionsOk',
    'ignitionsFailed',
    'startsFailed',
    'lowBatteryCutouts',
  ]),
  oem: message(0x0a, LIVE_PERIOD_MS, [
    'rpmSetpoint',
    'rpm',
    'egt',
    'pumpVoltage',
    'batteryVoltage',
    'state',
    ...HEALTH,
  ]),
};

const LAYOUTS = Object.values(MESSAGES);

/** The general call: every ECU obeys it, and none sends from it. */
export const BROADCAST = 0;

/** A packet's layout. Our own commands come back round the ring, and are ignored like any other non-telemetry. */
export function layoutOf({ address, descriptor, data }: Packet): Message | 'ignored' | 'damaged' {
  if (address === BROADCAST || !LAYOUTS.some((layout) => layout.descriptor === descriptor)) return 'ignored';
  return (
    LAYOUTS.find((layout) => layout.descriptor === descriptor && layout.length === data.length) ?? 'damaged'
  );
}

export function readTelemetry({ fields }: Message, data: Uint8Array): Telemetry {
  return Object.fromEntries(fields.map(({ name, offset }) => [name, readWire(FIELDS[name], data, offset)]));
}

/** A message as an ECU sends it. A value that is left out goes as zero. */
export function encodeTelemetry(
  address: number,
  sequence: number,
  { descriptor, fields }: Message,
  values: Telemetry,
): Uint8Array {
  const data = Uint8Array.from(fields.flatMap(({ name }) => writeWire(FIELDS[name], values[name] ?? 0)));
  return encodePacket({ address, descriptor, sequence, data });
}
