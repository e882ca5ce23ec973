import type { Lane } from './lanes';

export interface FaultBit {
  readonly name: string;
  /** The name in the few capitals that an alert has room for. */
  readonly short: string;
}

/** The documented bits of a status word, by position. The rest are reserved. */
export type FaultBits = Readonly<Record<number, FaultBit>>;

const COMMON_SENSORS: FaultBits = {
  31: { name: 'Manifold air pressure sensor', short: 'MAP SENSOR' },
  30: { name: 'Manifold air temperature sensor', short: 'MANIFOLD TEMP SENSOR' },
  29: { name: 'Internal temperature 1', short: 'ECU TEMP 1' },
  28: { name: 'Internal temperature 2', short: 'ECU TEMP 2' },
  27: { name: 'Generator select voltage', short: 'GEN SELECT VOLTS' },
  26: { name: 'Generator select current', short: 'GEN SELECT AMPS' },
  25: { name: 'Crank sensor 1', short: 'CRANK SENSOR 1' },
  24: { name: 'Sensor drive voltage 2', short: 'SENSOR SUPPLY 2' },
  23: { name: 'Bus voltage', short: 'BUS VOLTS SENSOR' },
  22: { name: 'ECU current', short: 'ECU CURRENT' },
  21: { name: 'Boost pressure sensor', short: 'BOOST SENSOR' },
  20: { name: 'Crank sensor 2', short: 'CRANK SENSOR 2' },
};

const AMBIENT_PRESSURE = { name: 'Ambient pressure sensor', short: 'AMBIENT PRESS SENSOR' };
const DRIVE_VOLTAGE_1 = { name: 'Sensor drive voltage 1', short: 'SENSOR SUPPLY 1' };

/** The layout follows the lane that the word describes, not the lane that sent it. */
export const SENSOR_BITS: Readonly<Record<Lane, FaultBits>> = {
  a: {
    ...COMMON_SENSORS,
    17: AMBIENT_PRESSURE,
    16: { name: 'Coolant temperature sensor', short: 'COOLANT SENSOR' },
    15: { name: 'EGT sensor, cylinder 1', short: 'EGT 1 SENSOR' },
    14: { name: 'EGT sensor, cylinder 2', short: 'EGT 2 SENSOR' },
    13: { name: 'EGT sensor, cylinder 3', short: 'EGT 3 SENSOR' },
    12: { name: 'EGT sensor, cylinder 4', short: 'EGT 4 SENSOR' },
    11: { name: 'Sensor drive voltage 3', short: 'SENSOR SUPPLY 3' },
    10: DRIVE_VOLTAGE_1,
    8: { name: 'Throttle position sensor', short: 'THROTTLE SENSOR' },
    6: { name: 'Ambient temperature sensor', short: 'AMBIENT TEMP SENSOR' },
    5: { name: 'Knock sensor', short: 'KNOCK SENSOR' },
  },
  b: {
    ...COMMON_SENSORS,
    17: { name: 'Oil pressure sensor', short: 'OIL PRESS SENSOR' },
    16: { name: 'Oil temperature sensor', short: 'OIL TEMP SENSOR' },
    15: DRIVE_VOLTAGE_1,
    14: AMBIENT_PRESSURE,
  },
};

export const DEVICE_BITS: FaultBits = {
  31: { name: 'Internal flash', short: 'INTERNAL FLASH' },
  30: { name: 'External flash', short: 'EXTERNAL FLASH' },
  29: { name: 'Ignition/injection driver', short: 'IGN/INJ DRIVER' },
  28: { name: 'Generator select switch', short: 'GEN SELECT SWITCH' },
  27: { name: 'Engine stall', short: 'ENGINE STALL' },
  26: { name: 'Injector, cylinder 1', short: 'INJECTOR 1' },
  25: { name: 'Injector, cylinder 2', short: 'INJECTOR 2' },
  24: { name: 'Injector, cylinder 3', short: 'INJECTOR 3' },
  23: { name: 'Injector, cylinder 4', short: 'INJECTOR 4' },
  22: { name: 'Ignition, cylinders 1 and 2', short: 'IGNITION 1/2' },
  21: { name: 'Ignition, cylinders 3 and 4', short: 'IGNITION 3/4' },
  20: { name: 'Engine speed limiting active', short: 'RPM LIMITER' },
  19: { name: 'No data from opposite lane', short: 'NO CROSS-LANE DATA' },
  18: { name: 'Warning lamp, Lane A', short: 'LAMP A FAULT' },
  17: { name: 'Warning lamp, Lane B', short: 'LAMP B FAULT' },
  16: { name: 'Lane synchronization', short: 'LANE SYNC' },
  15: { name: 'Interlane communication failure', short: 'INTERLANE COMMS' },
  14: { name: 'Generator failure', short: 'GENERATOR FAIL' },
  13: { name: 'Internal logging', short: 'ECU LOGGING' },
  12: { name: 'Internal timer', short: 'ECU TIMER' },
  11: { name: 'Pilot display CAN bus', short: 'DISPLAY CAN' },
  10: { name: 'Maintenance CAN bus', short: 'MAINTENANCE CAN' },
  8: { name: 'Internal flash CRC verification', short: 'FLASH CRC' },
  7: { name: 'EGT injector, cylinder 1', short: 'EGT INJECTOR 1' },
  6: { name: 'EGT injector, cylinder 2', short: 'EGT INJECTOR 2' },
  5: { name: 'EGT injector, cylinder 3', short: 'EGT INJECTOR 3' },
  4: { name: 'EGT injector, cylinder 4', short: 'EGT INJECTOR 4' },
  3: { name: 'Reset occurred', short: 'ECU RESET' },
  2: { name: 'Wastegate PCV', short: 'WASTEGATE VALVE' },
  1: { name: 'Overboost relief PCV', short: 'OVERBOOST VALVE' },
  0: { name: 'Interlane keep-alive discrete', short: 'INTERLANE KEEP-ALIVE' },
};

/** The bits of the device word that say something about the state of the lanes. */
export const DEVICE_BIT = {
  stall: 27,
  speedLimiting: 20,
  noOppositeLane: 19,
  laneSync: 16,
  interlaneComms: 15,
  displayBus: 11,
  logging: 13,
  maintenanceBus: 10,
  reset: 3,
  keepAlive: 0,
} as const;

/** Every position in a word, most significant first. */
export const BIT_POSITIONS: readonly number[] = Array.from({ length: 32 }, (_, index) => 31 - index);

export function hasBit(word: number, bit: number): boolean {
  return ((word >>> bit) & 1) === 1;
}

export function setBits(word: number): number[] {
  return word === 0 ? [] : BIT_POSITIONS.filter((bit) => hasBit(word, bit));
}

export function bitName(bits: FaultBits, bit: number): string {
  return bits[bit]?.name ?? `Reserved bit ${bit}`;
}

export function describeFaults(bits: FaultBits, word: number): string {
  const names = setBits(word).map((bit) => bitName(bits, bit));
  return names.join('; ') || 'No faults';
}
