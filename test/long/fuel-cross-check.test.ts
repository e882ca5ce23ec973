import { describe, expect, test } from 'vitest';
import { configSchema } from '#shared/config/schema';
import { fillFuel, setFuel } from '#shared/monitor/fuel/messages';
import { EngineRig } from '#test/engine';
import { playCase } from '#test/warning-cases';

/** A Daqu's engine that burns 18 L/h. */
function aircraft({ tanks = [{ capacity: 60 }], onBoard = undefined, saved = undefined } = {}) {
  const rig = new EngineRig('carburetted', { fuel: { tanks } }, saved);
  rig.daqu = { rpm1: 5000, oilPressure1: 3500, fuelFlow: 18 };
  if (onBoard !== undefined) rig.act(setFuel, { litres: onBoard });
  return rig;
}

/** Runs with the first tank's level as a function of the seconds since this call. */
function withLevel(rig, seconds, level) {
  const start = rig.pipeline.now;
  const send = () => (rig.daqu.fuelLevel1 = level((rig.pipeline.now - start) / 1000));
  send();
  return rig.run(seconds, {}, send);
}

const savedBy = (rig) => ({ durable: rig.pipeline.checkpoint().memory.durable, settings: {} });
function setTanks(rig, tanks) {
  const config = configSchema.parse({ engines: [{ preset: 'carburetted' }], fuel: { tanks } });
  rig.pipeline.feed({ kind: 'config', t: rig.pipeline.now, config });
  return rig;
}

/** Burns from the first tank at 300 L/h, and goes back to the cruise's flow. */
function burnOff(rig, litres) {
  const before = rig.daqu.fuelLevel1;
  rig.daqu.fuelFlow = 300;
  withLevel(rig, litres * 12, (s) => before - s / 12);
  rig.daqu.fuelFlow = 18;
  return rig;
}

const fuelAlerts = (rig) => rig.everRaised().filter((text) => text.includes('FUEL'));
const standing = (rig) => rig.active().filter((text) => text.includes('FUEL'));
const about = (value, status) => ({ status, value: expect.closeTo(value, 0) });

