import type { Quantity } from '../../signals/units';
import { ALL_MEASUREMENTS, MAX_ADDRESS, MEASUREMENTS, wordAt, wordBytes } from './packets';

export const SETTING_NAMES = [
  'avionicsVoltage',
  'servoVoltage',
  'payloadVoltage',
  'batteryVoltage',
  'packetPeriod',
  'packetsStreamed',
  'powerUp',
  'address',
] as const;
export type SettingName = (typeof SETTING_NAMES)[number];

export interface SettingOption {
  readonly mask: number;
  readonly label: string;
}

export interface Setting {
  readonly label: string;
  readonly packet: number;
  readonly length: 1 | 2;
  readonly quantity: Quantity;
  /** Counts on the wire for one volt, second or address. */
  readonly counts: 1 | 10;
  readonly min: number;
  readonly max: number;
  /** The bits of a setting that is a set of options. The others mean nothing. */
  readonly options?: readonly SettingOption[];
}

export const POWER_UP = { loadBalancing: 1 << 5, fansOn: 1 << 6, payloadShedding: 1 << 7 } as const;

function voltage(label: string, packet: number, min: number, max: number): Setting {
  return { label, packet, length: 2, quantity: 'voltage', counts: 10, min, max };
}

function options(label: string, packet: number, max: number, list: readonly SettingOption[]): Setting {
  return { label, packet, length: 1, quantity: 'code', counts: 1, min: 0, max, options: list };
}

/** What the PDU keeps in non-volatile memory, with the vendor's ranges. */
export const SETTINGS: Readonly<Record<SettingName, Setting>> = {
  avionicsVoltage: voltage('Avionics voltage', 0x10, 12, 28),
  servoVoltage: voltage('Servo voltage', 0x11, 6, 28),
  payloadVoltage: voltage('Payload voltage', 0x12, 12, 28),
  batteryVoltage: voltage('Battery voltage', 0x13, 24, 55),
  packetPeriod: {
    label: 'Packet period',
    packet: 0x14,
    length: 1,
    quantity: 'seconds',
    counts: 10,
    min: 0.1,
    max: 25.5,
  },
  packetsStreamed: options(
    'Packets streamed',
    0x15,
    ALL_MEASUREMENTS,
    MEASUREMENTS.map((label, bit) => ({ mask: 1 << bit, label })),
  ),
  powerUp: options('Power-up options', 0x18, 0xe0, [
    { mask: POWER_UP.loadBalancing, label: 'load balancing' },
    { mask: POWER_UP.fansOn, label: 'keep fans on' },
    { mask: POWER_UP.payloadShedding, label: 'payload shedding' },
  ]),
  address: {
    label: 'CAN address',
    packet: 0x1b,
    length: 2,
    quantity: 'number',
    counts: 1,
    min: 0,
    max: MAX_ADDRESS,
  },
};

const NAMES_BY_PACKET = new Map(SETTING_NAMES.map((name) => [SETTINGS[name].packet, name]));

export function settingOfPacket(packet: number): SettingName | undefined {
  return NAMES_BY_PACKET.get(packet);
}

/** The value in a Set or a reply, which look alike. */
export function readSetting(name: SettingName, data: Uint8Array): number | undefined {
  const { length, counts, options, max } = SETTINGS[name];
  if (data.length !== length) return undefined;
  const raw = length === 2 ? wordAt(data, 0) : (data[0] ?? 0);
  return options ? raw & max : raw / counts;
}

export function settingBytes(name: SettingName, value: number): number[] {
  const { length, counts } = SETTINGS[name];
  return wordBytes(Math.round(value * counts)).slice(-length);
}

/** A value as a user reads it: `12.0 V`, `load balancing, keep fans on`. */
export function describeSetting(name: SettingName, value: number): string {
  const { options, quantity } = SETTINGS[name];
  if (options) return options.flatMap(({ mask, label }) => (value & mask ? label : [])).join(', ') || 'none';
  if (quantity === 'number') return String(value);
  return `${value.toFixed(1)} ${quantity === 'voltage' ? 'V' : 's'}`;
}

/** Why the PDU must not be given this value, if it must not. Nothing is rounded or clamped into range. */
export function settingProblem(name: SettingName, value: number): string | undefined {
  const { label, min, max, counts, options } = SETTINGS[name];
  if (options) return (value & max) === value ? undefined : `${label} has no such option`;
  if (!(value >= min && value <= max))
    return `${label} must be from ${describeSetting(name, min)} to ${describeSetting(name, max)}`;
  const isWholeCount = Math.abs(value * counts - Math.round(value * counts)) < 1e-6;
  return isWholeCount ? undefined : `${label} goes in steps of ${describeSetting(name, 1 / counts)}`;
}
