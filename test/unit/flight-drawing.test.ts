import { describe, expect, test } from 'vitest';
import { bearing, clock, latitude, longitude } from '../../renderer/pages/flight/formats';
import { drumFaces, isUnusual } from '../../renderer/pages/flight/geometry';
import { Smoother } from '../../renderer/pages/flight/smoother';

describe('smoothing', () => {
  const FRAME_MS = 1000 / 60;

  /** Each target comes long after the one before, so that nothing is learnt of their rate. */
  function smoother(circular, ...targets) {
    const made = new Smoother({ usualPeriodMs: 200, circular });
    targets.forEach((target, index) => made.aim(target, index * 1000));
    return made;
  }

  /** The value in each frame of two seconds. */
  function drawn(hertz, sampleAt) {
    const made = new Smoother({ usualPeriodMs: 100, prompt: true });
    return Array.from({ length: 120 }, (_, frame) => {
      made.aim(sampleAt(Math.floor((frame * hertz) / 60)), frame * FRAME_MS);
      made.advance(FRAME_MS);
      return made.value;
    });
  }

  test('arrives when the next sample is due, and then rests', () => {
    const speed = smoother(false, 0, 100);
    speed.advance(190);
    expect(speed.moving).toBe(true);
    speed.advance(10);
    expect([speed.value, speed.moving]).toEqual([100, false]);
  });

  test('covers 90 % of a step in its first frame at 25 Hz, and never overshoots', () => {
    const values = drawn(25, (sample) => (sample < 25 ? -(sample % 2) / 100 : 30));
    expect(values[59]).toBeLessThanOrEqual(0);
    expect(values[60]).toBeGreaterThan(27);
    expect(Math.max(...values)).toBe(30);
  });

  test('spreads a step over the whole period at 5 Hz', () => {
    const values = drawn(5, (sample) => (sample < 5 ? -(sample % 2) / 100 : 24));
    expect([values[60], values[65], values[71]].map(Math.round)).toEqual([2, 12, 24]);
  });

  test.each([5, 10, 20])('moves evenly in every frame at %d Hz', (hertz) => {
    const values = drawn(hertz, (sample) => (60 / hertz) * sample).slice(24);
    for (const [index, value] of values.slice(1).entries())
      expect(Math.abs(value - values[index] - 1)).toBeLessThan(0.01);
  });

  test.each([
    [350, 10, 5],
    [10, 350, 355],
    [175, -175, -177.5],
  ])('goes from %d° to %d° the short way', (from, to, after) => {
    const angle = smoother(true, from, to);
    angle.advance(150);
    expect(angle.value).toBeCloseTo(after, 1);
  });

  test('never carries a value across a gap', () => {
    expect(smoother(false, 10, null).value).toBeNull();
    expect(smoother(false, 10, null, 50).value).toBe(50);
  });

  test('does not spin through the about-turn at the vertical', () => {
    expect(smoother(true, 0, 179).value).toBe(179);
  });
});

test.each([
  [112.25, 1, { shown: '112', rolling: 1, turn: 0.25, above: '3', below: '1' }],
  [99.25, 1, { shown: '99', rolling: 2, turn: 0.25, above: '100', below: '8' }],
  [4995, 20, { shown: '5000', rolling: 4, turn: -0.25, above: '20', below: '4980' }],
  [5005, 20, { shown: '5000', rolling: 2, turn: 0.25, above: '20', below: '4980' }],
  [-5, 20, { shown: '0', rolling: 1, turn: -0.25, above: '20', below: '-20' }],
  [-1205, 20, { shown: '-1200', rolling: 2, turn: -0.25, above: '180', below: '20' }],
])('a drum at %d in steps of %d', (value, step, faces) => {
  expect(drumFaces(value, step)).toEqual(faces);
});

test.each([
  [30, 65, false],
  [-20, -65, false],
  [31, 0, true],
  [-21, 0, true],
  [0, 66, true],
  [0, -66, true],
])('pitch %d and roll %d declutter: %s', (pitch, roll, unusual) => {
  expect(isUnusual(pitch, roll, false)).toBe(unusual);
});

test('bearings, times and positions are written as pilots read them', () => {
  expect([0.2, 5, 359.6].map(bearing)).toEqual(['360', '005', '360']);
  expect(clock(3725.9)).toBe('01:02:05');
  expect([latitude(-33.5), latitude(46.999999), longitude(-0.1), longitude(151.25)]).toEqual([
    'S33°30.00',
    'N47°00.00',
    'W000°06.00',
    'E151°15.00',
  ]);
});
