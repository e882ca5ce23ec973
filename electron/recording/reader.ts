import { MCAP_MAGIC } from '@mcap/core';
import { InputError } from '#shared/errors';
import type { Input } from '#shared/monitor/input';
import type { RunEvent } from '#shared/monitor/monitor';
import type { Checkpoint } from '#shared/monitor/pipeline';
import { CHANNEL, decodeEvent, type Opening } from './format';
import { decodeInputs } from './inputs';
import {
  CHUNK_PREFIX,
  hasOurSignature,
  messageChannel,
  parsePrefix,
  readOpening,
  RECORD_PREFIX,
  SIGNATURE_BYTES,
  unlessDamaged,
} from './records';
import type { Stretch } from './transcribe';

export interface StreamedRecording extends Opening {
  /** Can be walked once. Leaving it early ends the source. */
  readonly stretches: AsyncIterable<Required<Stretch>>;
  /** The records skipped so far because they could not be read. */
  damaged: number;
}

/** Reads a recording from front to back with no index, so a pipe will do, and so will a file cut anywhere. */
export async function readRecording(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name = 'the recording',
): Promise<StreamedRecording> {
  const tally = { damaged: 0 };
  const messages = messagesOf(chunks, name, tally);
  try {
    const first = await messages.next();
    const opening = readOpening(first.done ? undefined : first.value, name);
    return Object.assign(tally, opening, { stretches: stretchesOf(messages, tally) });
  } catch (error) {
    await messages.return();
    throw error;
  }
}

/** The inputs that a recording's start stands for, for a reader that has no pipeline to give it to. */
export function openingInputs({ t, epochOffsetMs, links }: Checkpoint): Input[] {
  const changes = Object.entries(links).map(([link, { protocol, up }]): Input => ({
    kind: 'link',
    t,
    link,
    protocol,
    state: up ? 'up' : 'down',
  }));
  return epochOffsetMs === 0 ? changes : [{ kind: 'clock', t, epochMs: t + epochOffsetMs }, ...changes];
}

async function* stretchesOf(
  messages: AsyncIterable<Buffer>,
  tally: { damaged: number },
): AsyncGenerator<Required<Stretch>> {
  let events: RunEvent[] = [];
  let until = 0;
  for await (const record of messages) {
    const channel = messageChannel(record);
    if (channel === CHANNEL.journal) {
      const event = unlessDamaged(decodeEvent, record);
      if (event) events.push(event);
      else tally.damaged++;
    } else if (channel === CHANNEL.inputs) {
      const batch = unlessDamaged(decodeInputs, record);
      if (batch) {
        yield { inputs: batch.inputs, events, until: (until = batch.until) };
        events = [];
      } else tally.damaged++;
    }
  }
  if (events.length > 0) yield { inputs: [], events, until };
}

async function* messagesOf(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
  tally: { damaged: number },
): AsyncGenerator<Buffer, void> {
  /** Places in the file: where `held` begins, the next record, and the end of the chunk being read. */
  let heldAt = 0;
  let next = MCAP_MAGIC.length;
  let chunkEnd = 0;
  let held: Buffer = Buffer.alloc(0);

  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    if (heldAt === 0 && held.length < SIGNATURE_BYTES) continue;
    if (heldAt === 0 && !hasOurSignature(held)) {
      throw new InputError(`${name}: this MCAP file was not written by Crosscheck`);
    }

    while (next + RECORD_PREFIX <= heldAt + held.length) {
      const rest = held.subarray(next - heldAt);
      const { kind, length } = parsePrefix(rest);
      if (kind === 'end') return;
      if (kind === 'damage' || (next < chunkEnd && next + length > chunkEnd)) {
        // A power cut can leave zeros where the last write should be. That is an end, and not damage.
        if (rest.some((byte) => byte !== 0)) tally.damaged++;
        if (next >= chunkEnd) return;
        next = chunkEnd;
      } else if (kind === 'chunk') {
        chunkEnd = next + length;
        next += CHUNK_PREFIX;
      } else {
        if (kind === 'message' && length > rest.length) break;
        if (kind === 'message') yield rest.subarray(0, length);
        next += length;
      }
    }
    const used = Math.min(next - heldAt, held.length);
    held = held.subarray(used);
    heldAt += used;
  }
}
