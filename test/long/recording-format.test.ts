import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapIndexedReader, McapWriter, TempBuffer } from '@mcap/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputCursor } from '#electron/runs/recording/cursor';
import { RecordingFile } from '#electron/runs/recording/file';
import { decodeInputs, encodeInputs } from '#electron/runs/recording/inputs';
import { InputPacker } from '#electron/core/worker/packed-inputs';
import { RecordingWriter } from '#electron/runs/recording/writer';
import { openForViewing } from '#electron/runs/replay/open-file';
import { InputError } from '#shared/errors';
import { frame } from '#test/pipeline';
import { scratchFolder } from '#test/product';
import { libraryMessages, NOON, originOf, readAll, recordingOf, savedAs } from '#test/recording';

const traffic = (t) => ({ kind: 'traffic', t, link: 'x=a', direction: 'rx', payload: frame('123#0102') });

/** Writes 25 s as the live recorder does, and notes how long the file was after each batch of inputs. */
function liveFile({ close = true } = {}) {
  let bytes = Buffer.alloc(0);
  const writer = new RecordingWriter(originOf(), {
    append: (more) => (bytes = Buffer.concat([bytes, more])),
    overwrite: (position, patch) => bytes.set(patch, position),
  });
  const inputs = [];
  for (let t = 50; t <= 25_000; t += 50) {
    inputs.push(traffic(t));
    writer.input(traffic(t));
    if (t % 250 === 0) writer.flush(t);
  }
  if (close) writer.end(25_000);
  return { bytes, inputs };
}

function indexedInputs(path) {
  const fd = openSync(path, 'r');
  try {
    const inputs = [];
    new InputCursor(new RecordingFile(fd, 'cut'), 0).feedUntil(Infinity, {
      feed: (input) => inputs.push(input),
    });
    return inputs;
  } finally {
    closeSync(fd);
  }
}

describe('the recording format', () => {
  it('gives back any inputs exactly, times to the last bit', () => {
    const data = (maxLength) => fc.uint8Array({ maxLength });
    const payload = fc.oneof(
      data(3000),
      fc.record(
        {
          id: fc.nat(0x1fffffff),
          extended: fc.boolean(),
          data: data(64),
          special: fc.constantFrom('remote', 'error', 'fd'),
        },
        { requiredKeys: ['id', 'extended', 'data'] },
      ),
    );
    const t = fc.oneof(
      fc.double({ min: 0, max: 1e8, noNaN: true }),
      fc.nat(100_000).map((us) => us / 1000),
    );
    const input = fc.oneof(
      fc.record({
        kind: fc.constant('traffic'),
        t,
        link: fc.string(),
        direction: fc.constantFrom('rx', 'tx'),
        payload,
      }),
      fc.record({ kind: fc.constant('clock'), t, epochMs: fc.nat() }),
    );
    const roundTrip = (inputs) => {
      const encoder = new InputPacker();
      for (const one of inputs) encoder.add(one);
      expect(decodeInputs(encodeInputs(encoder.take(1e8))).inputs).toEqual(inputs);
    };
    fc.assert(fc.property(fc.array(input, { maxLength: 60, size: 'max' }), roundTrip), { seed: 5 });
  });

  it.each([
    ['closed', true],
    ['still open', false],
  ])('gives back every whole record before a cut at any byte, in a file that is %s', async (_, close) => {
    const { bytes, inputs } = liveFile({ close });
    const path = join(scratchFolder(), 'cut.mcap');
    // The library says what the records are, and their bytes say where each ends.
    const [opening, ...batches] = libraryMessages(bytes).map(
      ({ data }) => bytes.indexOf(Buffer.from(data)) + data.length,
    );
    const edges = [opening, ...batches].flatMap((end) => [end - 1, end]);

    const check = async (cut, zeros, chunkAt) => {
      const left = Buffer.concat([bytes.subarray(0, cut), Buffer.alloc(zeros)]);
      const reading = readAll(left.subarray(0, chunkAt), left.subarray(chunkAt));
      writeFileSync(path, left);
      if (cut < opening) return void (await expect(reading).rejects.toThrow(InputError));
      // A power cut can leave zeros behind, and a record may happen to end in one.
      const survives = (end) => left.subarray(0, end).equals(bytes.subarray(0, end));
      const whole = inputs.slice(0, 5 * batches.filter(survives).length);
      expect((await reading).inputs).toEqual(whole);
      expect(indexedInputs(path)).toEqual(whole);
    };
    const cuts = fc.oneof(fc.nat(bytes.length), fc.constantFrom(...edges));
    await fc.assert(fc.asyncProperty(cuts, fc.constantFrom(0, 0, 4096), fc.nat(bytes.length), check), {
      seed: 1,
      numRuns: 150,
    });
  });

  it('loses only the damaged batch when a byte inside it is wrong', async () => {
    const { bytes, inputs } = liveFile();
    bytes[bytes.indexOf(Buffer.from(libraryMessages(bytes)[3].data)) + 20] ^= 0xff;
    const read = await readAll(bytes);
    expect(read.inputs).toEqual([...inputs.slice(0, 10), ...inputs.slice(15)]);
    expect(read.damaged).toBe(1);
  });

  it('lets the MCAP library read an unfinished file up to its last flush, and index a finished one', async () => {
    expect(libraryMessages(liveFile({ close: false }).bytes).at(-1).logTime).toBe(
      BigInt(NOON + 25_000) * 1_000_000n,
    );

    const { bytes } = liveFile();
    const reader = await McapIndexedReader.Initialize({ readable: new TempBuffer(bytes) });
    const times = [];
    for await (const { logTime } of reader.readMessages()) times.push(logTime);
    expect(reader.chunkIndexes).toHaveLength(3);
    expect(times).toEqual(libraryMessages(bytes).map(({ logTime }) => logTime));
    expect(reader.statistics.messageCount).toBe(BigInt(times.length));
  });

  it.each([traffic(-1), { kind: 'clock', t: 80, epochMs: 0 }])(
    'refuses a batch of 50 ms with an input at $t',
    (input) => {
      const packer = new InputPacker();
      packer.add(input);
      expect(() => decodeInputs(encodeInputs(packer.take(50)))).toThrow('outside its batch');
    },
  );

  it('keeps its order when the wall clock jumps back', async () => {
    const inputs = [traffic(100), { kind: 'clock', t: 400, epochMs: 0 }, traffic(900)];
    const bytes = await recordingOf([{ inputs }]);
    const times = libraryMessages(bytes).map(({ logTime }) => Number(logTime / 1_000_000n) - NOON);
    expect(times).toEqual([0, 250, 500, 750, 900]);
    expect((await readAll(bytes)).inputs).toEqual(inputs);
  });

  it('refuses a later format and a foreign MCAP file, each with its cause', async () => {
    const bytes = await recordingOf([]);
    bytes.write('"format":2', bytes.indexOf('"format":1'));
    await expect(readAll(bytes)).rejects.toThrow(/format 2.*update Crosscheck/);

    const foreign = new TempBuffer();
    const writer = new McapWriter({ writable: foreign });
    await writer.start({ profile: 'ros2', library: 'rosbag2' });
    await writer.end();
    await expect(readAll(foreign.get())).rejects.toThrow('not written by Crosscheck');
  });
});

