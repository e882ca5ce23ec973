import { describe, expect, test } from 'vitest';
import { FLIGHT_SCENARIOS } from '#electron/simulator/aircraft/scenarios';
import { configSchema } from '#shared/config/schema';
import { setFlightSetting } from '#shared/monitor/flight/messages';
import { LEVEL } from '#test/cockpit';
import { FT, G, KT, Panel } from '#test/panel';
import { simulate } from '#test/pipeline';

const LIMITS = { speeds: { maxFlapsKt: 80, neverExceedKt: 150 }, maxG: 4, minG: -2 };

describe('limits', () => {
  test.each([
    [{ ias: 149 * KT, flaps: 0, normalAcceleration: 3.9 * G, carbonMonoxide: 49 }, []],
    [{ ias: 151 * KT }, ['warning: OVERSPEED']],
    [{ ias: 79 * KT, flaps: 100 }, []],
    [{ ias: 81 * KT, flaps: 30 }, ['caution: FLAP OVERSPEED']],
    [{ normalAcceleration: 4.1 * G }, ['warning: G LIMIT']],
    [{ normalAcceleration: -2.1 * G }, ['warning: NEGATIVE G LIMIT']],
    [{ carbonMonoxide: 60 }, ['caution: CARBON MONOXIDE']],
    [{ carbonMonoxide: 150 }, ['warning: CARBON MONOXIDE HIGH']],
    [{ carbonMonoxide: 'above-range' }, ['warning: CARBON MONOXIDE HIGH']],
    [{ carbonMonoxide: 'fault' }, ['advisory: CO SENSOR']],
  ])('%o raises %j', (values, alerts) => {
    expect(new Panel(LIMITS).fly(3000, values).alerts()).toEqual(alerts);
  });

  test('an overspeed holds until the speed is well back', () => {
    const panel = new Panel(LIMITS).fly(1000, { ias: 151 * KT }).fly(1000, { ias: 149 * KT });
    expect(panel.alerts()).toHaveLength(1);
    expect(panel.fly(200, { ias: 147 * KT }).alerts()).toEqual([]);
  });

  test('a limit that is not configured is not watched', () => {
    expect(new Panel().fly(3000, { ias: 400 * KT, flaps: 100, normalAcceleration: 9 * G }).alerts()).toEqual(
      [],
    );
  });

  test('speeds that are out of order are refused', () => {
    const { error } = configSchema.safeParse({ flight: { speeds: { stallKt: 60, neverExceedKt: 50 } } });
    expect(error.issues[0]).toMatchObject({
      path: ['flight', 'speeds', 'neverExceedKt'],
      message: 'must not be below stallKt (60)',
    });
  });
});

describe('two senders', () => {
  const airu = { ias: 50, baroAltitude: 1000 };
  const indu = { ias: 51, baroAltitude: 1010 };

  test('one is followed until it goes stale, the change is announced, and it does not go back', () => {
    const panel = new Panel().fly(2000, airu, indu);
    expect([panel.get('flight.ias').value, panel.alerts()]).toEqual([50, []]);
    panel.fly(1000, {}, indu).fly(1000, airu, indu);
    expect([panel.get('flight.ias').value, panel.get('flight.altitude').value]).toEqual([51, 1010]);
    expect(panel.alerts().sort()).toEqual([
      'advisory: AIRSPEED SOURCE CHANGED',
      'advisory: ALTITUDE SOURCE CHANGED',
    ]);
    expect(panel.logged('source')).toContain('The airspeed now comes from unit 254, not 255');
    expect(panel.fly(30_000, airu, indu).alerts()).toEqual([]);
  });

  test.each([
    [airu, { ...indu, ias: 0 }, 'AIRSPEED'],
    [airu, { ...indu, baroAltitude: 1070 }, 'ALTITUDE'],
    [{ staticPressure: 900 }, { staticPressure: 910 }, 'ALTITUDE'],
  ])('%o against %o is a caution only after 10 s', (first, second, name) => {
    const panel = new Panel().fly(9000, first, second);
    expect(panel.alerts()).toEqual([]);
    expect(panel.fly(2000, first, second).alerts()).toEqual([`caution: ${name} DISAGREE`]);
    expect(panel.fly(3000, first, first).alerts()).toEqual([]);
  });

  test('parked, their airspeed noise is no disagreement', () => {
    expect(new Panel().fly(20_000, { ias: 0 }, { ias: 13 * KT }).alerts()).toEqual([]);
  });
});

