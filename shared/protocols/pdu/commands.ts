import { Refusal } from '../../errors';
import type { CanFrame } from '../protocol';
import { ALL_MEASUREMENTS, BROADCAST, MAX_ADDRESS, PACKET, PAYLOAD_OUTPUT, pduFrame } from './packets';
import { settingBytes, settingProblem, SETTINGS, type SettingName } from './settings';

/** What can be asked for with an empty frame. Reset is an empty frame too, and is kept out of this list. */
export type Readable = SettingName | Exclude<keyof typeof PACKET, 'reset' | 'measurementRequest'>;

function isSetting(what: Readable): what is SettingName {
  return what in SETTINGS;
}

export function packetOf(what: Readable): number {
  return isSetting(what) ? SETTINGS[what].packet : PACKET[what];
}

function oneUnit(address: number): number {
  if (Number.isInteger(address) && address >= 0 && address <= MAX_ADDRESS) return address;
  throw new Refusal(`A PDU's address is from 0 to ${MAX_ADDRESS}, not ${address}`);
}

function oneOrAll(address: number): number {
  return address === BROADCAST ? address : oneUnit(address);
}

export function getCommand(address: number, what: Readable): CanFrame {
  return pduFrame(packetOf(what), oneOrAll(address));
}

/** Every PDU on the bus answers with its address. */
export function discoverCommand(): CanFrame {
  return getCommand(BROADCAST, 'address');
}

export function measureCommand(address: number, mask: number = ALL_MEASUREMENTS): CanFrame {
  return pduFrame(PACKET.measurementRequest, oneOrAll(address), [mask & ALL_MEASUREMENTS]);
}

/** Throws a `Refusal` for a value outside the vendor's range, and for the broadcast address. */
export function setCommand(address: number, name: SettingName, value: number): CanFrame {
  const problem = settingProblem(name, value);
  if (problem) throw new Refusal(problem);
  return pduFrame(SETTINGS[name].packet, oneUnit(address), settingBytes(name, value));
}

export function payloadCommand(address: number, on: boolean): CanFrame {
  return pduFrame(PACKET.outputs, oneUnit(address), [on ? PAYLOAD_OUTPUT : 0]);
}

export function resetCommand(address: number): CanFrame {
  return pduFrame(PACKET.reset, oneUnit(address));
}
