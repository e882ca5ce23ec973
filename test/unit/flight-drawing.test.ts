import { describe, expect, test } from 'vitest';
import { bearing, clock, latitude, longitude } from '../../renderer/pages/flight/formats';
import { drumFaces, isUnusual } from '../../renderer/pages/flight/geometry';
import { Smoother } from '../../renderer/pages/flight/smoother';

describe('smoothing', () => {
  function smoother(circular, ...targets) {
    const made = new Smoother({ timeConstantMs: 90, circular });
    for (const target of targets) made.aim(target);
    return made;
  }

  test('covers 63 % of a step in its time constant, and then comes to rest', () => {
    const speed = smoother(false, 0, 100);
    speed.advance(90);
    expect(speed.value).toBeCloseTo(63.2, 1);
    speed.advance(1000);
    expect([speed.value, speed.moving]).toEqual([100, false]);
  });

  test.each([
    [350, 10, 2.6],
    [10, 350, 357.4],
    [175, -175, -178.7],
  ])('goes from %d° to %d° the short way', (from, to, after) => {
    const angle = smoother(true, from, to);
    angle.advance(90);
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
