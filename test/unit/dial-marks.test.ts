import { expect, test } from 'vitest';
import { shownUnit, UNIT_CHOICES } from '#shared/signals/units';
import { marksOn } from '../../renderer/instruments/dial-marks';

const RPM = shownUnit('rpm', {});
const numerals = (min, max, unit, lengths = { label: 3, digits: 4 }) =>
  marksOn({ min, max }, unit, lengths).map(({ numeral }) => numeral?.text ?? '|');

test.each([
  ['a piston engine’s rpm in thousands', 0, 6500, RPM, '0 1 2 3 4 5 6'],
  ['a turbine’s rpm in thousands', 0, 115_500, RPM, '0 20 40 60 80 100'],
  ['hectopascals as round inches', 300, 1100, UNIT_CHOICES.manifoldPressure.inHg, '10 15 20 25 30'],
  ['Celsius as round Fahrenheit', 0, 1000, UNIT_CHOICES.temperature.F, '500 1000 1500'],
  ['fractions with no dust', -0.3, 0.3, shownUnit('ratio', {}), '-0.3 -0.2 -0.1 0 0.1 0.2 0.3'],
  ['other thousands with a k', 0, 8000, shownUnit('force', {}), '0 2k 4k 6k 8k'],
])('numbers %s', (_, min, max, unit, expected) => {
  expect(numerals(min, max, unit, { label: 3, digits: 3 }).join(' ')).toBe(expected);
});

test('a numeral stands where the needle does for its value', () => {
  const marks = marksOn({ min: 0, max: 100 }, UNIT_CHOICES.temperature.F, { label: 3, digits: 3 });
  // 50 °F is 10 °C, a tenth of the way round 220°.
  expect(marks[0]).toMatchObject({ angle: expect.closeTo(-88), numeral: { text: '50' } });
});

test('a numeral that would run into the label keeps only its tick', () => {
  expect(numerals(0, 6000, RPM, { label: 11, digits: 4 }).join(' ')).toBe('0 | 2 3 4 | 6');
});

test('a scale with no extent has no marks', () => {
  expect([numerals(5, 5, RPM), numerals(0, Infinity, RPM)]).toEqual([[], []]);
});
