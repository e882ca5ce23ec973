import { describe, expect, test } from 'vitest';
import { addFuel, fillFuel, fuelTopic, setFuel, setFuelFactor } from '#shared/monitor/fuel/messages';
import { encodeGpsStatus, GPS_FIX } from '#shared/protocols/kanardia/index';
import { EngineRig } from '#test/engine';

const FUEL = {
  tanks: [
    { name: 'Left', capacity: 50, low: 5 },
    { name: 'Right', capacity: 50 },
  ],
  reserve: 10,
};

/** 18 L/h on each lane burns a litre in 100 s. */
function full(saved) {
  const rig = new EngineRig('912iS', { fuel: FUEL }, saved);
  rig.values.fuelFlow = 18;
  if (!saved) rig.act(fillFuel, {});
  return rig;
}

const restart = (rig) => full({ durable: rig.pipeline.checkpoint().memory.durable, settings: {} });
const litres = (value, status = 'ok') => ({ status, value: expect.closeTo(value, 2) });

describe('the totals', () => {
  test('give used, remaining, endurance and range', () => {
    const rig = full();
    rig.daqu = { groundSpeed: 50 };
    rig.run(100, {}, () => rig.receive('kanardia=daqu', encodeGpsStatus(9, GPS_FIX.threeD)));
    expect([rig.get('fuel.used'), rig.get('fuel.remaining')]).toMatchObject([litres(1), litres(99)]);
    expect(rig.get('fuel.endurance').value).toBeCloseTo(9900, 0);
    expect(rig.get('fuel.range').value).toBeCloseTo(495_000, -1);
  });

  test('have no remaining, endurance or range until a quantity is known', () => {
    const rig = new EngineRig().run(10);
    expect(['remaining', 'endurance', 'range'].map((name) => rig.get(`fuel.${name}`).value)).toEqual([
      null,
      null,
      null,
    ]);
    expect(rig.get('fuel.used')).toMatchObject(litres(0.05));
  });

  test('start from the tank sensors only when all of them read', () => {
    const rig = new EngineRig('912iS', { fuel: FUEL });
    rig.daqu = { fuelLevel1: 20, fuelLevel2: 'fault' };
    expect(rig.run(10).get('fuel.remaining').value).toBeNull();
    rig.daqu.fuelLevel2 = 30;
    expect(rig.run(5.2).get('fuel.remaining')).toMatchObject(litres(50));
  });

  test('take added fuel, up to the capacity', () => {
    const rig = full();
    rig.act(setFuel, { litres: 30 });
    rig.act(addFuel, { litres: 25 });
    expect(rig.get('fuel.remaining').value).toBe(55);
    rig.act(addFuel, { litres: 90 });
    expect(rig.get('fuel.remaining').value).toBe(100);
  });

  test.each([
    ['both lanes are silent', { a: 'mute', b: 'mute' }],
    ["one lane's share is missing", { a: 'on', b: 'mute' }],
  ])('count the last flow while %s, and stay marked until the next fill', (_, lanes) => {
    const rig = full().run(50);
    rig.lanes = { ...lanes };
    rig.run(100).lanes = { a: 'on', b: 'on' };
    expect(rig.run(50).get('fuel.remaining')).toMatchObject(litres(98, 'degraded'));
    expect(rig.get('fuel.endurance').status).toBe('degraded');
    rig.act(fillFuel, {});
    expect(rig.get('fuel.remaining')).toEqual({ status: 'ok', value: 100 });
  });

  test('are withdrawn while there has never been a flow to estimate from, and catch up when one comes', () => {
    const rig = full().run(50, { fuelFlow: null });
    expect([rig.get('fuel.used').value, rig.get('fuel.remaining').value]).toEqual([null, null]);
    expect(rig.run(50, { fuelFlow: 18 }).get('fuel.remaining')).toMatchObject(litres(99, 'degraded'));
  });

  test('count a lane that was never heard as burning what the other does', () => {
    const rig = full();
    rig.lanes.b = 'mute';
    expect(rig.run(100).get('fuel.used')).toMatchObject(litres(1, 'degraded'));
  });

  test('stop at a shutdown, and carry over to the next run unmarked', () => {
    const rig = full().run(100, { rpm: 1800 });
    rig.lanes = { a: 'off', b: 'off' };
    const next = restart(rig.run(100)).run(2, { rpm: 0, fuelFlow: 0 });
    expect(next.get('fuel.remaining')).toMatchObject(litres(98.993));
  });

  test('survive a power cut in flight, marked, since the time off went uncounted', () => {
    expect(restart(full().run(100)).run(0.1).get('fuel.remaining')).toMatchObject(litres(99, 'degraded'));
  });
});

describe('the correction factor', () => {
  const burnt = (seconds) => full().run(seconds, { fuelFlow: 360 });

  test('is worked out from a fill-up, offered, and then scales the flow and the totals', () => {
    const rig = burnt(100);
    rig.act(addFuel, { litres: 5 });
    rig.act(fillFuel, { pumped: 17 });
    expect(rig.topic(fuelTopic)).toMatchObject({ factor: 1, calibration: { factor: 1.1 } });
    rig.act(setFuelFactor, { factor: 1.1 });
    rig.run(100, { fuelFlow: 18 });
    expect([rig.get('fuel.used'), rig.engine('fuelFlow')]).toMatchObject([litres(1.1), litres(39.6)]);
  });

  test.each([
    [10, 2, 'Too little fuel was used'],
    [100, 40, 'A factor of 2.00 is not believable'],
  ])('is refused after %i s and %i L: %s', (seconds, pumped, reason) => {
    const rig = burnt(seconds);
    rig.act(fillFuel, { pumped });
    expect(rig.topic(fuelTopic).calibration).toEqual({ reason });
  });

  test('is refused when flow data was missing', () => {
    const rig = burnt(100);
    rig.lanes.a = 'mute';
    rig.run(5).act(fillFuel, { pumped: 22 });
    expect(rig.topic(fuelTopic).calibration.reason).toMatch(/missing/);
  });
});

describe('fuel alerts', () => {
  test.each([
    [25, 18, {}, 'FUEL UNDER 45 MIN'],
    [8, 18, {}, 'FUEL UNDER 15 MIN'],
    [9, 2, {}, 'FUEL BELOW RESERVE'],
    [60, 9, { fuelLevel1: 4 }, 'LEFT FUEL LOW'],
    [60, 9, { fuelLevel2: 'fault' }, 'RIGHT FUEL SENSOR'],
  ])('%i L at %i L/h a lane with %j: %s', (onBoard, fuelFlow, daqu, text) => {
    const rig = Object.assign(full(), { daqu });
    rig.act(setFuel, { litres: onBoard });
    expect(rig.run(35, { fuelFlow }).active()).toEqual([text]);
  });
});
