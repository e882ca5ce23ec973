import { describe, expect, test } from 'vitest';
import { EngineRig } from '#test/engine';
import { FT, KT, Panel } from '#test/panel';
import { playCase } from '#test/warning-cases';

const speeds = (ias, groundSpeed) => ({
  ...(ias !== null && { ias: ias * KT }),
  ...(groundSpeed !== null && { fix: 3, groundSpeed: groundSpeed * KT }),
});
const PARKED = speeds(0, 0);
const airborne = (panel) => panel.get('flight.airborne').value;

describe('taking off', () => {
  test.each([
    ['a GPS glitch', speeds(0, 0), speeds(0, 45), 3000],
    ['a GPS glitch with no pitot', speeds(null, 0), speeds(null, 200), 3000],
    ['a gust', speeds(20, 0), speeds(42, 0), 6000],
    ['a gust with no GPS', speeds(20, null), speeds(42, null), 3000],
  ])('%s is no take-off, but holds the interlocks at once', (_, before, during, ms) => {
    const panel = new Panel().fly(2000, before).fly(200, during);
    expect(panel.get('flight.mayBeAirborne').value).toBe(1);
    panel.fly(ms - 200, during).fly(6000, before);
    expect([panel.logged('takeoff', 'landing'), panel.get('flight.mayBeAirborne').value]).toEqual([[], 0]);
  });

  test.each([
    ['both speeds', speeds(50, 40), 1200],
    ['one speed', speeds(50, null), 7500],
    ['a blocked pitot', speeds(0, 60), 8200],
    ['a pitot that keeps dropping out', (s) => speeds(s % 1 < 0.75 ? 60 : 0, null), 12_000],
    ['a blocked pitot and no GPS, in a climb', { ias: 0, verticalSpeed: 3 }, 16_000],
  ])('is believed with %s', (_, unit, ms) => {
    expect(new Panel().fly(2000, PARKED).fly(ms, unit).logged('takeoff')).toHaveLength(1);
  });

  test('a glitch in the first report is taken back, with no landing', () => {
    const panel = new Panel().fly(1000, speeds(null, 80)).fly(200, speeds(null, 0));
    expect([airborne(panel), panel.logged('takeoff', 'landing')]).toEqual([0, []]);
  });

  test.each([
    ['a leap in GPS height', (s) => ({ ...speeds(null, 0), gpsHeight: s < 5 ? 500 : 650 })],
    ['the baro knob', (s) => ({ ias: 0, baroAltitude: 500 + 8 * Math.min(20, Math.floor(2 * s)) })],
  ])('%s is no take-off for a parked aircraft', (_, unit) => {
    expect(new Panel().fly(30_000, unit).logged('takeoff')).toEqual([]);
  });

  test.each([
    ['a climb under power', 3, { rpm1: 5500 }, 13_000],
    ['a glide', -3, {}, 25_000],
  ])('with a blocked pitot, the altimeter alone shows %s', (_, rate, engine, ms) => {
    const unit = (s) => ({ ias: 0, baroAltitude: 500 + rate * s, ...engine });
    expect(airborne(new Panel().fly(ms, unit))).toBe(1);
  });

  test('a wild speed from a new fix raises nothing, but holds the interlocks', () => {
    const panel = new Panel().fly(10_000, { fix: 0, rpm1: 0, oilPressure1: 0 });
    panel.fly(3000, { ...speeds(null, 45), rpm1: 0, oilPressure1: 0 });
    expect([panel.get('flight.mayBeAirborne').value, panel.raised()]).toEqual([1, []]);
  });

  test('a fix that is first found in flight is believed once it lasts, with no take-off', () => {
    const panel = new Panel().fly(10_000, { fix: 0 }).fly(4500, speeds(null, 90));
    expect([airborne(panel), panel.logged('takeoff')]).toEqual([1, []]);
  });

  test('the interlocks hold if the bus is lost in the take-off run', () => {
    const panel = new Panel().fly(2000, speeds(0, null)).fly(1000, speeds(50, null)).fly(60_000);
    expect(panel.get('flight.mayBeAirborne').value).toBe(1);
  });
});

test.each([
  ['the pitot', speeds(0, 90)],
  ['the GPS', speeds(90, 0)],
  ['the pitot, in a climb into a strong wind', { ...speeds(0, 24), verticalSpeed: 3 }],
  ['the only speed, under power', { ias: 0, rpm1: 5000 }],
  ['the only speed, in a glide', { ias: 0, verticalSpeed: -3 }],
])('a failure of %s is no landing', (_, unit) => {
  const panel = new Panel().fly(10_000, { ...unit, ias: 90 * KT }).fly(60_000, unit);
  expect([airborne(panel), panel.logged('landing')]).toEqual([1, []]);
});

test.each([
  ['carburetted', 1],
  ['other', 0],
])(
  'with the only speed and the tachometer dead, 18 L/h into a %s engine leaves airborne at %i',
  (preset, flag) => {
    const rig = new EngineRig(preset);
    rig.lanes = { a: 'off', b: 'off' };
    rig.daqu = { ias: 90 * KT, rpm1: 5000, oilPressure1: 3500, fuelFlow: 18 };
    Object.assign(rig.run(10).daqu, { ias: 0, rpm1: 0 });
    expect(airborne(rig.run(45))).toBe(flag);
  },
);

