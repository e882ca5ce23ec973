import { expect, test } from 'vitest';
import { createDecoder } from '#shared/library/index';
import { frame } from '#test/pipeline';

test('a decoder gives readings with their units, and counts what it skips', () => {
  const decoder = createDecoder('rotax');
  expect(decoder.decode(frame('1F4#0102'))).toEqual([]);
  expect(decoder.decode(frame('1F4#01020000459C4000'))).toEqual([
    { signal: 'rotax1.a.rpm', status: 'ok', value: 5000, unit: 'rpm' },
  ]);
  expect(decoder.counts).toEqual({ decoded: 1, ignored: 0, damaged: 1 });
});

test('an unknown protocol is refused by name', () => {
  expect(() => createDecoder('lycoming')).toThrow(/unknown protocol "lycoming"; choose from .*rotax/);
});
