import { expect, test } from 'vitest';
import { openLog } from '#electron/runs/logs/open';
import { acknowledgeAlerts, alertsTopic } from '#shared/monitor/alert';
import { threatTopic } from '#shared/monitor/traffic/messages';
import { KNOT } from '#shared/signals/units';
import { corpus, describeWith } from '#test/needs';
import { Rig } from '#test/pipeline';
import { HEARTBEAT, report, sentences } from '#test/sky';

const SPEED = 100 * KNOT;
const showing = (rig) => rig.topic(alertsTopic).map(({ text }) => text);
const raised = (rig) => rig.raised().map(({ text }) => text);

/** We fly north at 100 kt and 3,000 ft. `others` gives the targets at each second. */
function fly(seconds, others, { rig = new Rig(), own = {} } = {}) {
  for (let count = 0; count < seconds; count++) {
    const s = rig.pipeline.now / 1000;
    const ownship = report(10, { address: 0xabcdef, north: SPEED * s, ...own });
    const traffic = others(s).map((other) => report(20, other));
    rig.receive('gdl90=a', Buffer.concat([HEARTBEAT, ownship, ...traffic]));
    rig.wait(1000);
  }
  return rig;
}

/** It meets us after 50 s. */
const headOn = (s, more) => ({ north: SPEED * (100 - s), track: 180, ...more });

test('a target on a collision course is called once, 30 s from our guarded space, and its text follows it', () => {
  const crossing = (s) => [
    { north: SPEED * 50, east: 2 * SPEED * (50 - s), knots: 200, track: 270, feet: 3300 },
  ];
  const rig = fly(15, crossing);
  expect(showing(rig)).toEqual([]);
  fly(2, crossing, { rig });
  expect(showing(rig)).toEqual(["TRAFFIC 2 O'CLOCK HIGH 300 FT 2.1 NM"]);
  rig.act(acknowledgeAlerts, { ids: ['traffic.threat'] });
  fly(25, (s) => crossing(s).map((other) => ({ ...other, feet: 2900 })), { rig });
  expect(rig.topic(alertsTopic)).toMatchObject([
    { text: expect.stringMatching(/LEVEL 0.5 NM/), acknowledged: true },
  ]);
  expect(rig.topic(threatTopic)).toMatchObject({ kind: 'traffic', height: 'level' });
  fly(25, crossing, { rig });
  expect([showing(rig), raised(rig).length, rig.topic(threatTopic)]).toEqual([[], 1, null]);
});

test.each([
  ['is 500 ft above', 0, (s) => headOn(s, { feet: 3500 })],
  ['passes half a mile off', 0, (s) => headOn(s, { east: 926 })],
  ['is on the ground, and flagged', 0, (s) => headOn(s, { onGround: true, alert: true })],
  ['is flagged, but 5,000 ft above', 0, (s) => headOn(s, { feet: 8000, alert: true })],
  ['keeps station, as our own echo does', 0, (s) => ({ north: SPEED * s - 80 })],
  ['is flagged nearby', 1, (s) => headOn(s, { east: 2000, alert: true })],
  ['gives no altitude', 1, (s) => headOn(s, { feet: null })],
  ['descends onto us', 1, (s) => headOn(s, { feet: 4600 - 32 * s, fpm: -1920 })],
  ['slowly overtakes', 1, (s) => ({ north: 110 * KNOT * s - 400, knots: 110 })],
])('a target that %s is called %i times', (_name, times, other) => {
  expect(raised(fly(60, (s) => [other(s)]))).toHaveLength(times);
});

test('a target that is heard every 12 s is moved on between its reports', () => {
  const rig = fly(60, (s) => (s % 12 === 0 ? [{ north: SPEED * s + 700 }] : []));
  expect([raised(rig), rig.get('traffic.count').value]).toEqual([[], 1]);
});

test('a second aircraft is called though the first was acknowledged', () => {
  const rig = fly(25, (s) => [headOn(s)]);
  rig.act(acknowledgeAlerts, { ids: ['traffic.threat'] });
  fly(2, (s) => [headOn(s), { address: 2, north: SPEED * s, east: -900, track: 45, alert: true }], { rig });
  expect(rig.topic(alertsTopic)).toMatchObject([
    { text: expect.stringContaining("9 O'CLOCK"), acknowledged: false },
  ]);
});

test('nothing is called while we taxi, or by our estimate once that is turned off', () => {
  expect(raised(fly(60, (s) => [headOn(s, { alert: true })], { own: { north: 0, knots: 8 } }))).toEqual([]);
  expect(raised(fly(60, (s) => [headOn(s)], { rig: new Rig({ traffic: { estimate: false } }) }))).toEqual([]);
});

test("our own transponder is no traffic, by the receiver's word or by the configuration", () => {
  const ours = (s) => [{ address: 0xabcdef, north: SPEED * s, alert: true }];
  const heard = fly(3, ours, { own: { type: 1 } });
  const configured = new Rig({ traffic: { ownAddress: '4b191b' } });
  configured.receive(
    'nmea=a',
    sentences('PFLAA,3,20,0,0,1,4B191B,0,,50,0.0,8', 'PFLAU,1,1,2,1,3,0,2,0,20,4B191B'),
  );
  configured.wait(500);
  for (const rig of [heard, configured])
    expect([rig.get('traffic.count').value, raised(rig)]).toEqual([0, []]);
});

