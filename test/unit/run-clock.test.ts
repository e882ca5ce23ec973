import { expect, test } from 'vitest';
import { RunClock } from '#electron/core/run-clock';

test('what is read just after a stall carries the time at which the stall began', () => {
  let time = 1000;
  const clock = new RunClock(() => time);
  time += 50;
  expect(clock.stamp()).toBe(50);

  time += 5000;
  expect([clock.cut(), clock.stamp(), clock.now()]).toEqual([undefined, 50, 5050]);
  for (let turn = 0; turn < 4; turn++) {
    time += 10;
    clock.stamp();
  }
  expect([clock.stamp(), clock.cut()]).toEqual([5090, 5090]);
});

test('being held up again before the backlog is read does not make it new', () => {
  let time = 0;
  const clock = new RunClock(() => time);
  const stamps = [50, 5000, 100, 300, 100].map((gapMs) => {
    time += gapMs;
    return clock.stamp();
  });
  expect(stamps).toEqual([50, 50, 50, 50, 50]);
});

test('every stamp after a cut is later than the cut', () => {
  const clock = new RunClock(() => 0);
  expect([clock.cut(), clock.stamp()]).toEqual([0, 0.001]);
});
