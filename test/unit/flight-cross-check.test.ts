import { expect, test } from 'vitest';
import { wrap180 } from '#shared/signals/angles';
import { FOOT } from '#shared/signals/units';
import { Rig } from '#test/pipeline';
import { attitude, gpsHeight, HEARTBEAT, report, sentences } from '#test/sky';

/** Each sender has a link, a period, and what it says at a time in seconds. Gives the alerts raised. */
function run(...senders) {
  const rig = new Rig();
  for (let t = 0; t < 20_000; t += 100) {
    for (const [link, periodMs, say] of senders) if (t % periodMs === 0) rig.receive(link, say(t / 1000));
    rig.wait(100);
  }
  return rig.raised().map(({ text }) => text);
}

const rolling = (s) => attitude(wrap180(60 * s), 0);
const rocking = (s) => attitude(30 * Math.sin(s), 0);

test.each([
  ['one is slow and late, in a continuous roll', rolling, (s) => rolling(s - 0.7), false],
  ['they lie either side of inverted', () => attitude(178, 0), () => attitude(-178, 0), false],
  ['roll means little, at the vertical', () => attitude(0, 88), () => attitude(180, 88), false],
  ['one leans by 12°', () => attitude(0, 0), () => attitude(12, 0), true],
  ['one is 10° nose up', () => attitude(0, 0), () => attitude(0, 10), true],
  ['one is frozen', rocking, () => attitude(0, 0), true],
  ['one is mounted backwards', rocking, (s) => rocking(-s), true],
])('two attitudes where %s', (_name, first, second, disagree) => {
  expect(run(['gdl90=a', 100, first], ['gdl90=b', 500, second])).toEqual(
    disagree ? ['ATTITUDE DISAGREE'] : [],
  );
});

const fix = (place, feet = 3000) => Buffer.concat([HEARTBEAT, report(10, place), gpsHeight(feet)]);
const fast = (s) => fix({ north: 200 * s, knots: 390 });
const gps =
  (place, metres = 900) =>
  () =>
    sentences(`GPGGA,120000,${place},1,08,1.0,${metres},M,,M,,`);

test.each([
  ['one is 2 s late at 390 kt', ['gdl90=b', 2000, (s) => fast(s - 2)], false],
  [
    'one is half a mile to the side',
    ['gdl90=b', 1000, (s) => fix({ north: 200 * s, east: 926, knots: 390 })],
    true,
  ],
  ['one is frozen', ['gdl90=b', 1000, () => fast(0)], true],
  ['one is 800 ft higher', ['gdl90=b', 1000, (s) => fix({ north: 200 * s, knots: 390 }, 3800)], true],
])('two positions where %s', (_name, second, disagree) => {
  expect(run(['gdl90=a', 1000, fast], second)).toEqual(disagree ? ['POSITION DISAGREE'] : []);
});

test('positions agree across the date line, and GPS height is not held against pressure altitude', () => {
  const sides = ['E', 'W'].map((side) => [`nmea=${side}`, 1000, gps(`1700.0,S,17959.99,${side}`)]);
  expect(run(...sides, ['nmea=baro', 1000, () => sentences('PGRMZ,1500,F,2')])).toEqual([]);
});

test('an AHRS that starts to say "no data" in flight is lost', () => {
  const ahrs = ['gdl90=a', 200, (s) => (s < 10 ? attitude(0, 0) : attitude(null, null))];
  expect(run(['gdl90=a', 1000, fast], ahrs)).toEqual(['ATTITUDE LOST']);
});

test('a height above the ellipsoid is brought to sea level, which EGM96 puts 17 m above it here', () => {
  const rig = new Rig();
  rig.receive('gdl90=a', fix({}));
  expect(Math.abs(rig.get('flight.gpsAltitude').value - (3000 * FOOT - 17.2))).toBeLessThan(1);
});
