import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { InputPacker } from '#electron/core/worker/packed-inputs';
import { InputCursor } from '#electron/runs/recording/cursor';
import {
  blockAt,
  columnOf,
  decodeEnvelope,
  encodeEnvelope,
  FINE,
  merge,
} from '#electron/runs/recording/envelope';
import { decodeInputs, encodeInputs } from '#electron/runs/recording/inputs';
import { RecordingWriter } from '#electron/runs/recording/writer';
import { openAsRecorded } from '#electron/runs/replay/open-file';
import { completeConfig } from '#shared/config/schema';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { PROTOCOLS } from '#shared/protocols/registry/index';
import { isSimulated, simulatedTraffic } from './protocols';
import { checkPipeline, unlessThrown } from './state';

const RUN_MS = 12_000;

/** Its configuration is left to the defaults, so that few mutations are spent on it. */
const start = { ...firstCheckpoint(completeConfig()), epochOffsetMs: 1.7e12 };

function inputsOf({ id: protocol }, t) {
  const link = `${protocol}=a`;
  return [
    { kind: 'link', t, link, protocol, state: 'up' },
    { kind: 'condition', t, id: 'a', alert: { text: 'A', level: 'caution' } },
    { kind: 'clock', t, epochMs: 1.7e12 },
    ...simulatedTraffic(protocol)[0].map((payload, index) => ({
      kind: 'traffic',
      t: t + index / 3,
      link,
      direction: 'rx',
      payload,
    })),
  ];
}

function trend() {
  const block = blockAt(0, { ...FINE, count: 4 });
  columnOf(block, 'engine1.rpm').fill(5000);
  return block;
}

/** A closed recording of two chunks, and one as a power cut leaves it. */
export const liveRecordings = () =>
  [true, false].map((closed) => {
    let bytes = Buffer.alloc(0);
    const writer = new RecordingWriter(
      { start, mode: 'live', startEpochMs: start.epochOffsetMs },
      {
        append: (more) => (bytes = Buffer.concat([bytes, more])),
        overwrite: (at, patch) => bytes.set(patch, at),
      },
    );
    for (const t of [0, RUN_MS - 1000]) {
      for (const input of inputsOf(PROTOCOLS[0], t)) writer.input(input);
      writer.flush(t + 100);
    }
    writer.journal({ t: RUN_MS, kind: 'mark', text: 'Mark 1' });
    writer.checkpoint({ ...start, t: RUN_MS - 1000 });
    writer.trend(trend());
    if (closed) writer.end(RUN_MS);
    else writer.flush(RUN_MS);
    return bytes;
  });

/** The reader that seeks by the index. */
export const indexTarget = (folder) => ({
  samples: liveRecordings,
  parse(input) {
    const path = join(folder(), 'sample.mcap');
    writeFileSync(path, input);
    const recording = openAsRecorded({ path, name: 'sample' });
    try {
      const { file } = recording;
      assert(recording.summary().durationMs <= RUN_MS, 'duration');
      const cursor = new InputCursor(file, file.end);
      assert(cursor.checkpoint.t <= file.end, 'checkpoint');
      cursor.feedUntil(Infinity, { feed() {} });
      return !file.broken;
    } finally {
      recording.close();
    }
  },
});

/** Inputs and trends, sealed again after each mutation: their checksum would turn every mutant away. */
export function packedTarget() {
  const first = firstCheckpoint(completeConfig());
  const batchOf = (protocol) => {
    const packer = new InputPacker();
    for (const input of inputsOf(protocol, 10)) packer.add(input);
    return encodeInputs(packer.take(50));
  };
  return {
    samples: () =>
      [...PROTOCOLS.filter(isSimulated).map(batchOf), encodeEnvelope(trend())].map((data) =>
        inflateSync(data),
      ),
    parse(input) {
      const data = deflateSync(input, { level: 0, memLevel: 1, windowBits: 9 });
      if (input.includes('bucketMs')) {
        const block = unlessThrown(() => decodeEnvelope(data));
        if (block) merge(blockAt(0, FINE), block);
        return Boolean(block);
      }
      const batch = unlessThrown(() => decodeInputs(data));
      if (!batch) return false;
      const pipeline = new Pipeline(first);
      for (const one of batch.inputs) {
        assert(one.t >= 0 && one.t <= batch.until, 'time');
        // A long run is no fault, but takes its time to play.
        pipeline.feed({ ...one, t: Math.min(one.t, 1000) });
      }
      checkPipeline(pipeline);
      return true;
    },
  };
}