describe('AIRSPEED SUSPECT', () => {
  /** Sea-level flight in a wind from the north, in knots. */
  function flying({ tas, heading = 0, wind = 0, reads = tas, without = [] }) {
    const radians = (heading * Math.PI) / 180;
    const [north, east] = [tas * Math.cos(radians) - wind, tas * Math.sin(radians)];
    const track = ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360;
    const unit = { ...speeds(reads, Math.hypot(north, east)), heading: heading % 360, track, declination: 0 };
    return Object.fromEntries(Object.entries(unit).filter(([name]) => !without.includes(name)));
  }
  const SUSPECT = ['caution: AIRSPEED SUSPECT'];

  describe.each([[[]], [['track']], [['heading']]])('without %j', (without) => {
    test.each([
      ['blocked at zero', { tas: 100, reads: 0 }],
      ['stuck as the aircraft slows', { tas: 60, reads: 100 }],
      ['reading high', { tas: 100, reads: 140 }],
    ])('is raised for a pitot %s, and goes when it recovers', (_, fault) => {
      const well = flying({ tas: 100, wind: 15, without });
      const panel = new Panel().fly(20_000, well).fly(16_000, flying({ ...fault, wind: 15, without }));
      expect([panel.alerts(), panel.get('flight.ias').status]).toEqual([SUSPECT, 'degraded']);
      expect(panel.fly(11_000, well).alerts()).toEqual([]);
    });

    test('is not raised by circling in a 50 kt wind', () => {
      const panel = new Panel().fly(150_000, (s) => flying({ tas: 80, heading: 3 * s, wind: 50, without }));
      expect(panel.raised()).toEqual([]);
    });
  });

  test('is not raised by a compass that is 20° out', () => {
    const turning = (s) => {
      const heading = Math.max(0, s - 30) * 3;
      return { ...flying({ tas: 150, heading }), heading: (heading + 20) % 360 };
    };
    expect(new Panel().fly(120_000, turning).raised()).toEqual([]);
  });

  test('is not raised by a climb into a strong headwind', () => {
    const climb = (s) => ({ ...flying({ tas: 80, wind: s / 3 }), standardAltitude: (s * 1000 * FT) / 60 });
    expect(new Panel().fly(200_000, climb).raised()).toEqual([]);
  });

  test('is not raised by taxiing downwind, a take-off and a landing', () => {
    const panel = new Panel().fly(30_000, speeds(0, 25));
    panel.fly(20_000, (s) => flying({ tas: 15 + (s - 30) * 3, wind: 15 }));
    panel
      .fly(20_000, (s) => flying({ tas: 75 - (s - 50) * 3, wind: 15 }))
      .fly(30_000, { ...speeds(0, 20), heading: 0 });
    expect([panel.raised(), panel.logged('takeoff', 'landing')]).toEqual([[], ['Take-off', 'Landing']]);
  });

  test('needs no GPS where the aircraft is plainly flying', () => {
    const panel = new Panel().fly(10_000, { ias: 50, rpm1: 5000 }).fly(16_000, { ias: 0, rpm1: 5000 });
    expect(panel.alerts()).toEqual(SUSPECT);
  });
});

test.each([
  ['corrected altitude with no QNH', (s) => ({ baroAltitude: 500 + 3 * s })],
  ['GPS height', (s) => ({ fix: 3, gpsHeight: 500 + 3 * Math.floor(s) })],
])('vertical speed is worked out from %s', (_, unit) => {
  expect(new Panel().fly(20_500, unit).get('flight.verticalSpeed')).toMatchObject({
    status: 'degraded',
    value: expect.closeTo(3, 0),
  });
});

test.each([
  ['ias', { ias: -80 }],
  ['oat', { oat: -273.15 }],
  ['turnRate', { headingRate: 5000 }],
  ['slip', { lateralAcceleration: 900 }],
  ['gpsHeight', { fix: 3, gpsHeight: -9000 }],
  ['carbonMonoxide', { carbonMonoxide: -500 }],
])('an impossible %s is a fault', (name, unit) => {
  expect(new Panel().fly(200, unit).get(`flight.${name}`).status).toBe('fault');
});

test('gps-glitch: no take-off', async () => {
  const { events, raised } = await playCase('gps-glitch.log.gz', '912.json');
  expect(events.filter(({ kind }) => kind === 'takeoff')).toEqual([]);
  expect(raised).not.toContain('LANE A LOST');
});

test('blocked-pitot: AIRSPEED SUSPECT, and no landing', async () => {
  const run = await playCase('blocked-pitot.log.gz', 'carburetted.json');
  expect(run.raisedAt('AIRSPEED SUSPECT')).toBeLessThan(50);
  expect([run.alerts(), run.get('flight.airborne').value]).toEqual([['AIRSPEED SUSPECT'], 1]);
});