describe('the count against the levels', () => {
  test('fuel-leak: a disagreement, and endurance and its alert from the lower figure', async () => {
    const run = await playCase('fuel-leak.log.gz', 'carburetted.json');
    expect(run.raisedAt('FUEL DISAGREE')).toBeLessThan(150);
    expect(run.get('fuel.remaining')).toMatchObject(about(8, 'degraded'));
    expect(run.get('fuel.endurance').value / 60).toBeCloseTo((8 / 18) * 60, 0);
    expect(run.alerts()).toEqual(['FUEL DISAGREE', 'FUEL UNDER 45 MIN']);
  }, 60_000);

  test('a leak that is under way as the run begins is not lost in the settling of the levels', () => {
    const rig = withLevel(aircraft(), 110, (s) => Math.max(0, 30 - s / 2));
    expect(fuelAlerts(rig)).toContain('FUEL DISAGREE');
  });

  test.each([undefined, 50])(
    'a shortage outlasts a restart, with %s L entered, until the levels agree',
    (onBoard) => {
      const before = withLevel(aircraft({ onBoard }), 90, (s) => (s < 10 ? 50 : 20));
      const rig = withLevel(aircraft({ saved: savedBy(before) }), 45, () => 20);
      expect([standing(rig), rig.get('fuel.remaining')]).toMatchObject([
        ['FUEL DISAGREE'],
        about(20, 'degraded'),
      ]);
      expect(standing(withLevel(rig, 70, () => 49))).toEqual([]);
    },
  );

  test('a leak that seems to pause before the levels have settled is not forgotten', () => {
    const rig = withLevel(aircraft(), 100, (s) => Math.max(20, 45 - s / 2));
    expect(fuelAlerts(rig)).toContain('FUEL DISAGREE');
  });

  test('a stray zero as the first reading does not hide a leak', () => {
    const rig = aircraft({ tanks: [{ capacity: 50 }, { name: 'Aux', capacity: 50 }] });
    rig.daqu.fuelLevel2 = 45;
    withLevel(rig, 130, (s) => (s < 1 ? 0 : Math.max(0, 43 - 0.35 * s)));
    expect(fuelAlerts(rig)).toEqual(['FUEL DISAGREE']);
  });

  test('a tank that has only ever read empty is named, since its sender may be dead', () => {
    const rig = aircraft({ tanks: [{ name: 'Aux', capacity: 50 }, { capacity: 50 }] });
    rig.daqu.fuelLevel2 = 45;
    expect(standing(withLevel(rig, 10, () => 0))).toEqual(['AUX FUEL SENSOR OR EMPTY']);
    expect(standing(withLevel(rig, 2, () => 30))).toEqual([]);
  });

  test('heavy slosh is no disagreement, and the count starts from its mean', () => {
    const rig = withLevel(aircraft(), 120, (s) => 30 + 14 * Math.sin(s));
    expect([fuelAlerts(rig), Math.abs(rig.get('fuel.remaining').value - 30) < 1.5]).toEqual([[], true]);
  });

  test.each([0, 'below-range', 'fault', -40, 900])(
    'a sender that jumps to %s has failed, and is no leak',
    (level) => {
      const rig = withLevel(aircraft({ onBoard: 40 }), 70, (s) => (s < 10 ? 40 : level));
      expect(fuelAlerts(rig)).toEqual(['TANK FUEL SENSOR']);
      expect([rig.get('fuel.level1').status, rig.get('fuel.remaining')]).toMatchObject([
        'fault',
        about(39.7, 'ok'),
      ]);
    },
  );

  test("a leak shows although the other tank's sender has failed", () => {
    const rig = aircraft({ tanks: [{ capacity: 50 }, { name: 'Aux', capacity: 50 }], onBoard: 100 });
    rig.daqu.fuelLevel2 = 'fault';
    expect(fuelAlerts(withLevel(rig, 45, () => 20))).toEqual(['AUX FUEL SENSOR', 'FUEL DISAGREE']);
    expect(rig.get('fuel.remaining')).toMatchObject(about(70, 'degraded'));
  });

  test('leaked fuel does not come back when the sender fails, and a new amount ends the disagreement', () => {
    const rig = withLevel(aircraft({ onBoard: 50 }), 70, (s) => (s < 40 ? 20 : 'fault'));
    expect(rig.get('fuel.remaining')).toMatchObject(about(20, 'degraded'));
    rig.act(setFuel, { litres: 25 });
    expect(rig.get('fuel.remaining')).toEqual({ status: 'ok', value: 25 });
  });

  test('levels above the count disagree too, and the count stands', () => {
    const rig = withLevel(aircraft({ onBoard: 30 }), 130, () => 55);
    expect([fuelAlerts(rig), rig.get('fuel.remaining')]).toMatchObject([
      ['FUEL DISAGREE'],
      about(29.4, 'ok'),
    ]);
  });

  test('levels that rise with the nose in a long climb do not', () => {
    const rig = aircraft({ onBoard: 30 });
    rig.daqu.verticalSpeed = 4;
    expect(fuelAlerts(withLevel(rig, 150, () => 55))).toEqual([]);
  });

  test('a leak shows with no quantity to count from', () => {
    const rig = aircraft({ tanks: [{ capacity: 50 }, { capacity: 50, sensor: null }] });
    expect(fuelAlerts(withLevel(rig, 120, (s) => 45 - Math.max(0, s - 10) / 3))).toEqual(['FUEL DISAGREE']);
  });

  test('senders that read nothing from the first, with the engine burning, have failed', () => {
    const rig = withLevel(aircraft(), 90, () => 0);
    expect([fuelAlerts(rig), rig.get('fuel.remaining').value]).toEqual([['TANK FUEL SENSOR'], null]);
  });

  test('a sender that cannot see the top of its tank does not disagree with a full one', () => {
    const rig = aircraft({ tanks: [{ capacity: 60, readsUpTo: 40 }], onBoard: 60 });
    expect(fuelAlerts(withLevel(rig, 45, () => 40))).toEqual([]);
  });

  test('a sender that is configured is expected', () => {
    expect(fuelAlerts(aircraft({ tanks: [{ capacity: 60, sensor: 2 }] }).run(6))).toEqual([
      'TANK FUEL SENSOR',
    ]);
  });
});

