import { ok, type Reading } from '../../signals/reading';
import { ZERO_CELSIUS, type Quantity } from '../../signals/units';
import { describeFaults, DEVICE_BITS, SENSOR_BITS, type FaultBits } from './faults';
import { DATA_TYPE, floatOf, wordOfFloat } from './frame';
import type { Lane, Sender } from './lanes';
import { describeStatus } from './status';

/** How a value in its held unit travels as 32 bits. */
export interface Wire {
  readonly type: number;
  read(word: number): Reading;
  write(value: number): number;
}

/** Rounding drops the noise of a 32-bit float, so that 363.15 K reads as 90 °C. */
function offsetFloat(zero: number): Wire {
  return {
    type: DATA_TYPE.float,
    read: (word) => ok(Math.round((floatOf(word) - zero) * 1000) / 1000 + 0),
    write: (value) => wordOfFloat(value + zero),
  };
}

function bitmap(describe: (word: number) => string): Wire {
  return { type: DATA_TYPE.blong, read: (word) => ok(word, describe(word)), write: (word) => word };
}

const float = offsetFloat(0);
const kelvin = offsetFloat(ZERO_CELSIUS);
const faults = (bits: FaultBits): Wire => bitmap((word) => describeFaults(bits, word));
const milliseconds: Wire = {
  type: DATA_TYPE.ulong,
  read: (word) => ok(word / 1000),
  write: (seconds) => Math.round(seconds * 1000),
};

/** `temperature` is 10 Hz on a 912, and 1 Hz on a 915 or 916. */
export type Rate = 'fast' | 'temperature' | 'slow' | 'minute';

export interface Message {
  readonly label: string;
  readonly quantity: Quantity;
  /** The identifier that each lane of engine 1 sends it with. */
  readonly a: number;
  readonly b: number;
  readonly wire: Wire;
  readonly rate: Rate;
  /** The lane that has the sensor. The other lane only relays it. */
  readonly measuredBy: Lane | 'each';
  /** Sent by the 915 and 916 only. */
  readonly turbo?: true;
}

const temperature = { quantity: 'temperature', wire: kelvin, rate: 'temperature' } as const;
const fast = { wire: float, rate: 'fast' } as const;
const turbo = { ...fast, measuredBy: 'each', turbo: true } as const;
const hours = { quantity: 'hours', wire: float, rate: 'minute', measuredBy: 'each' } as const;
const word = { quantity: 'code', rate: 'slow' } as const;

// prettier-ignore
const TABLE = {
  rpm:                 { a: 500,  b: 564,  ...fast, measuredBy: 'each', quantity: 'rpm', label: 'Engine speed' },
  fuelFlow:            { a: 524,  b: 588,  ...fast, measuredBy: 'each', quantity: 'fuelFlow', label: 'Fuel flow' },
  manifoldPressure:    { a: 528,  b: 592,  ...fast, measuredBy: 'each', quantity: 'manifoldPressure', label: 'Manifold pressure' },
  throttle:            { a: 692,  b: 696,  ...fast, measuredBy: 'a', quantity: 'percent', label: 'Throttle' },
  oilPressure:         { a: 1300, b: 1304, ...fast, measuredBy: 'b', quantity: 'pressure', label: 'Oil pressure' },
  oilPressureAbsolute: { a: 532,  b: 596,  ...fast, measuredBy: 'b', quantity: 'pressure', label: 'Oil pressure, absolute' },
  oilTemperature:      { a: 536,  b: 600,  ...temperature, measuredBy: 'b', label: 'Oil temperature' },
  coolantTemperature:  { a: 548,  b: 612,  ...temperature, measuredBy: 'a', label: 'Coolant temperature' },
  egt1:                { a: 628,  b: 644,  ...temperature, measuredBy: 'a', label: 'EGT 1' },
  egt2:                { a: 630,  b: 646,  ...temperature, measuredBy: 'a', label: 'EGT 2' },
  egt3:                { a: 632,  b: 648,  ...temperature, measuredBy: 'a', label: 'EGT 3' },
  egt4:                { a: 634,  b: 650,  ...temperature, measuredBy: 'a', label: 'EGT 4' },
  manifoldTemperature: { a: 640,  b: 656,  ...temperature, measuredBy: 'each', label: 'Manifold temperature' },
  ambientTemperature:  { a: 642,  b: 658,  ...temperature, measuredBy: 'a', label: 'Ambient temperature' },
  ambientPressure:     { a: 694,  b: 698,  ...fast, measuredBy: 'a', quantity: 'baro', label: 'Ambient pressure' },
  ecuVoltage:          { a: 950,  b: 954,  ...fast, measuredBy: 'each', quantity: 'voltage', label: 'ECU bus voltage' },
  boostPressure:       { a: 1302, b: 1306, ...turbo, quantity: 'manifoldPressure', label: 'Boost pressure' },
  boostError:          { a: 1312, b: 1324, ...turbo, quantity: 'manifoldPressure', label: 'Boost pressure error' },
  airFlow:             { a: 1308, b: 1320, ...turbo, quantity: 'massFlow', label: 'Air flow' },
  wastegate:           { a: 1316, b: 1328, ...turbo, quantity: 'percent', label: 'Wastegate target' },
  engineHours:         { a: 1208, b: 1212, ...hours, label: 'Engine hours' },
  ecuHours:            { a: 1216, b: 1220, ...hours, label: 'ECU hours' },
  uptime:              { a: 1224, b: 1228, ...turbo, wire: milliseconds, quantity: 'seconds', label: 'Time since power-up' },
  status:              { a: 556,  b: 620,  ...word, wire: bitmap(describeStatus), measuredBy: 'each', label: 'Engine status' },
  sensorStatusA:       { a: 1500, b: 1504, ...word, wire: faults(SENSOR_BITS.a), measuredBy: 'a', label: 'Lane A sensor status' },
  deviceStatusA:       { a: 1508, b: 1512, ...word, wire: faults(DEVICE_BITS), measuredBy: 'a', label: 'Lane A device status' },
  sensorStatusB:       { a: 1516, b: 1520, ...word, wire: faults(SENSOR_BITS.b), measuredBy: 'b', label: 'Lane B sensor status' },
  deviceStatusB:       { a: 1524, b: 1528, ...word, wire: faults(DEVICE_BITS), measuredBy: 'b', label: 'Lane B device status' },
} satisfies Record<string, Message>;

export type MessageName = keyof typeof TABLE;

/** Every data and status message, by the last part of its signal's name. */
export const MESSAGES: Readonly<Record<MessageName, Message>> = TABLE;
export const MESSAGE_NAMES = Object.keys(MESSAGES) as readonly MessageName[];

export function messageId(name: MessageName, { engine, lane }: Sender): number {
  return MESSAGES[name][lane] + engine - 1;
}

/** On a turbo engine Lane B has an ambient pressure sensor of its own. */
export function measuredBy(name: MessageName, isTurbo: boolean): Message['measuredBy'] {
  return isTurbo && name === 'ambientPressure' ? 'each' : MESSAGES[name].measuredBy;
}

export function periodMs(name: MessageName, isTurbo: boolean): number {
  return { fast: 100, temperature: isTurbo ? 1000 : 100, slow: 1000, minute: 60_000 }[MESSAGES[name].rate];
}
