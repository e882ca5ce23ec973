import type { CanFrame } from '../protocol';

const GROUP = 0x1e;

/** Every PDU obeys a frame sent here, so only requests ever are. */
export const BROADCAST = 0xffff;
export const MAX_ADDRESS = 0xfffe;
export const DEFAULT_ADDRESS = 2;

export const PACKET = {
  voltages: 0x00,
  currents: 0x01,
  charges: 0x02,
  temperature: 0x03,
  flags: 0x04,
  measurementRequest: 0x0f,
  outputs: 0x20,
  reset: 0x26,
  serialNumber: 0x30,
  firmware: 0x31,
} as const;

/** In the order of their packet ids, which is also that of their bits in a request or a streaming mask. */
export const MEASUREMENTS = ['voltages', 'currents', 'charges', 'temperature', 'flags'] as const;
export const ALL_MEASUREMENTS = 0x1f;

export const PAYLOAD_OUTPUT = 1 << 6;
export const PAYLOAD_SHED = 1 << 7;

/** The two halves of a voltage or current pair share an id, and differ only in length. */
export const FIRST_HALF = ['avionicsA', 'avionicsB', 'servoA', 'servoB'] as const;
export const SECOND_HALF = ['payload', 'batteryA', 'batteryB'] as const;
export const RAIL_NAMES = [...FIRST_HALF, ...SECOND_HALF] as const;
export type Rail = (typeof RAIL_NAMES)[number];

export const BATTERIES = ['batteryA', 'batteryB'] as const;
export type Battery = (typeof BATTERIES)[number];

interface RailRow {
  readonly label: string;
  /** The bytes of the flags packet that describe it. */
  readonly registers: readonly number[];
  /** Its voltage flag. The current flag is `CURRENT_FLAG_SHIFT` higher. In both, 1 is healthy. */
  readonly bit: number;
}

export const CURRENT_FLAG_SHIFT = 4;

export const RAILS: Readonly<Record<Rail, RailRow>> = {
  avionicsA: { label: 'Avionics A', registers: [2], bit: 0 },
  avionicsB: { label: 'Avionics B', registers: [3], bit: 0 },
  servoA: { label: 'Servo A', registers: [2], bit: 1 },
  servoB: { label: 'Servo B', registers: [3], bit: 1 },
  payload: { label: 'Payload', registers: [2, 3], bit: 2 },
  batteryA: { label: 'Battery A', registers: [2], bit: 3 },
  batteryB: { label: 'Battery B', registers: [3], bit: 3 },
};

export interface PduHeader {
  readonly packet: number;
  readonly address: number;
}

export function pduFrame(packet: number, address: number, bytes: readonly number[] = []): CanFrame {
  return { id: (GROUP << 24) | (packet << 16) | address, extended: true, data: Uint8Array.from(bytes) };
}

export function pduHeader({ id, extended, special }: CanFrame): PduHeader | undefined {
  if (!extended || special || id >>> 24 !== GROUP) return undefined;
  return { packet: (id >>> 16) & 0xff, address: id & 0xffff };
}

export function wordBytes(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff];
}

export function wordAt(data: Uint8Array, offset: number): number {
  return ((data[offset] ?? 0) << 8) | (data[offset + 1] ?? 0);
}
