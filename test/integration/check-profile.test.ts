import { expect, test } from 'vitest';
import { configFile, crosscheck } from '#test/product';

const table = (name) => `test/fixtures/profiles/profile-${name}.csv`;
const check = (...args) => crosscheck(['check-profile', ...args]);

test('prints the plan of a table in words, with its length and peak', () => {
  const { status, stdout } = check(table('hhmm'));
  expect(status).toBe(0);
  expect(stdout).toContain('27 min, peak 90,000 rpm');
  expect(stdout).toMatch(/Ramp to 90,000 rpm over 5 min\n +5 min {2}Hold for 15 min\n/);
});

test('prints it as JSON, with the notes as marks', () => {
  expect(JSON.parse(check(table('notes'), '--json').stdout)).toMatchObject({
    seconds: 10,
    peak: { rpm: 60_000 },
    steps: [
      { do: 'start' },
      { do: 'ramp', rpm: 36_000, seconds: 0 },
      { do: 'mark', label: 'idle' },
      { do: 'ramp', rpm: 60_000, seconds: 10 },
      { do: 'stop' },
    ],
  });
});

test('unrolls the repeats of JSON steps, and counts a hold until stable at its longest', () => {
  const settle = { do: 'hold', seconds: 30, untilStable: { withinRpm: 500, forSeconds: 3 } };
  const steps = [{ do: 'ramp', percent: 40, seconds: 5 }, settle];
  const file = configFile({ steps: [{ do: 'repeat', times: 2, steps }] });
  expect(JSON.parse(check(file, '--json').stdout)).toMatchObject({
    seconds: 70,
    steps: [...steps, ...steps],
  });
  expect(check(file).stdout).toContain('up to 1 min 10 s, peak 40 % thrust');
});

test.each([
  ['a heading that is not a demand', () => [table('rpm-pct'), '--json'], 'column "RPM (% of max)"'],
  ['a file that is not there', () => ['missing.csv'], 'missing.csv: no such file'],
  [
    "a demand beyond the bench's engine",
    () => [
      table('hhmm'),
      '--config',
      configFile({ turbine: { engines: [{ port: 'COM3', maxRpm: 80_000 }] } }),
    ],
    'line 3: 90000 rpm is outside',
  ],
])('refuses %s in one line', (_, args, fault) => {
  const { status, stdout, stderr } = check(...args());
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringContaining(fault)]]);
});
