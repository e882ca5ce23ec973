import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeSlcan, SlcanParser, UNREADABLE_LINE } from '#electron/links/slcan/codec';

function parse(...chunks) {
  const frames = [];
  const parser = new SlcanParser((frame) => frames.push(frame));
  for (const chunk of chunks) parser.push(Buffer.from(chunk));
  return frames;
}

const standard = { id: 0x1f4, extended: false, data: Uint8Array.of(0xaa, 0x0b) };
const extended = { id: 0x1cff0023, extended: true, data: Uint8Array.of(0x30, 0x99, 0, 1, 2, 3, 4, 0xff) };

describe('slcan lines', () => {
  it('writes both identifier lengths', () => {
    expect(Buffer.from(encodeSlcan(standard)).toString()).toBe('t1F42AA0B\r');
    expect(Buffer.from(encodeSlcan(extended)).toString()).toBe('T1CFF0023830990001020304FF\r');
  });

  it.each([
    ['plain', 't1F42AA0B\rT1CFF0023830990001020304FF\r'],
    ['lower case', 't1f42aa0b\rT1cff0023830990001020304ff\r'],
    ['with timestamps', 't1F42AA0BEA5F\rT1CFF0023830990001020304FF0000\r'],
    ['with long timestamps', 't1F42AA0B0001EA5F\rT1CFF0023830990001020304FFFFFFFFFF\r'],
    ['with CR LF', 't1F42AA0B\r\nT1CFF0023830990001020304FF\r\n'],
    ["among USBtin's replies", '\r\x07t1F42AA0B\rz\rZ\rV0107\r\x07\x07T1CFF0023830990001020304FF\r'],
    ['after half a line', '2AA0B\rt1F42AA0B\rT1CFF0023830990001020304FF\r'],
  ])('reads frames %s', (_, text) => {
    expect(parse(text)).toEqual([standard, extended]);
  });

  it('marks remote and FD frames', () => {
    expect(parse(`r1F48\rd1F49${'00'.repeat(12)}\r`)).toMatchObject([
      { id: 0x1f4, special: 'remote', data: { length: 0 } },
      { id: 0x1f4, special: 'fd', data: { length: 12 } },
    ]);
  });

  it.each([
    't1F42AA\r',
    't1F42AA0B0\r',
    't1F42AG0B\r',
    't8000\r',
    'T200000000\r',
    't1F49\r',
    't\r',
    't1F42AA0B',
  ])('counts %j as unreadable, and reads the next frame', (line) => {
    expect(parse('\r', line, 't1F42AA0B\r')).toEqual([UNREADABLE_LINE, standard]);
  });

  it('reads the same at any chunking, and recovers from any noise', () => {
    const noise = fc.oneof(
      fc.uint8Array({ maxLength: 400, size: 'max' }),
      fc.stringMatching(/^[tTrRd0-9A-F\r]{0,80}$/),
    );
    fc.assert(
      fc.property(noise, fc.nat(), (junk, at) => {
        const bytes = Buffer.concat([Buffer.from(junk), Buffer.from('t1F42AA0B\r')]);
        const cut = at % bytes.length;
        const frames = parse(bytes.subarray(0, cut), bytes.subarray(cut));
        expect(frames).toEqual(parse(bytes));
        expect(frames.at(-1)).toEqual(standard);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