describe('starting the count', () => {
  test('waits for a sender that rises slowly after power-up', () => {
    const rig = withLevel(aircraft(), 30, (s) => (s < 8 ? 0 : Math.min(45, (s - 8) * 5)));
    expect(rig.get('fuel.remaining')).toMatchObject(about(45, 'ok'));
  });

  test('is from the levels on each run, until the pilot has given an amount', () => {
    const second = withLevel(aircraft({ saved: savedBy(withLevel(aircraft(), 6, () => 20)) }), 6, () => 55);
    expect(second.get('fuel.remaining')).toMatchObject(about(55, 'ok'));
    second.act(setFuel, { litres: 50 });
    const third = withLevel(aircraft({ saved: savedBy(second) }), 6, () => 55);
    expect(third.get('fuel.remaining').value).toBeCloseTo(50, 0);
  });

  test.each([
    [undefined, 79],
    [30, 30],
  ])('with %s L entered, is from %d L once a second tank has been added', (onBoard, litres) => {
    const left = { name: 'Left', capacity: 50 };
    const rig = aircraft({ tanks: [left], onBoard });
    rig.daqu = { rpm1: 0, fuelLevel1: 41, fuelLevel2: 38 };
    expect(rig.run(10).get('fuel.remaining')).toMatchObject(about(onBoard ?? 41, 'ok'));

    setTanks(rig, [left, { name: 'Right', capacity: 50 }]);
    expect(rig.run(10).get('fuel.remaining')).toMatchObject(about(litres, 'ok'));
  });

  test('keeps totals that were saved before the levels were cross-checked', () => {
    const sinceFull = { measured: 12, added: 0, complete: true };
    const fuel = {
      used: 12,
      remaining: 48,
      estimated: false,
      uncountedMs: {},
      burning: false,
      factor: 1.05,
      sinceFull,
      calibration: null,
    };
    const rig = aircraft({ saved: { durable: { fuel }, settings: {} } });
    rig.daqu = { rpm1: 0, fuelLevel1: 44 };
    expect(savedBy(rig.run(10)).durable.fuel).toMatchObject(fuel);
  });

  test.each([
    [123.4, 'ok'],
    [124.4, 'degraded'],
  ])('with the hour meter at %d after 123.4, the total is %s', (engineHours, status) => {
    const parked = (saved) => new EngineRig('912iS', { fuel: { tanks: [{ capacity: 60 }] } }, saved);
    const stopped = { rpm: 0, fuelFlow: 0, oilPressure: 0, egt1: 20, egt2: 20, egt3: 20, egt4: 20 };
    const first = parked();
    first.act(fillFuel, {});
    const next = parked(savedBy(first.run(2, stopped))).run(2, { ...stopped, engineHours });
    expect(next.get('fuel.remaining')).toMatchObject(about(60, status));
  });
});

test('an amount that was entered is never shown as more than the tanks hold, and is not lost', () => {
  const tank = (name) => ({ name, capacity: 50, sensor: null });
  const rig = aircraft({ tanks: [tank('Left'), tank('Right')], onBoard: 90 }).run(2);
  expect(
    setTanks(rig, [tank('Left')])
      .run(2)
      .get('fuel.remaining'),
  ).toMatchObject(about(50, 'degraded'));
  expect(
    setTanks(rig, [tank('Left'), tank('Right')])
      .run(2)
      .get('fuel.remaining'),
  ).toMatchObject(about(90, 'ok'));
});

