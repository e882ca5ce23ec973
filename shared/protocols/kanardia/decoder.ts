import { DAY_MS, fixName, UNIX_EPOCH_JULIAN_DAY } from '../../signals/gps';
import { ABOVE_RANGE, BELOW_RANGE, FAULT, ok, UNAVAILABLE, type Reading } from '../../signals/reading';
import type { CanFrame, DecoderSink, Outcome, ReadingOrigin } from '../protocol';
import {
  FLYING_BYTE,
  FRAME_LENGTH,
  INDEX_BYTE,
  isBroadcast,
  messageIdOf,
  REGISTER_B,
  senderOf,
} from './identifier';
import {
  DATE_ID,
  FLIGHT_TIME_ID,
  FLOAT_MESSAGES,
  GPS_STATUS_ID,
  SPECIAL_VALUES,
  type FloatMessage,
} from './messages';

type Read = (registers: DataView, sink: DecoderSink, origin: ReadingOrigin) => Outcome;

const SPECIAL_READINGS = new Map<number, Reading>([
  [SPECIAL_VALUES.fault, FAULT],
  [SPECIAL_VALUES['below-range'], BELOW_RANGE],
  [SPECIAL_VALUES['above-range'], ABOVE_RANGE],
]);

/** From 1970 to the end of 9999. A receiver that has no date yet sends something outside it. */
const LAST_JULIAN_DAY = 5_373_484;

function floatReader({ signal, wire }: FloatMessage): Read {
  const name = `kanardia.${signal}`;
  const indexed = signal.endsWith('#');
  const names: string[] = [];
  return (registers, sink, origin) => {
    const sent = registers.getFloat32(REGISTER_B, true);
    if (!Number.isFinite(sent)) return 'damaged';
    const index = indexed ? registers.getUint8(INDEX_BYTE) : 0;
    names[index] ??= name.replace('#', String(index + 1));
    sink.reading(names[index], SPECIAL_READINGS.get(sent) ?? ok(sent * wire.scale), origin);
    return 'decoded';
  };
}

const readGpsStatus: Read = (registers, sink, origin) => {
  const mode = registers.getUint16(REGISTER_B + 2, true);
  sink.reading('kanardia.gpsSatellites', ok(registers.getUint16(REGISTER_B, true)), origin);
  sink.reading('kanardia.gpsFix', ok(mode, fixName(mode)), origin);
  return 'decoded';
};

const readDate: Read = (registers, sink, origin) => {
  const day = registers.getUint32(REGISTER_B, true);
  const known = day >= UNIX_EPOCH_JULIAN_DAY && day <= LAST_JULIAN_DAY;
  const midnight = new Date((day - UNIX_EPOCH_JULIAN_DAY) * DAY_MS);
  sink.reading('kanardia.date', known ? ok(day, midnight.toISOString().slice(0, 10)) : UNAVAILABLE, origin);
  return 'decoded';
};

const readFlightTime: Read = (registers, sink, origin) => {
  const flying = registers.getUint8(FLYING_BYTE) !== 0;
  sink.reading('kanardia.flightTime', ok(registers.getUint32(REGISTER_B, true)), origin);
  sink.reading('kanardia.flying', flying ? ok(1, 'flying') : ok(0, 'on the ground'), origin);
  return 'decoded';
};

const READERS = new Map<number, Read>([
  ...FLOAT_MESSAGES.map((message) => [message.id, floatReader(message)] as const),
  [GPS_STATUS_ID, readGpsStatus],
  [DATE_ID, readDate],
  [FLIGHT_TIME_ID, readFlightTime],
]);

// Frames are copied here, which costs less than a new view for each.
const scratch = new Uint8Array(FRAME_LENGTH);
const scratchView = new DataView(scratch.buffer);

function read({ id, extended, data }: CanFrame, sink: DecoderSink): Outcome {
  const reader = extended && isBroadcast(id) ? READERS.get(messageIdOf(id)) : undefined;
  if (!reader) return 'ignored';
  if (data.length !== FRAME_LENGTH) return 'damaged';
  scratch.set(data);
  return reader(scratchView, sink, { sender: senderOf(id) });
}

export function decodeKanardia(frame: CanFrame, sink: DecoderSink): void {
  sink.endFrame(read(frame, sink));
}