test('an alarm in PFLAU alone is called with no GPS, in the units chosen', () => {
  const rig = new Rig({ units: { altitude: 'm', speed: 'kmh' } });
  rig.receive('nmea=a', sentences('PFLAU,1,1,2,1,2,-60,2,-120,800'));
  rig.wait(200);
  expect(showing(rig)).toEqual(["TRAFFIC 10 O'CLOCK LOW 120 M 0.8 KM"]);
  expect(rig.topic(threatTopic)).toEqual({
    kind: 'traffic',
    clock: 10,
    height: 'low',
    range: 800,
    relativeHeight: -120,
  });
});

test('an alarm that runs ahead of its report, or drops out for a moment, is one call and one target', () => {
  const rig = new Rig();
  [1, 1, 2, 0, 0, 3, 3].forEach((level, s) => {
    const range = 1500 - 100 * s;
    for (const body of [
      'GPRMC,120000,A,4857.0,N,00705.0,E,90,0,281224,,,A',
      `PFLAU,1,1,2,1,${level},0,2,0,${range}`,
      `PFLAA,${level},${range},0,0,2,123456,180,,50,0.0,1`,
    ]) {
      rig.receive('nmea=a', sentences(body));
      rig.wait(330);
      expect(rig.get('traffic.count').value).toBeOneOf([null, 1]);
    }
  });
  expect(raised(rig)).toHaveLength(1);
});

test('an alarm with no address, on the other side from a known neighbour, is called afresh', () => {
  const rig = new Rig();
  for (let s = 0; s < 30; s++) {
    const status = s < 20 ? 'PFLAU,1,1,2,1,0,,0,,' : 'PFLAU,2,1,2,1,2,-90,2,0,600';
    const neighbour = `PFLAA,${s < 12 ? 1 : 0},0,500,0,2,DD8F12,0,,46,0,1`;
    rig.receive('nmea=a', sentences('GPRMC,120000,A,4857.0,N,00705.0,E,90,0,281224,,,A', neighbour, status));
    rig.wait(1000);
  }
  expect(raised(rig)).toEqual(["TRAFFIC 3 O'CLOCK LEVEL 0.3 NM", "TRAFFIC 9 O'CLOCK LEVEL 0.3 NM"]);
});

test('a target whose range is no longer known is not held as near', () => {
  const rig = fly(25, (s) => [headOn(s)]);
  expect(rig.topic(threatTopic)).not.toBeNull();
  for (let s = 25; s < 45; s++) {
    rig.receive('gdl90=a', Buffer.concat([HEARTBEAT, report(20, headOn(s))]));
    rig.wait(1000);
  }
  expect(rig.topic(threatTopic)).toBeNull();
});

test('a receiver that is lost in flight says so, while the GPS goes on', () => {
  const rig = new Rig();
  for (let s = 0; s < 15; s++) {
    const status = s < 8 ? ['PFLAU,0,1,2,1,0,,0,,'] : [];
    rig.receive('nmea=a', sentences('GPRMC,120000,A,4857.0,N,00705.0,E,90,270,281224,,,A', ...status));
    rig.wait(1000);
  }
  expect(showing(rig)).toEqual(['TRAFFIC RECEIVER LOST']);
});

test('a receiver whose traffic still comes is not lost, though its heartbeats are', () => {
  const far = { north: 20_000, east: 20_000 };
  const rig = fly(8, () => [far]);
  for (let s = 0; s < 8; s++) {
    rig.receive('gdl90=a', Buffer.concat([report(10, { address: 0xabcdef }), report(20, far)]));
    rig.wait(1000);
  }
  expect(raised(rig)).toEqual([]);
  expect(rig.get('traffic.count')).toMatchObject({ status: 'ok', value: 1 });
  rig.wait(8000);
  expect(rig.get('traffic.count').status).toBe('stale');
});

describeWith(['corpus'], 'real captures raise only what they should', () => {
  const OBSTACLE = "OBSTACLE 12 O'CLOCK LEVEL";
  /** When its scenario is over, the FLARM loses its fix at 97 kt. */
  const FIX_ENDS = ['TRAFFIC RECEIVER LOST', 'NO GPS FIX'];

  async function play(name, untilMs = Infinity) {
    const rig = new Rig();
    for await (const batch of (await openLog(corpus(name))).batches)
      for (const input of batch) if (input.t < untilMs) rig.pipeline.feed(input);
    return rig;
  }

  test("the echoUAT's wingman, 0.2 NM off for minutes, is called once", async () => {
    const rig = await play('gdl90/echouat-flight-1.bin', 200_000);
    expect(raised(rig).filter((text) => text.includes("O'CLOCK"))).toHaveLength(1);
  });

  test.each([
    ['nmea0183/flarm-scenario-1.nmea', ["TRAFFIC 12 O'CLOCK LEVEL"]],
    ['nmea0183/flarm-scenario-2.nmea', ["TRAFFIC 9 O'CLOCK LEVEL"]],
    ['nmea0183/flarm-scenario-3.nmea', FIX_ENDS],
    ['nmea0183/flarm-scenario-4.nmea', [OBSTACLE, ...FIX_ENDS]],
    ['nmea0183/flarm-scenario-5.nmea', [OBSTACLE, OBSTACLE, ...FIX_ENDS]],
    ['nmea0183/flight-traffic.nmea', []],
    ['nmea0183/gpsd-neo-m8n.log', []],
    ['gdl90/stratux-v1.5-ahrs.bin', []],
    ['gdl90/stratux-eu032-ahrs-invalid.bin', []],
    ['mavlink/plane-2016-v2.tlog', []],
    ['mavlink/plane-bench-no-gps.tlog', []],
  ])('%s', async (name, expected) => {
    const calls = raised(await play(name)).map((text) => text.replace(/ [\d.]+ NM$/, ''));
    expect(calls).toEqual(expected);
  });
});