test('the altitude bug announces its approach, and cautions on leaving it until it is moved', () => {
  const panel = new Panel();
  const at = (feet, verticalSpeed) =>
    panel.fly(3000, { ias: 50, baroAltitude: feet * FT, verticalSpeed }).alerts();
  panel.act(setFlightSetting, { setting: 'altitudeBug', value: 5000 * FT });
  expect(at(3900, 3)).toEqual([]);
  expect(at(4100, 3)).toEqual(['advisory: APPROACHING ALTITUDE']);
  expect(at(4950, 3)).toEqual([]);
  expect(at(5190, 0)).toEqual([]);
  expect(at(5210, 0)).toEqual(['caution: ALTITUDE DEVIATION']);
  expect(at(5000, 0)).toEqual([]);
  expect(at(4790, 0)).toEqual(['caution: ALTITUDE DEVIATION']);
  panel.act(setFlightSetting, { setting: 'altitudeBug', value: 3000 * FT });
  expect(at(4790, 0)).toEqual([]);
});

describe('losing the whole bus in flight', () => {
  const airu = { ...LEVEL, flying: undefined };
  const daqu = { rpm1: 5000, oilPressure1: 3500, oilTemperature1: 95, fuelLevel1: 40, fuelLevel2: 40 };
  const everRaised = (panel) => panel.raised().map(({ level, text }) => `${level}: ${text}`);

  test.each([
    ['an Airu', [airu]],
    ['an Airu and a Daqu', [airu, daqu]],
    [
      'an Indu and fuel levels',
      [
        { ias: 50, baroAltitude: 900 },
        { fuelLevel1: 40, fuelLevel2: 40 },
      ],
    ],
  ])('with %s is one warning within a second, which goes when the bus is back', (_, units) => {
    const panel = new Panel().fly(6000, ...units).fly(900);
    expect(panel.alerts()).toEqual(['warning: KANARDIA DATA LOST']);
    panel.fly(30_000).fly(10_000, ...units);
    expect([everRaised(panel), panel.alerts()]).toEqual([['warning: KANARDIA DATA LOST'], []]);
  });

  test('what does not come back with it is then named', () => {
    const panel = new Panel().fly(6000, airu).fly(5000);
    expect(panel.fly(3000, { ...airu, pitch: undefined }).alerts()).toEqual(['warning: ATTITUDE LOST']);
  });

  test('a bus that only sends slowly is not lost', () => {
    const panel = new Panel();
    for (let round = 0; round < 10; round++) panel.fly(100, { ias: 50 }).fly(600);
    expect(everRaised(panel)).toEqual([]);
  });
});

describe('scenarios', () => {
  const play = (name) => simulate(FLIGHT_SCENARIOS.find((scenario) => scenario.name === name));

  test('the circuit takes off, lands and shuts down with no warning or caution', () => {
    const { rig, playTo } = play('circuit');
    playTo(420_000);
    expect(rig.raised().filter(({ level }) => level !== 'advisory')).toEqual([]);
    expect(rig.events.map(({ kind }) => kind).filter((kind) => /takeoff|landing/.test(kind))).toEqual([
      'takeoff',
      'landing',
    ]);
    expect(rig.get('flight.ias').value).toBe(0);
  }, 60_000);

  test('unusual attitudes go inverted and through the vertical, within the limits', () => {
    const { rig, playTo } = play('unusual-attitudes');
    const [pitches, rolls] = [[], []];
    for (let t = 100; t < 120_000; t += 100) {
      playTo(t);
      pitches.push(rig.get('flight.pitch').value);
      rolls.push(Math.abs(rig.get('flight.roll').value));
    }
    expect(Math.min(Math.max(...pitches), -Math.min(...pitches))).toBeGreaterThan(85);
    expect(Math.max(...rolls)).toBeGreaterThan(175);
    expect(rig.raised().filter(({ data }) => data.id.startsWith('flight.'))).toEqual([]);
  }, 60_000);

  test.each([
    ['ahrs-lost', ['ATTITUDE LOST', 'HEADING LOST'], ['pitch', 'heading']],
    ['heading-lost', ['HEADING LOST'], ['heading']],
    [
      'air-data-lost',
      ['AIRSPEED SOURCE CHANGED', 'ALTITUDE SOURCE CHANGED', 'AIRSPEED LOST', 'ALTITUDE LOST'],
      ['ias', 'altitude'],
    ],
    ['gps-lost', ['NO GPS FIX'], ['track']],
  ])('%s raises %j and takes away only %j', (name, alerts, lost) => {
    const { rig, playTo } = play(name);
    playTo(20_000);
    expect(rig.raised().map(({ text }) => text)).toEqual(alerts);
    expect(
      ['pitch', 'heading', 'ias', 'altitude', 'track'].filter(
        (signal) => rig.get(`flight.${signal}`).value === null,
      ),
    ).toEqual(lost);
  });
});
