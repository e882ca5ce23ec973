import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  emptyFrame,
  encodeCommand,
  jetcat,
  packetsIn,
  readFrames,
  START,
} from '#shared/protocols/jetcat/index';
import { wireFrame } from '#test/jetcat';
import { AUTHORS_COLUMNS } from '#test/jetcat-capture';
import { corpus, describeWith } from '#test/needs';
import { bytes, decodeAll } from '#test/pipeline';

const SEEDED = { seed: 300, numRuns: 300 };
// From a P300-PRO at full throttle.
const REAL = bytes('7E 010001001a28a027102867261f183201ec01ec0b04e800011800000000000051f3 7E');
const live = fc
  .uint8Array({ minLength: 26, maxLength: 26 })
  .map((data) => wireFrame(`01 0001 7E 1A ${Buffer.from(data).toString('hex')}`));
const noise = fc
  .array(fc.oneof(fc.constantFrom(0x7d, 0x7e, 0), fc.nat(255)), { maxLength: 600, size: 'max' })
  .map((list) => Uint8Array.from(list));

function chop(whole, cuts) {
  const offsets = [0, ...cuts.map((cut) => cut % (whole.length + 1)).sort((a, b) => a - b)];
  return offsets.map((offset, index) => whole.subarray(offset, offsets[index + 1]));
}

describe('JetCat framing', () => {
  it('reads the same however the bytes are cut', () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(live, noise)),
        fc.array(fc.nat(), { maxLength: 200, size: 'max' }),
        (parts, cuts) => {
          const whole = Buffer.concat(parts);
          expect(decodeAll(jetcat, chop(whole, cuts))).toEqual(decodeAll(jetcat, [whole]));
        },
      ),
      SEEDED,
    );
  });

  it('takes no reading from noise, and decodes the next good frame', () => {
    fc.assert(
      fc.property(noise, live, (junk, good) => {
        expect(jetcat.recognises([junk])).toBe(false);
        expect(decodeAll(jetcat, [junk, good]).counts.decoded).toBe(1);
      }),
      SEEDED,
    );
  });

  it('rejects a frame with any one bit changed', () => {
    expect(decodeAll(jetcat, [REAL]).latest['jetcat1.rpm'].value).toBe(103_430);
    for (let bit = 8; bit < (REAL.length - 1) * 8; bit++) {
      const spoilt = REAL.map((byte, index) => (index === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
      expect(decodeAll(jetcat, [spoilt]).list).toEqual([]);
    }
  });

  it('keeps a bounded buffer when no flag ever comes', () => {
    const frame = emptyFrame();
    readFrames(frame, new Uint8Array(100_000).fill(0x41), () => {});
    expect(frame.bytes.length).toBeLessThan(300);
  });

  it("reads a capture under a terminal program's header line", () => {
    const header = Buffer.from('=~=~=~=~=~= PuTTY log 2023.02.22 10:00:00 =~=~=~=~=~=\r\n');
    expect(jetcat.recognises([header, REAL])).toBe(true);
    expect(decodeAll(jetcat, [header, REAL.subarray(9), REAL]).counts.decoded).toBe(1);
  });
});

describeWith(['corpus'], 'real JetCat captures', () => {
  const capture = (name) => readFileSync(corpus('jetcat', `p300-${name}.bin`));
  const series = (list, field) =>
    list.filter(({ signal }) => signal === `jetcat1.${field}`).map(({ value }) => value);

  it.each([
    ['full-throttle', { decoded: 4884, ignored: 0, damaged: 0 }],
    ['serial-steps', { decoded: 3056, ignored: 10 }],
    ['failed-starts', { decoded: 1655 }],
    ['010d-no-effect', { decoded: 279, ignored: 3 }],
    ['leading-zeros', { decoded: 273, ignored: 0, damaged: 1 }],
  ])('counts the frames of %s', (name, counts) => {
    expect(jetcat.recognises([capture(name).subarray(0, 4096)])).toBe(true);
    expect(decodeAll(jetcat, [capture(name)]).counts).toMatchObject(counts);
  });

  it("agrees with its authors' decoding, field by field", () => {
    const { list } = decodeAll(jetcat, [capture('full-throttle')]);
    const rows = parse(readFileSync(corpus('jetcat', 'p300-full-throttle.authors-decode.csv')), {
      columns: true,
    });
    expect(rows.length).toBeGreaterThan(4880);
    for (const [field, column] of Object.entries(AUTHORS_COLUMNS)) {
      // Their first row is the second frame.
      const ours = series(list, field).slice(1, rows.length + 1);
      expect(ours, field).toEqual(rows.map((row) => Number(Number(row[column]).toFixed(6))));
    }
    expect(Math.max(...series(list, 'rpm'))).toBe(103_520);
  });

  it('encodes the echoed commands byte for byte', () => {
    const steps = capture('serial-steps');
    const demands = [100_000, 75_000, 50_000, 90_000, 60_000, 100_000, 80_000, 70_000, 35_000];
    const ours = [
      encodeCommand(1, 1, START),
      ...demands.map((value, index) => encodeCommand(1, index + 1, { name: 'rpm', value })),
    ];
    expect(packetsIn(steps).filter(({ descriptor }) => descriptor > 0xff)).toHaveLength(ours.length);
    for (const packet of ours) expect(steps.includes(packet)).toBe(true);
  });
});
