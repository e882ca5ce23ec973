import type { CanFrame, Decode, DecoderContext } from '../protocol';
import { noteArrival, noteSetting, unknownCadence, type Cadence } from './cadence';
import { findMessage, type Message } from './messages';
import { BROADCAST, pduHeader } from './packets';
import { readSetting, settingOfPacket } from './settings';

/** A PDU's number in signal names is its address, plus this for each earlier link with the same address on it. */
const NUMBERS_PER_LINK = 100_000;

export function addressOfUnit(unit: number): number {
  return unit % NUMBERS_PER_LINK;
}

export function linkOrdinalOfUnit(unit: number): number {
  return Math.floor(unit / NUMBERS_PER_LINK) + 1;
}

function classify(frame: CanFrame): ReturnType<typeof findMessage> {
  const header = pduHeader(frame);
  // No PDU has the broadcast address, so what carries it is somebody's command.
  return header && header.address !== BROADCAST ? findMessage(header.packet, frame.data.length) : 'ignored';
}

export function createPduDecoder(context: DecoderContext): Decode<CanFrame> {
  const cadences = context.memory<Record<number, Cadence>>({});
  const names = new Map<number, readonly string[]>();

  function signalsOf(message: Message, id: number): readonly string[] {
    const key = id * 16 + message.length;
    const known = names.get(key);
    if (known) return known;
    const address = id & 0xffff;
    const unit = address + NUMBERS_PER_LINK * context.claim(address);
    const signals = message.fields.map(({ name }) => `pdu${unit}.${name}`);
    names.set(key, signals);
    return signals;
  }

  return (frame, sink, t) => {
    const message = classify(frame);
    if (typeof message === 'string') {
      sink.endFrame(message);
      return;
    }

    const { packet, length, fields } = message;
    const cadence = (cadences[frame.id & 0xffff] ??= unknownCadence());
    const setting = settingOfPacket(packet);
    if (setting) noteSetting(cadence, setting, readSetting(setting, frame.data) ?? 0);

    const origin = { lifetimeMs: message.lifetimeMs ?? noteArrival(cadence, packet, length, t) };
    const signals = signalsOf(message, frame.id);
    fields.forEach((field, index) => sink.reading(signals[index] ?? '', field.read(frame.data), origin));
    sink.endFrame('decoded');
  };
}

export function recognisesPdu(sample: readonly CanFrame[]): boolean {
  const inGroup = sample.filter((frame) => pduHeader(frame) && frame.data.length > 0);
  const sound = inGroup.filter((frame) => typeof classify(frame) !== 'string').length;
  // Polls and newer packets are in the group too, but chance traffic all but never has the right lengths.
  return sound >= 2 && sound >= inGroup.length / 2;
}
