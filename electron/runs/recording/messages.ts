import { MCAP_MAGIC } from '@mcap/core';
import { InputError } from '#shared/errors';
import {
  CHUNK_PREFIX,
  findInputs,
  hasOurSignature,
  logTimeOf,
  MESSAGE_PREFIX,
  parsePrefix,
  RECORD_PREFIX,
  SIGNATURE_BYTES,
} from './records';

export interface Tally {
  /** The records, or stretches of them, skipped so far because they could not be read. */
  damaged: number;
}

/** A recording's message records, in order. After damage it goes on from the next message of inputs. */
export async function* messagesOf(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
  tally: Tally,
): AsyncGenerator<Buffer, undefined> {
  let held: Buffer = Buffer.alloc(0);
  /** Where in `held` the next record begins. It may lie past the end. */
  let next = MCAP_MAGIC.length;
  let signed = false;
  let firstTime: bigint | undefined;
  /** What stood where a record should have begun, while the next one is being looked for. */
  let lostAt: 'zeros' | 'damage' | undefined;

  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    if (!signed && held.length < SIGNATURE_BYTES) continue;
    signed ||= hasOurSignature(held);
    if (!signed) throw new InputError(`${name}: this MCAP file was not written by Crosscheck`);

    while (next + RECORD_PREFIX <= held.length) {
      const rest = held.subarray(next);
      if (lostAt) {
        const found = findInputs(rest, firstTime);
        next += found >= 0 ? found : Math.max(0, rest.length - MESSAGE_PREFIX);
        if (found < 0) break;
        tally.damaged++;
        lostAt = undefined;
        continue;
      }

      const { kind, length } = parsePrefix(rest);
      if (kind === 'end') return;
      if (kind === 'chunk') {
        next += CHUNK_PREFIX;
      } else if (kind === 'damage' || findInputs(rest.subarray(1, length)) >= 0) {
        // A record that has another inside it has a wrong length.
        lostAt = rest[0] === 0 ? 'zeros' : 'damage';
        next++;
      } else {
        if (length > rest.length) break;
        next += length;
        if (kind !== 'message') continue;
        firstTime ??= logTimeOf(rest);
        yield rest.subarray(0, length);
      }
    }
    const used = Math.min(next, held.length);
    held = held.subarray(used);
    next -= used;
  }
  // A power cut can leave zeros where the last write should be. That is an end, and not damage.
  if (lostAt === 'damage') tally.damaged++;
}
