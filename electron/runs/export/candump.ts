import { InputError } from '#shared/errors';
import { isCanFrame, type CanFrame } from '#shared/protocols/protocol';
import { ERROR_FLAG } from '../logs/formats/candump';
import { CLASSIC_LENGTH } from '../logs/formats/fields';
import { addressOf, type Log } from '../logs/log';
import type { Write } from './output';
import { TextBuffer } from '../../files/text-buffer';

/** What Linux allows in an interface's name. */
const INTERFACE = /^[a-z][\w.-]{0,14}$/i;

/** can-utils' class for an error on the bus, for a frame whose log gave none. */
const BUS_ERROR = 0x80;

const PUNCTUATION = { open: 0x28, point: 0x2e, hash: 0x23, lineEnd: 0x0a } as const;

function addFrame(text: TextBuffer, { id, extended, data, special }: CanFrame): void {
  const error = special === 'error';
  text.addHex(error ? ERROR_FLAG | (id || BUS_ERROR) : id, extended || error ? 8 : 3);
  text.addByte(PUNCTUATION.hash);
  if (special === 'remote') return text.addText(`R${data.length || ''}`);
  if (special === 'fd') text.addText('#0');
  for (const byte of data) text.addHex(byte, 2);
  if (error) text.addText('00'.repeat(Math.max(0, CLASSIC_LENGTH - data.length)));
}

function addTime(text: TextBuffer, timeUs: number): void {
  const micro = timeUs % 1e6;
  const seconds = (timeUs - micro) / 1e6;
  text.addByte(PUNCTUATION.open);
  // Ten digits of seconds may not fit in 31 bits.
  text.addDigits(Math.floor(seconds / 1e5), seconds < 1e10 ? 5 : 6);
  text.addDigits(seconds % 1e5, 5);
  text.addByte(PUNCTUATION.point);
  text.addDigits(micro, 6);
}

/** Keeps a channel's name where canplayer can use it. Channel `1` becomes `can1`, and a port gets a free name. */
function interfaceNamer(): (link: string) => string {
  const byChannel = new Map<string, string>();
  return (link) => {
    // Simulated buses are numbered from 0 for each protocol.
    const channel = link.includes('=simulator:') ? link : addressOf(link);
    let name = byChannel.get(channel);
    if (name !== undefined) return name;
    const taken = new Set(byChannel.values());
    name = /^\d+$/.test(channel) ? `can${channel}` : channel;
    for (let number = 0; !INTERFACE.test(name) || taken.has(name); number++) name = `can${number}`;
    byChannel.set(channel, name);
    return name;
  };
}

/** Every CAN frame, sent or received, in the form of `candump -l`. */
export async function writeCandump(log: Log, write: Write): Promise<void> {
  const noFrames = new InputError(
    `${log.path} is a ${log.title} with no CAN frames; convert it to csv or mcap`,
  );
  if (log.format === 'serial') throw noFrames;
  const interfaceOf = interfaceNamer();
  const text = new TextBuffer();
  const labels = new Map<string, Buffer>();
  let epochOffsetUs = 0;
  let written = false;
  for await (const inputs of log.batches) {
    for (const input of inputs) {
      const elapsedUs = Math.round(input.t * 1000);
      if (input.kind === 'clock') epochOffsetUs = Math.round(input.epochMs * 1000) - elapsedUs;
      if (input.kind !== 'traffic' || !isCanFrame(input.payload)) continue;
      // The form has no way to write a time before zero.
      epochOffsetUs = Math.max(epochOffsetUs, -elapsedUs);
      addTime(text, epochOffsetUs + elapsedUs);
      const label = labels.get(input.link) ?? Buffer.from(`) ${interfaceOf(input.link)} `);
      labels.set(input.link, label);
      text.addBytes(label);
      addFrame(text, input.payload);
      text.addByte(PUNCTUATION.lineEnd);
    }
    const lines = text.take();
    written ||= lines.length > 0;
    if (lines.length > 0) await write(lines);
  }
  if (!written) throw noFrames;
}
