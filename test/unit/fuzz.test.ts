import { describe, expect, test } from 'vitest';
import { InputError } from '#shared/errors';
import { fuzz } from '../fuzz/campaign';
import { TARGETS } from '../fuzz/targets';

test.each(Object.keys(TARGETS))('%s survives a short fuzz', async (name) => {
  const { accepted, refused, faults } = await fuzz(TARGETS[name], { seed: 1, inputs: 1500 });
  expect(faults).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
  expect(refused).toBeGreaterThan(0);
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
    ['a refusal that is not one line', () => new InputError('two\nlines')],
  ])('finds %s, and its smallest input', async (_, error) => {
    const { faults } = await fuzz(failingWith(error), { seed: 1, inputs: 500 });
    expect(faults.map(({ hex }) => hex)).toEqual(['00']);
  });
});
