import type { Config } from '#shared/config/schema';
import type { Input } from '#shared/pipeline/input';
import { openDecoder, type DecoderSink, type Protocol } from '#shared/protocols/protocol';
import { fileLinkId, type LogContent } from './log';

const CHANNEL = 'serial';

/** The time given to one round of a device's messages. */
const NOMINAL_ROUND_MS = 100;

/** No longer than the shortest frame, so that each frame's end is told apart from the next one's. */
const SLICE_BYTES = 8;

/** One read of a file holds minutes of a run, and a replay cannot begin until a batch has been decoded. */
const ROUNDS_PER_BATCH = 50;

/** Bytes straight from a port. They have no clock, so time moves on whenever a signal comes round again. */
export function serialCapture(
  chunks: AsyncIterable<Uint8Array>,
  protocol: Protocol,
  config: Config,
): LogContent {
  return {
    format: 'serial',
    title: 'raw serial capture',
    startEpochMs: null,
    nominalTimes: true,
    channels: [{ name: CHANNEL, protocols: [protocol.id] }],
    batches: paced(chunks, protocol, config),
  };
}

async function* paced(
  chunks: AsyncIterable<Uint8Array>,
  protocol: Protocol,
  config: Config,
): AsyncGenerator<Input[]> {
  const link = fileLinkId(protocol.id, CHANNEL);
  const decode = openDecoder(protocol, config);
  const round = new Set<string>();
  let t = 0;
  const sink: DecoderSink = {
    reading(signal) {
      if (round.has(signal)) {
        round.clear();
        t += NOMINAL_ROUND_MS;
      }
      round.add(signal);
    },
    confirm: () => undefined,
    row: () => undefined,
    endFrame: () => undefined,
  };

  yield [{ kind: 'link', t, link, protocol: protocol.id, state: 'up' }];
  for await (const chunk of chunks) {
    const inputs: Input[] = [];
    let from = 0;
    const cut = (to: number, at: number): void => {
      const payload = new Uint8Array(chunk.subarray(from, to));
      if (to > from) inputs.push({ kind: 'traffic', t: at, link, direction: 'rx', payload });
      from = to;
    };
    for (let offset = 0; offset < chunk.length; offset += SLICE_BYTES) {
      const before = t;
      decode(chunk.subarray(offset, offset + SLICE_BYTES), sink, t);
      if (t > before) cut(offset, before);
      if (inputs.length >= ROUNDS_PER_BATCH) yield inputs.splice(0);
    }
    cut(chunk.length, t);
    yield inputs;
  }
}
