import { describe, expect, test } from 'vitest';
import { InputError } from '#shared/errors';
import { attempt, fuzz } from '../fuzz/campaign';
import { TARGETS } from '../fuzz/targets';

test.each(Object.keys(TARGETS))('%s survives a short fuzz', async (name) => {
  const { accepted, refused, faults } = await fuzz(TARGETS[name], { seed: 1, inputs: 1500 });
  expect(faults).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
  expect(refused).toBeGreaterThan(0);
});

test.each([
  ['asc', 'date e Nov 4 0:13:20.0 203\n0 1 1 Rx d 0\n'],
  ['profile', ',rpm\n0,0\n0\x13'],
])('%s survives an input that it once failed on: %j', async (name, input) => {
  expect(await attempt(TARGETS[name], Buffer.from(input))).toBe('refused');
});

describe('the fuzzer', () => {
  const failingWith = (error) => ({
    samples: () => ['a sound sample'],
    parse(input) {
      if (input.includes(0)) throw error();
      return true;
    },
  });

  test.each([
    ['a crash', () => new TypeError('no')],
    ['a refusal with no reason', () => new InputError('')],
  ])('finds %s, and its smallest input', async (_, error) => {
    const { faults } = await fuzz(failingWith(error), { seed: 1, inputs: 500 });
    expect(faults.map(({ hex }) => hex)).toEqual(['00']);
  });
});
