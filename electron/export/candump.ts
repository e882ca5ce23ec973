import { InputError } from '#shared/errors';
import { isCanFrame, type CanFrame } from '#shared/protocols/protocol';
import { ERROR_FLAG } from '../logs/formats/candump';
import { addressOf, type Log } from '../logs/log';
import type { Write } from './output';

/** What Linux allows in an interface's name. */
const INTERFACE = /^[a-z][\w.-]{0,14}$/i;

/** can-utils' class for an error on the bus, for a frame whose log gave none. */
const BUS_ERROR = 0x80;

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0').toUpperCase());

function frameText({ id, extended, data, special }: CanFrame): string {
  let bytes = '';
  for (const byte of data) bytes += HEX[byte] ?? '';
  if (special === 'error')
    return `${(ERROR_FLAG | (id || BUS_ERROR)).toString(16).toUpperCase()}#${bytes.padEnd(16, '0')}`;
  const identifier = id
    .toString(16)
    .toUpperCase()
    .padStart(extended ? 8 : 3, '0');
  if (special === 'remote') return `${identifier}#R${data.length || ''}`;
  return `${identifier}#${special === 'fd' ? '#0' : ''}${bytes}`;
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
  let epochOffsetUs = 0;
  let written = false;
  for await (const inputs of log.batches) {
    let text = '';
    for (const input of inputs) {
      const elapsedUs = Math.round(input.t * 1000);
      if (input.kind === 'clock') epochOffsetUs = Math.round(input.epochMs * 1000) - elapsedUs;
      if (input.kind !== 'traffic' || !isCanFrame(input.payload)) continue;
      // The form has no way to write a time before zero.
      epochOffsetUs = Math.max(epochOffsetUs, -elapsedUs);
      const digits = String(epochOffsetUs + elapsedUs).padStart(16, '0');
      text += `(${digits.slice(0, -6)}.${digits.slice(-6)}) ${interfaceOf(input.link)} ${frameText(input.payload)}\n`;
    }
    written ||= text !== '';
    if (text) await write(text);
  }
  if (!written) throw noFrames;
}
