import { describe, expect, test } from 'vitest';
import { EngineRig } from '#test/engine';

const CRUISE = { rpm1: 5000, oilPressure1: 3500, oilTemperature1: 95, fuelFlow: 18 };
const STOPPED = { rpm1: 0, oilPressure1: 0, fuelFlow: 0 };

/** A Daqu alone, after 5 s of cruise. `send` changes what it sends, and runs for a time. */
function cruising(airborne, sensors = {}) {
  const rig = Object.assign(new EngineRig('carburetted'), { airborne, daqu: { ...CRUISE, ...sensors } });
  rig.send = (seconds, changes = {}) => Object.assign(rig.daqu, changes) && rig.run(seconds);
  return rig.send(5);
}

describe('starvation, in which the float bowls outlast the flow', () => {
  test.each([
    ['two probes', { egt1: 800, egt2: 800 }, { egt1: 200, egt2: 200 }],
    ['one probe and a throttle sensor', { egt1: 800, throttle: 70 }, { egt1: 200 }],
    ['only a throttle sensor', { throttle: 70 }, {}],
    ['only manifold pressure', { manifoldPressure1: 880 }, { manifoldPressure1: 920 }],
  ])('is a power loss with %s', (_, sensors, windmilling) => {
    const rig = cruising(true, sensors).send(10, { fuelFlow: 0 });
    expect(rig.send(6, { rpm1: 2400, ...windmilling }).active()).toContain('POWER LOSS');
  });

  test.each([
    [60, { egt1: 800, egt2: 800 }, { egt1: 280, egt2: 280 }],
    [10, { egt1: 800, throttle: 70 }, { egt1: 280, throttle: 2 }],
    [10, { manifoldPressure1: 880 }, { manifoldPressure1: 350 }],
  ])('is not an idle descent %i s after the flow sensor failed, with %j', (seconds, sensors, idle) => {
    const rig = cruising(true, sensors).send(seconds, { fuelFlow: 0 });
    expect(rig.send(20, { rpm1: 2400, ...idle }).everRaised()).toEqual(['FUEL FLOW SENSOR']);
  });
});

test.each([0.3, 0.8, 2])('a tachometer that drops out for %f s at a time does not hide lost oil', (spell) => {
  const rig = cruising(true).send(spell, { rpm1: 0 }).send(spell, { rpm1: 5000 });
  for (let seconds = 0; seconds < 8; seconds += 2 * spell)
    rig.send(spell, { rpm1: 0, oilPressure1: 300 }).send(spell, { rpm1: 5000 });
  expect(rig.active()).toContain('OIL PRESS LOW');
  expect(rig.everRaised()).not.toContain('ENGINE STOPPED');
});

test.each([
  [{ throttle: 70, fuelFlow: 18 }, ['OIL PRESS LOW']],
  [{ throttle: 70, fuelFlow: 4 }, []],
  [{ throttle: 2, fuelFlow: 18 }, []],
])('1.5 bar of oil with the tachometer at idle and %j raises %j', (power, alerts) => {
  const rig = cruising(true, { rpm1: 1800, ...power });
  expect(rig.send(5, { oilPressure1: 1500 }).everRaised()).toEqual(alerts);
});

test('oil pressure that collapses for three tenths of the time is no rare spike', () => {
  const rig = cruising(true);
  for (let surge = 0; surge < 3; surge++)
    rig.send(0.6, { oilPressure1: 400 }).send(1.4, { oilPressure1: 2500 });
  expect(rig.everRaised()).toEqual(['OIL PRESS LOW']);
});

describe('a Daqu with no air data', () => {
  test('does not count a descent under power as time spent taxiing', () => {
    const rig = cruising().send(2, { rpm1: 2400 }).send(70, { rpm1: 3000 }).send(2, { rpm1: 2400 });
    expect(rig.send(3, STOPPED).active()).toEqual(['ENGINE STOPPED']);
  });

  test.each([
    [0.3, ['ENGINE STOPPED']],
    [0, []],
  ])('takes a long idle, with its barometer rising by %f hPa a second, to end in %j', (rate, alerts) => {
    const rig = cruising(undefined, { ambientPressure: 900 });
    for (let second = 0; second < 70; second++)
      rig.send(1, { rpm1: 2000, ambientPressure: 900 + rate * second });
    expect(rig.send(3, STOPPED).everRaised()).toEqual(alerts);
  });
});

test('a flow sensor at its lower end stop counts as no flow once the exhaust is cold', () => {
  const rig = cruising(true, { egt1: 800, egt2: 800 });
  expect(rig.send(6, { rpm1: 2400, fuelFlow: 'below-range', egt1: 200, egt2: 200 }).active()).toContain(
    'POWER LOSS',
  );
});

test.each([
  [9000, 5000, []],
  [6500, 6500, ['RPM HIGH']],
])('a lane that says %i rpm against 5000 shows %i', (rpm, shown, alerts) => {
  const rig = Object.assign(new EngineRig(), { airborne: true }).run(2);
  rig.own.a = { rpm };
  expect(rig.run(6).everRaised()).toEqual([...alerts, 'LANES DISAGREE: RPM']);
  expect(rig.engine('rpm').value).toBe(shown);
});

test.each([
  ['DAQU DATA LOST', { daqu: {} }],
  ['ENGINE DATA LOST', { lanes: { a: 'mute', b: 'mute' } }],
])('a device that comes and goes raises %s once', (text, silence) => {
  const rig = Object.assign(new EngineRig(), { airborne: true });
  for (let spell = 0; spell < 3; spell++) {
    Object.assign(rig, { daqu: { fuelPressure1: 3000 }, lanes: { a: 'on', b: 'on' } }).run(1);
    Object.assign(rig, silence).run(4);
  }
  expect(rig.everRaised().filter((raised) => raised === text)).toEqual([text]);
});

test.each([
  [150, ['POWER LOSS']],
  [280, []],
])('an exhaust at %i °C, with fuel flowing and no throttle sensor, raises %j', (egt, alerts) => {
  const rig = cruising(true, { egt1: 800, egt2: 800 });
  expect(rig.send(10, { rpm1: 2200, egt1: egt, egt2: egt, fuelFlow: 4 }).active()).toEqual(alerts);
});

test.each([
  [1200, ['FUEL PRESS LOW IF RUNNING']],
  [3000, []],
  [0, []],
])("%i hPa from a Daqu's fuel pressure sensor, with the ECU unheard, raises %j", (fuelPressure1, alerts) => {
  const rig = new EngineRig('912iS', {
    engines: [{ preset: '912iS', daqu: { fuelPressure: 'fuelPressure1' } }],
  });
  Object.assign(rig, { airborne: false, lanes: { a: 'mute', b: 'mute' }, daqu: { fuelPressure1 } });
  rig.setLink('rotax=a', 'up');
  expect(rig.run(8).active()).toEqual(alerts);
});

test.each([
  [false, false],
  [true, true],
])(
  '2 s after the only wired lane is back, with airborne %s, ENGINE DATA LOST stands: %s',
  (airborne, stands) => {
    const rig = Object.assign(new EngineRig(), { airborne, lanes: { a: 'on', b: 'mute' } }).run(6, {
      rpm: 4000,
    });
    rig.lanes.a = 'off';
    expect(rig.run(5).active()).toContain('ENGINE DATA LOST');
    rig.lanes.a = 'on';
    expect(rig.run(2).active().includes('ENGINE DATA LOST')).toBe(stands);
  },
);
