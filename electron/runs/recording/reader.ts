import { InputError } from '#shared/errors';
import type { RunEvent } from '#shared/monitor/monitor';
import type { Input } from '#shared/pipeline/input';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import { CHANNEL, decodeEvent } from './format';
import { decodeInputs } from './inputs';
import { messagesOf, type Tally } from './messages';
import { blankOpening, readOpening, type Opening } from './opening';
import { logTimeOf, messageChannel, unlessDamaged } from './records';
import type { Stretch } from './transcribe';

export interface StreamedRecording extends Opening, Tally {
  /** Can be walked once. Leaving it early ends the source. */
  readonly stretches: AsyncIterable<Required<Stretch>>;
}

/** Reads a recording from front to back with no index, so a pipe will do, and so will a file cut anywhere. */
export async function readRecording(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name = 'the recording',
): Promise<StreamedRecording> {
  const tally = { damaged: 0 };
  const messages = messagesOf(chunks, name, tally);
  try {
    const { value: first } = await messages.next();
    if (!first) throw new InputError(`${name}: the recording ends before its first record`);
    const opening = readOpening(first, name);
    if (opening) return Object.assign(tally, opening, { stretches: stretchesOf(messages, tally) });

    tally.damaged ||= 1;
    for (let record: Buffer | undefined = first; record; record = (await messages.next()).value) {
      const batch = messageChannel(record) === CHANNEL.inputs && unlessDamaged(decodeInputs, record);
      if (!batch) continue;
      const blank = blankOpening(Math.round(Number(logTimeOf(record) / 1000n) / 1000 - batch.until));
      return Object.assign(tally, blank, { stretches: stretchesOf(following(record, messages), tally) });
    }
    throw new InputError(`${name}: its first record is damaged, and nothing follows it`);
  } catch (error) {
    await messages.return(undefined);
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
  tally: Tally,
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
      if (batch && batch.until >= until) {
        yield { inputs: batch.inputs, events, until: (until = batch.until) };
        events = [];
      } else tally.damaged++;
    }
  }
  if (events.length > 0) yield { inputs: [], events, until };
}

async function* following(first: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield first;
  yield* rest;
}