describe('a count that is from the levels', () => {
  const LEFT = { name: 'Left', capacity: 50 };
  const RIGHT = { name: 'Right', capacity: 50, sensor: 2 };
  function settled(tanks, saved = undefined) {
    const rig = aircraft({ tanks, saved });
    Object.assign(rig.daqu, { fuelLevel1: 41, fuelLevel2: 22 });
    return rig.run(6);
  }
  const disagreed = (rig) => rig.everRaised().includes('FUEL DISAGREE');

  test.each([
    ['a tank is given another sender', [LEFT], [{ ...LEFT, sensor: 2 }]],
    ['the first of two tanks is removed', [LEFT, RIGHT], [RIGHT]],
  ])('starts again when %s', (_, before, after) => {
    const rig = setTanks(settled(before), after).run(50);
    expect([fuelAlerts(rig), rig.get('fuel.remaining')]).toMatchObject([[], about(21.8, 'ok')]);
  });

  test('does not take an old level for a tank that is put back', () => {
    const rig = setTanks(settled([LEFT, RIGHT]), [LEFT]).run(1);
    rig.daqu.fuelLevel2 = 45;
    expect(setTanks(rig, [LEFT, RIGHT]).run(6).get('fuel.remaining')).toMatchObject(about(86, 'ok'));
  });

  test('is marked while the changed tanks cannot all be read', () => {
    const rig = setTanks(settled([LEFT]), [LEFT, { ...RIGHT, sensor: null }]).run(10);
    expect(rig.get('fuel.remaining')).toMatchObject(about(41, 'degraded'));
  });

  test('takes no fuel that was burnt before the tank was entered for a leak', () => {
    const rig = setTanks(burnOff(settled([]), 12), [LEFT]);
    expect(disagreed(rig.run(40))).toBe(false);
  });

  test('sees no leak after refuelling, when one sender settles before the other', () => {
    const rig = aircraft({
      tanks: [LEFT, RIGHT],
      saved: savedBy(burnOff(settled([LEFT, RIGHT]), 20)),
    });
    rig.daqu.fuelLevel1 = 48;
    rig.run(2).daqu.fuelLevel2 = 48;
    expect([disagreed(rig.run(45)), rig.get('fuel.remaining')]).toMatchObject([false, about(95.8, 'ok')]);
  });

  test('allows for fuel above the reach of the sender', () => {
    const rig = settled([{ capacity: 60, readsUpTo: 41 }]);
    rig.daqu.fuelFlow = 300;
    rig.run(130).daqu.fuelFlow = 18;
    expect(disagreed(rig.run(125))).toBe(false);
  });

  test('is not charged for an earlier run that had no flow', () => {
    const saved = savedBy(settled([LEFT]));
    saved.durable.fuel.uncountedMs = { 0: 3_600_000 };
    const rig = aircraft({ tanks: [LEFT], saved });
    const running = rig.daqu;
    rig.daqu = { rpm1: 0, fuelLevel1: 45 };
    rig.run(10).daqu = { ...running, fuelLevel1: 45 };
    expect(rig.run(10).get('fuel.remaining').value).toBeCloseTo(45, 0);
  });
});

describe('an engine that is not heard', () => {
  test('twin-one-unheard: the flow is partial, and the other engine is counted as its twin', async () => {
    const run = await playCase('twin-one-unheard.log.gz', 'twin.json');
    expect(run.get('fuel.flow')).toMatchObject(about(16.7, 'degraded'));
    expect(run.get('fuel.used')).toMatchObject({
      status: 'degraded',
      value: expect.closeTo((2 * 16.7 * 30) / 3600, 1),
    });
  });

  test('data-stops-at-idle: the fuel is estimated once the aircraft flies', async () => {
    const run = await playCase('data-stops-at-idle.log.gz', '912.json');
    expect([run.get('fuel.remaining', 8).status, run.get('fuel.remaining', 25).status]).toEqual([
      'ok',
      'degraded',
    ]);
  });
});
