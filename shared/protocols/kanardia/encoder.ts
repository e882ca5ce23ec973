import { DAY_MS, UNIX_EPOCH_JULIAN_DAY } from '../../signals/gps';
import type { CanFrame } from '../protocol';
import {
  broadcastIdentifier,
  FLYING_BYTE,
  FRAME_LENGTH,
  INDEX_BYTE,
  REGISTER_B,
  TEST_SENDER,
} from './identifier';
import {
  DATE_ID,
  FLIGHT_TIME_ID,
  FLOAT_MESSAGES,
  GPS_STATUS_ID,
  SPECIAL_VALUES,
  type FloatSignal,
} from './messages';

/** A number in the signal's held unit, or the state that a Daqu reports in place of one. */
export type KanardiaValue = number | keyof typeof SPECIAL_VALUES;
export type KanardiaValues = { readonly [Signal in FloatSignal]?: KanardiaValue | undefined };

const MESSAGES = new Map(FLOAT_MESSAGES.map((message) => [message.signal, message]));
const MAX_INDEX = 255;

function broadcast(messageId: number, sender: number, fill: (registers: DataView) => void): CanFrame {
  const data = new Uint8Array(FRAME_LENGTH);
  fill(new DataView(data.buffer));
  return { id: broadcastIdentifier(messageId, sender), extended: true, data };
}

export function encodeKanardia(signal: FloatSignal, value: KanardiaValue, sender = TEST_SENDER): CanFrame {
  const plain = MESSAGES.get(signal);
  const message = plain ?? MESSAGES.get(signal.replace(/\d+$/, '#'));
  const index = plain ? 0 : Number(/\d+$/.exec(signal)?.[0]) - 1;
  if (!message || index < 0 || index > MAX_INDEX) throw new RangeError(`KanCan has no message for ${signal}`);
  const sent = typeof value === 'number' ? value / message.wire.scale : SPECIAL_VALUES[value];
  return broadcast(message.id, sender, (registers) => {
    registers.setUint8(INDEX_BYTE, index);
    registers.setFloat32(REGISTER_B, sent, true);
  });
}

/** One frame for each value that is given. */
export function encodeKanardiaValues(values: KanardiaValues, sender = TEST_SENDER): CanFrame[] {
  return Object.entries(values).flatMap(([signal, value]) =>
    value === undefined ? [] : encodeKanardia(signal as FloatSignal, value, sender),
  );
}

/** `fix` is one of `GPS_FIX`. */
export function encodeGpsStatus(satellites: number, fix: number, sender = TEST_SENDER): CanFrame {
  return broadcast(GPS_STATUS_ID, sender, (registers) => {
    registers.setUint16(REGISTER_B, satellites, true);
    registers.setUint16(REGISTER_B + 2, fix, true);
  });
}

/** The date and the time of day, which are two messages. */
export function encodeUtc(epochMs: number, sender = TEST_SENDER): CanFrame[] {
  const julianDay = UNIX_EPOCH_JULIAN_DAY + Math.floor(epochMs / DAY_MS);
  return [
    broadcast(DATE_ID, sender, (registers) => registers.setUint32(REGISTER_B, julianDay, true)),
    encodeKanardia('utcTime', (epochMs % DAY_MS) / 1000, sender),
  ];
}

export function encodeFlightTime(seconds: number, flying: boolean, sender = TEST_SENDER): CanFrame {
  return broadcast(FLIGHT_TIME_ID, sender, (registers) => {
    registers.setUint8(FLYING_BYTE, Number(flying));
    registers.setUint32(REGISTER_B, seconds, true);
  });
}
