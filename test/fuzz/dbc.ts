import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { dbcTextOf } from '#electron/config/dbc-files';
import { createDecoder } from '#shared/library/index';
import { frame } from '#test/pipeline';

const FRAMES = ['100#FD1F012C0000C03F', '101#010709', '101#00', '0CF00400#000000FFFF00'].map(frame);

export const dbcFileTarget = {
  samples: () => [readFileSync('test/fixtures/example.dbc')],
  parse(input) {
    const decoder = createDecoder('dbc', { dbc: { texts: { sample: dbcTextOf('sample', input) } } });
    const readings = FRAMES.flatMap((each) => decoder.decode(each));
    for (const { signal, value } of readings) {
      assert.match(signal, /^dbc\.\w+\.\w+$/);
      assert(value === null || Number.isFinite(value), 'a value');
    }
    return readings.length > 0;
  },
};

/** Whole numbers of 32 bits, and bytes as they are. */
const packed = (...parts) =>
  Buffer.concat(
    parts.map((part) => Buffer.from(typeof part === 'number' ? Uint32Array.of(part).buffer : part)),
  );

export function blfSamples() {
  const object = (type, body) => packed('LOBJ', 0x10020, 32 + body.length, type, 2, 0, 5000, 0, body);
  const objects = packed(
    object(1, packed(0x8000001, 0x100, 1, 2)),
    object(101, packed(0x80801, 0x101, Buffer.alloc(40))),
  );
  const file = (method, contents) =>
    packed(
      'LOGG',
      Buffer.alloc(140),
      'LOBJ',
      0x10010,
      32 + contents.length,
      10,
      method,
      0,
      objects.length,
      0,
      contents,
    );
  return [file(0, objects), file(2, deflateSync(objects))];
}

export function mf4Samples() {
  const SLOT = 96;
  const at = (index) => 64 + SLOT * index;
  const block = (id, links, ...body) => {
    const bytes = packed(
      `##${id}`,
      0,
      SLOT,
      0,
      links.length,
      0,
      ...links.flatMap((link) => [link && at(link), 0]),
      ...body,
    );
    return Buffer.concat([bytes], SLOT);
  };
  const channels = [
    ['Timestamp', 2, 0, 8],
    ['CAN_DataFrame.ID', 0, 1, 11],
    ['CAN_DataFrame.DLC', 0, 3, 4],
    ['CAN_DataFrame.DataBytes', 0, 4, 32],
  ].flatMap(([name, kind, byte, bits], index) => [
    block('CN', [index < 3 ? 5 + 2 * index : 0, 0, 4 + 2 * index], kind, byte, bits),
    block('TX', [], name),
  ]);
  const records = Array.from({ length: 12 }, (_, second) => Buffer.of(1, second, 0, 1, 4, 1, 2, 3, 4));
  const description = [
    block('HD', [1]),
    block('DG', [0, 2, 11], 1),
    block('CG', [0, 3], 1, 0, 0, 0, 0, 0, 8),
    ...channels,
  ];
  return [packed('UnFinMF 4.11', Buffer.alloc(52), ...description, '##DT', 0, 24, 0, 0, 0, ...records)];
}
