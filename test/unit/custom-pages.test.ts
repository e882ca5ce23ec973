import { expect, test } from 'vitest';
import { Trace } from '../../renderer/pages/custom/trace';
import { parseConfig } from '#shared/config/document';

/** A trace of 30 s has a column for each 100 ms. */
function pathOf(...samples) {
  const trace = new Trace(30_000);
  for (const [t, value] of samples) trace.add(t, value, 1000);
  return trace.path((value) => value);
}

test('a strip chart joins numbers, and keeps a spike within a column', () => {
  expect(pathOf([0, 1], [100, 2], [120, 9], [140, 3])).toBe('M299 1h0L300 2V9V3');
});

test('it draws no line across a missing number or a stall', () => {
  expect(pathOf([0, 1], [50, null], [100, 2])).toBe('M299 1h0M300 2h0');
  expect(pathOf([0, 1], [5000, 2])).toBe('M250 1h0M300 2h0');
});

test('it forgets what has scrolled off, and what a replay has gone back before', () => {
  expect(pathOf([0, 1], [31_000, null])).toBe('');
  expect(pathOf([5000, 1], [100, 2])).toBe('M300 2h0');
});

test.each([{ column: 2 }, { column: 4, width: 2 }])('a tile with no room is refused: %o', (place) => {
  const tile = { kind: 'dial', signal: 'flight.ias', column: 1, row: 1 };
  const pages = [
    {
      name: 'Mine',
      tiles: [
        { ...tile, width: 2 },
        { ...tile, ...place },
      ],
    },
  ];
  expect(() => parseConfig(JSON.stringify({ custom: { pages } }))).toThrow(
    'off the grid, or on another tile',
  );
});
