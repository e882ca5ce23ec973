import type { CanFrame } from '../protocol';
import {
  BATTERIES,
  CURRENT_FLAG_SHIFT,
  FIRST_HALF,
  PACKET,
  PAYLOAD_OUTPUT,
  PAYLOAD_SHED,
  pduFrame,
  RAILS,
  SECOND_HALF,
  wordBytes,
  type Battery,
  type Rail,
} from './packets';
import { settingBytes, SETTINGS, type SettingName } from './settings';

export interface Measurements {
  readonly voltages: Readonly<Record<Rail, number>>;
  readonly currents: Readonly<Record<Rail, number>>;
  /** Into each battery since power-up, in mAh: negative once it has been drawn on. */
  readonly charges: Readonly<Record<Battery, number>>;
  readonly temperature: number;
  readonly outOfTolerance: readonly Rail[];
  readonly atCurrentLimit: readonly Rail[];
  readonly shed: boolean;
}

export interface Firmware {
  readonly major: number;
  readonly minor: number;
  readonly day: number;
  readonly month: number;
  readonly year: number;
}

function flagBytes({ outOfTolerance, atCurrentLimit, shed }: Measurements): number[] {
  const bytes = [shed ? PAYLOAD_SHED : 0, 0, 0xff, 0xff];
  const clear = (rail: Rail, shift: number): void => {
    const { registers, bit } = RAILS[rail];
    for (const register of registers) bytes[register] = (bytes[register] ?? 0) & ~(1 << (bit + shift));
  };
  for (const rail of outOfTolerance) clear(rail, 0);
  for (const rail of atCurrentLimit) clear(rail, CURRENT_FLAG_SHIFT);
  return bytes;
}

/** The frames that a PDU sends for the packets whose bits are set in `mask`. */
export function encodeMeasurements(address: number, values: Measurements, mask: number): CanFrame[] {
  const halves = (of: Measurements['voltages']): number[][] =>
    [FIRST_HALF, SECOND_HALF].map((rails) => rails.flatMap((rail) => wordBytes(Math.round(of[rail] * 10))));
  const packets = [
    halves(values.voltages),
    halves(values.currents),
    [BATTERIES.flatMap((battery) => wordBytes(Math.round(values.charges[battery])))],
    [[Math.round(values.temperature)]],
    [flagBytes(values)],
  ];
  return packets.flatMap((frames, packet) =>
    mask & (1 << packet) ? frames.map((bytes) => pduFrame(packet, address, bytes)) : [],
  );
}

export function encodeSetting(address: number, name: SettingName, value: number): CanFrame {
  return pduFrame(SETTINGS[name].packet, address, settingBytes(name, value));
}

export function encodeOutputs(address: number, payloadOn: boolean): CanFrame {
  return pduFrame(PACKET.outputs, address, [payloadOn ? PAYLOAD_OUTPUT : 0]);
}

export function encodeSerialNumber(address: number, serialNumber: number): CanFrame {
  return pduFrame(PACKET.serialNumber, address, wordBytes(serialNumber));
}

export function encodeFirmware(address: number, { major, minor, day, month, year }: Firmware): CanFrame {
  return pduFrame(PACKET.firmware, address, [major, minor, day, month, ...wordBytes(year)]);
}