describe('a damaged recording', () => {
  async function viewed(bytes) {
    const opened = await openForViewing({ path: savedAs('damaged.mcap', bytes), name: 'damaged' });
    await expect.poll(() => opened.progress, { timeout: 20_000 }).toBeNull();
    opened.close();
    return { end: opened.file.end, note: opened.note };
  }
  const secondChunkOf = async (bytes) =>
    Number(
      (await McapIndexedReader.Initialize({ readable: new TempBuffer(bytes) })).chunkIndexes[1]
        .chunkStartOffset,
    );

  it.each([true, false])('loses two batches at most to any one wrong byte (closed: %s)', async (close) => {
    const { bytes, inputs } = liveFile({ close });
    const check = async (at, flip, chunkAt) => {
      const damaged = Buffer.from(bytes);
      damaged[at] ^= flip;
      const read = await readAll(damaged.subarray(0, chunkAt), damaged.subarray(chunkAt));
      expect(read.inputs.length).toBeGreaterThanOrEqual(inputs.length - 10);
    };
    const place = fc.integer({ min: 40, max: bytes.length - 1 });
    await fc.assert(fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), place, check), {
      seed: 1,
      numRuns: 200,
    });
  });

  it("goes on after a lost sector that held a chunk's prefix, and says so", async () => {
    const { bytes, inputs } = liveFile();
    const at = await secondChunkOf(bytes);
    bytes.fill(0, at, at + 512);
    const read = await readAll(bytes);
    expect(read.inputs).toEqual(inputs.filter(({ t }) => t <= 10_000 || t > 11_250));
    expect(read.damaged).toBe(1);
    expect(await viewed(bytes)).toEqual({ end: 25_000, note: 'Skipped as damaged: 1' });
  });

  it('takes nothing from an older recording that a power cut left at its end', async () => {
    const { bytes, inputs } = liveFile({ close: false });
    const older = [];
    const writer = new RecordingWriter(
      { ...originOf(), startEpochMs: NOON - 86_400_000 },
      { append: (more) => older.push(more) },
    );
    writer.input(traffic(30_000));
    writer.end(30_000);
    expect((await readAll(bytes, Buffer.alloc(100), ...older)).inputs).toEqual(inputs);
  });

  it.each([
    ['is no longer JSON', '"config":{', '"config":?'],
    ['has a wrong digit', '"startEpochMs":17', '"startEpochMs":18'],
  ])('keeps its traffic and its date when its first record %s', async (_, sound, damaged) => {
    const { bytes, inputs } = liveFile();
    bytes.write(damaged, bytes.indexOf(sound));
    expect(await readAll(bytes)).toMatchObject({ inputs, damaged: 1, header: { startEpochMs: NOON } });
    expect(await viewed(bytes)).toEqual({ end: 25_000, note: 'Skipped as damaged: 1' });
  });

  it('does not last for years when a bit of its last log time is wrong', async () => {
    const { bytes } = liveFile({ close: false });
    const data = bytes.lastIndexOf(Buffer.from(libraryMessages(bytes).at(-1).data));
    bytes[data - 9] ^= 0x40;
    expect((await viewed(bytes)).end).toBe(25_000);
  });
});
