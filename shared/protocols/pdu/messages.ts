import { ok, type Reading } from '../../signals/reading';
import { LIFETIME, named, type SignalDefinition, type SignalTable } from '../../signals/signal';
import {
  BATTERIES,
  CURRENT_FLAG_SHIFT,
  FIRST_HALF,
  PACKET,
  PAYLOAD_OUTPUT,
  PAYLOAD_SHED,
  RAIL_NAMES,
  RAILS,
  SECOND_HALF,
  wordAt,
  type Rail,
} from './packets';
import { describeSetting, readSetting, SETTING_NAMES, SETTINGS, type SettingName } from './settings';

interface Field extends Pick<SignalDefinition, 'label' | 'quantity' | 'stateName'> {
  /** What follows `pdu2.` in the signal's name. */
  readonly name: string;
  read(data: Uint8Array): Reading;
}

export interface Message {
  readonly packet: number;
  readonly length: number;
  readonly fields: readonly Field[];
  /** None for a measurement, whose lifetime follows the packet period. */
  readonly lifetimeMs?: number;
}

const signedWordAt = (data: Uint8Array, offset: number): number => (wordAt(data, offset) << 16) >> 16;

function railHalf(packet: number, quantity: 'voltage' | 'current', rails: readonly Rail[]): Message {
  const fields = rails.map((rail, index): Field => {
    const word = quantity === 'current' && rail.startsWith('battery') ? signedWordAt : wordAt;
    const label = `${RAILS[rail].label} ${quantity}`;
    return { name: `${rail}.${quantity}`, label, quantity, read: (data) => ok(word(data, 2 * index) / 10) };
  });
  return { packet, length: 2 * rails.length, fields };
}

function flag(
  name: string,
  label: string,
  texts: readonly [string, string],
  isSet: (data: Uint8Array) => boolean,
): Field {
  const [clear, set] = [ok(0, texts[0]), ok(1, texts[1])];
  return {
    name,
    label,
    quantity: 'code',
    stateName: named(...texts),
    read: (data) => (isSet(data) ? set : clear),
  };
}

function railFlags(rail: Rail): Field[] {
  const { label, registers, bit } = RAILS[rail];
  // The payload's flags come twice. If the copies differ, the bad news stands.
  const healthy = (shift: number) => (data: Uint8Array) =>
    registers.every((register) => ((data[register] ?? 0) >> (bit + shift)) & 1);
  return [
    flag(`${rail}.voltageOk`, `${label} voltage flag`, ['out of tolerance', 'within tolerance'], healthy(0)),
    flag(
      `${rail}.currentOk`,
      `${label} current flag`,
      ['at current limit', 'below limit'],
      healthy(CURRENT_FLAG_SHIFT),
    ),
  ];
}

function stored(packet: number, length: number, field: Field): Message {
  return { packet, length, fields: [field], lifetimeMs: LIFETIME.forever };
}

function settingReply(name: SettingName): Message {
  const { packet, length, label, quantity, options } = SETTINGS[name];
  return stored(packet, length, {
    name: `setting.${name}`,
    label: `${label} setting`,
    quantity,
    stateName: options && ((value) => describeSetting(name, value)),
    read: (data) => {
      const value = readSetting(name, data) ?? NaN;
      return ok(value, options && describeSetting(name, value));
    },
  });
}

/** Version 1.2 is the number 102, so that versions compare. */
function readFirmware(data: Uint8Array): Reading {
  const [major = 0, minor = 0, day = 0, month = 0] = data;
  const date = [wordAt(data, 4), month, day].map((part) => String(part).padStart(2, '0')).join('-');
  return ok(major * 100 + minor, `${major}.${minor}, built ${date}`);
}

/** All that a PDU sends. */
export const MESSAGES: readonly Message[] = [
  railHalf(PACKET.voltages, 'voltage', FIRST_HALF),
  railHalf(PACKET.voltages, 'voltage', SECOND_HALF),
  railHalf(PACKET.currents, 'current', FIRST_HALF),
  railHalf(PACKET.currents, 'current', SECOND_HALF),
  {
    packet: PACKET.charges,
    length: 4,
    fields: BATTERIES.map((battery, index) => ({
      name: `${battery}.charge`,
      label: `${RAILS[battery].label} charge since power-up`,
      quantity: 'charge',
      read: (data) => ok(signedWordAt(data, 2 * index)),
    })),
  },
  {
    packet: PACKET.temperature,
    length: 1,
    fields: [
      {
        name: 'temperature',
        label: 'PDU temperature',
        quantity: 'temperature',
        read: ([byte = 0]) => ok((byte << 24) >> 24),
      },
    ],
  },
  {
    packet: PACKET.flags,
    length: 4,
    fields: [
      flag(
        'payload.shed',
        'Payload shedding',
        ['not shed', 'shed'],
        ([byte = 0]) => (byte & PAYLOAD_SHED) !== 0,
      ),
      ...RAIL_NAMES.flatMap(railFlags),
    ],
  },
  {
    packet: PACKET.outputs,
    length: 1,
    lifetimeMs: LIFETIME.oneHertz,
    fields: [
      flag('payload.enabled', 'Payload output', ['off', 'on'], ([byte = 0]) => (byte & PAYLOAD_OUTPUT) !== 0),
    ],
  },
  ...SETTING_NAMES.map(settingReply),
  stored(PACKET.serialNumber, 2, {
    name: 'serialNumber',
    label: 'PDU serial number',
    quantity: 'number',
    read: (data) => ok(wordAt(data, 0)),
  }),
  stored(PACKET.firmware, 6, {
    name: 'firmware',
    label: 'PDU firmware',
    quantity: 'code',
    read: readFirmware,
  }),
];

const keyOf = (packet: number, length: number): number => (length << 8) | packet;
const MESSAGES_BY_KEY = new Map(MESSAGES.map((message) => [keyOf(message.packet, message.length), message]));
const SENT_PACKETS = new Set(MESSAGES.map(({ packet }) => packet));

/** The message of this id and length. An empty frame is somebody's request, and is ignored. */
export function findMessage(packet: number, length: number): Message | 'ignored' | 'damaged' {
  if (length === 0 || !SENT_PACKETS.has(packet)) return 'ignored';
  return MESSAGES_BY_KEY.get(keyOf(packet, length)) ?? 'damaged';
}

export const PDU_SIGNALS: SignalTable = Object.fromEntries(
  MESSAGES.flatMap(({ fields, lifetimeMs = LIFETIME.oneHertz }) =>
    fields.map(({ name, label, quantity, stateName }) => [
      `pdu#.${name}`,
      { label, quantity, lifetimeMs, ...(stateName && { stateName }) },
    ]),
  ),
);
