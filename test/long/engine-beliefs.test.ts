import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { completeConfig } from '#shared/config/schema';
import { Pipeline } from '#shared/pipeline/pipeline';
import { EngineRig } from '#test/engine';
import { corpus, describeWith } from '#test/needs';

const DAQU = { rpm1: 5000, oilPressure1: 3500, oilTemperature1: 95, fuelFlow: 18 };
const STOPPED = { rpm1: 0, oilPressure1: 0, fuelFlow: 0 };
const egts = (value) => ({ egt1: value, egt2: value, egt3: value, egt4: value });

function injected(airborne, engine = {}) {
  return Object.assign(new EngineRig('912iS', { engines: [{ preset: '912iS', ...engine }] }), { airborne });
}

/** `send` changes what the Daqu sends, and runs for a time. */
function carburetted(airborne, { engine = {}, saved = undefined } = {}) {
  const rig = new EngineRig('carburetted', { engines: [{ preset: 'carburetted', ...engine }] }, saved);
  Object.assign(rig, { airborne, daqu: { ...DAQU } });
  rig.send = (seconds, changes = {}) => Object.assign(rig.daqu, changes) && rig.run(seconds);
  return rig;
}

describe('whether the engine runs', () => {
  test.each([0, 200, 'fault', 'below-range', undefined, -4000, 90_000])(
    'a tachometer that gives %s is named, and switches neither the oil warning nor the fuel count off',
    (rpm1) => {
      const rig = carburetted(true).send(5).send(15, { rpm1 });
      expect(rig.active()).toEqual([
        expect.stringMatching(/^RPM (SENSOR|NO DATA|OFF SCALE LOW)$/),
        ...(rpm1 === 'below-range' ? ['IDLE RPM LOW'] : []),
      ]);
      expect(rig.send(10, { oilPressure1: 1500 }).active()).toContain('OIL PRESS LOW');
      expect(rig.get('fuel.used').value).toBeCloseTo(0.15, 2);
    },
  );

  test('oil pressure that surges slowly is one warning', () => {
    const rig = carburetted(true).send(2);
    for (let surge = 0; surge < 3; surge++)
      rig.send(3, { oilPressure1: 400 }).send(3, { oilPressure1: 2500 });
    expect([rig.everRaised(), rig.active()]).toEqual([['OIL PRESS LOW'], ['OIL PRESS LOW']]);
  });

  test.each([3500, 300])(
    'one sample of no rpm, at %i hPa of oil, is neither a stop nor a new start',
    (oilPressure1) => {
      const rig = carburetted(true).send(5).send(0.3, { rpm1: 0, oilPressure1 });
      expect(rig.send(1.5, { rpm1: 5000, oilPressure1: 300 }).everRaised()).toEqual(['OIL PRESS LOW']);
    },
  );

  test.each([{ oilPressure1: 3500 }, { fuelFlow: 18 }, { rpm1: 'fault' }])(
    'a stop is found despite %j',
    (stuck) => {
      const rig = carburetted(true)
        .send(5)
        .send(3, { ...STOPPED, ...stuck });
      expect(rig.active()).toContain('ENGINE STOPPED');
      expect(rig.engine('running').value).toBe(0);
    },
  );

  test('a start and a shutdown are followed with a dead tachometer', () => {
    const rig = carburetted(false).send(5, STOPPED);
    expect(rig.send(15, { oilPressure1: 3000, fuelFlow: 4 }).active()).toEqual(['RPM SENSOR']);
    expect(rig.send(10, STOPPED).engine('running').value).toBe(0);
    expect(rig.everRaised()).toEqual(['RPM SENSOR']);
  });

  test('long cranking, which pumps oil and fuel, is not running', () => {
    const rig = carburetted(false).send(2, STOPPED).send(10, { rpm1: 280, oilPressure1: 1500, fuelFlow: 2 });
    expect([rig.engine('phase').text, rig.everRaised()]).toEqual(['Stopped', []]);
  });

  test('of three tachometers, the odd one is outvoted', () => {
    const rig = injected(true);
    Object.assign(rig, { daqu: { rpm1: 5010 }, own: { a: { rpm: 2000 }, b: {} } });
    expect(rig.run(5).engine('rpm')).toMatchObject({ status: 'degraded', value: 5000 });
  });

  test('a lane whose rpm sticks does not hide a stop', () => {
    const rig = injected(true).run(3);
    rig.own.a = { rpm: 5000 };
    expect(rig.run(3, { rpm: 0, oilPressure: 0, fuelFlow: 0 }).active()).toEqual(['ENGINE STOPPED']);
  });

  test("the Daqu's oil pressure keeps an engine running whose lanes fall silent at idle", () => {
    const rig = Object.assign(injected(false), { daqu: { oilPressure1: 3000 } }).run(5, { rpm: 1800 });
    rig.lanes = { a: 'mute', b: 'mute' };
    expect(rig.run(15).everRaised()).toEqual(['ENGINE DATA LOST']);
  });

  test('a flow sensor that reads nothing under power is a fault, and fuel is still counted', () => {
    const rig = injected(true).run(5).run(15, { fuelFlow: 0 });
    expect(rig.everRaised()).toEqual(['FUEL FLOW SENSOR']);
    expect(rig.get('fuel.used')).toMatchObject({ status: 'degraded', value: expect.closeTo(0.1, 2) });
  });

  test("an older recording's checkpoint, which has no evidence in it, plays on", () => {
    const rig = carburetted(true).send(5);
    const checkpoint = rig.pipeline.checkpoint();
    for (const key of ['engine1.evidence', 'engine1.proofs', 'engine1.power', 'enginesAloft'])
      delete checkpoint.memory.state[key];
    rig.pipeline = new Pipeline(checkpoint);
    expect(rig.send(10, { rpm1: 0 }).everRaised()).toEqual(['RPM SENSOR']);
  });
});

test('a lane that fails in the take-off is lost, while a single speed still leaves the flight in doubt', () => {
  const rig = injected(undefined);
  rig.daqu = { ias: 0 };
  rig.run(10, { rpm: 5500 }).daqu.ias = 30;
  rig.lanes.a = 'off';
  expect(rig.run(3).active()).toContain('LANE A LOST');
  expect(rig.get('flight.airborne').value).toBe(0);
});

describe('power loss', () => {
  test.each([
    ['no fuel', { fuelFlow: 0, ...egts(250) }, true],
    ['no spark', egts(250), true],
    ['no fuel, and no throttle sensor', { fuelFlow: 0, ...egts(250), throttle: null }, true],
    ['no fuel, and a probe stuck hot', { fuelFlow: 0, ...egts(250), egt1: 800 }, true],
    ['an idle descent', { fuelFlow: 0, ...egts(250), throttle: 2, manifoldPressure: 300 }, false],
    ['cold probes at a speed that needs power', { rpm: 5000, ...egts(20) }, false],
    ['no spark, and a throttle sensor at zero', { ...egts(250), throttle: 0 }, true],
    [
      'no spark, and nothing to tell the throttle by',
      { ...egts(250), throttle: null, manifoldPressure: null },
      true,
    ],
    ['one cold probe', { egt1: 20 }, false],
  ])('with %s', (_, values, lost) => {
    const rig = injected(true)
      .run(5)
      .run(10, { rpm: 2400, ...values });
    expect(rig.active().includes('POWER LOSS')).toBe(lost);
  });

  test('a tachometer that is stuck at cruise does not hide an exhaust that cools', () => {
    const rig = carburetted(true).send(5, { manifoldPressure1: 900, ...egts(750) });
    for (let egt = 750; egt > 150; egt -= 50) rig.send(1, egts(egt));
    expect(rig.send(3).active()).toEqual(['POWER LOSS']);
  });

  test.each([
    ['reads zero', true, 0],
    ['is dead, and nothing tells of flight', undefined, 'fault'],
  ])('it is found when the only throttle sensor %s', (_, airborne, manifoldPressure1) => {
    const rig = carburetted(airborne).send(15, { rpm1: 2400, fuelFlow: 0, manifoldPressure1, ...egts(200) });
    expect(rig.active()).toEqual(['POWER LOSS', 'MAP SENSOR']);
  });

  test.each([
    [5000, ['ENGINE STOPPED']],
    [2000, []],
  ])("a motor glider's engine that stops from %i rpm raises %j", (rpm, alerts) => {
    const rig = injected(true, { motorGlider: true }).run(15, { rpm });
    expect(rig.run(20, { rpm: 0, oilPressure: 0, fuelFlow: 0 }).everRaised()).toEqual(alerts);
  });
});

describe('with no air data', () => {
  const silence = (rig) => Object.assign(rig, { lanes: { a: 'mute', b: 'mute' } }).run(10);

  test('a stop after cruising is in flight', () => {
    expect(carburetted().send(10).send(3, STOPPED).active()).toEqual(['ENGINE STOPPED']);
  });

  test('a run that begins with the engine windmilling finds the power loss', () => {
    expect(
      injected()
        .run(8, { rpm: 2400, ...egts(100) })
        .active(),
    ).toEqual(['POWER LOSS']);
  });

  test('a shutdown after taxiing is quiet', () => {
    expect(silence(injected().run(5).run(35, { rpm: 2000 })).everRaised()).toEqual([]);
  });

  test('an idle descent is not taxiing', () => {
    const rig = injected().run(5);
    for (let ambientPressure = 900; ambientPressure < 912; ambientPressure++)
      rig.run(3, { rpm: 2000, ambientPressure });
    expect(silence(rig).everRaised()).toEqual(['ENGINE DATA LOST']);
  });

  test('a lost lane stays lost, however long the engine idles', () => {
    const rig = injected().run(5);
    rig.lanes.a = 'off';
    expect(rig.run(3).run(40, { rpm: 2000 }).active()).toEqual(['LANE A LOST']);
  });
});

describe('what cannot be watched is said', () => {
  test.each([true, false])('a configured Daqu that is never heard, with airborne %s', (airborne) => {
    expect(Object.assign(carburetted(airborne), { daqu: {} }).run(15).everRaised()).toEqual([
      'ENGINE DATA LOST',
    ]);
  });

  test.each([
    [{}, { oilPressure1: undefined }, ['OIL PRESS NO DATA']],
    [{ daqu: { fuelPressure: 'fuelPressure1' } }, {}, ['FUEL PRESS NO DATA']],
    [{ gauges: ['rpm', 'coolantTemperature'] }, {}, ['COOLANT NO DATA']],
    [{ daqu: { oilTemperature: 'none' } }, { oilTemperature1: undefined }, []],
    [{}, { oilTemperature1: -273.15 }, ['OIL TEMP SENSOR']],
    [{}, { oilPressure1: 900_000 }, ['OIL PRESS SENSOR']],
  ])('with %j configured, %j raises %j', (engine, values, alerts) => {
    expect(carburetted(true, { engine }).send(8, values).everRaised()).toEqual(alerts);
  });

  test('an impossible value gives way to another source, and is a fault without one', () => {
    const rig = Object.assign(injected(true), { daqu: { oilTemperature1: 99 } });
    rig.run(2, { oilTemperature: -273.15, coolantTemperature: -273.15 });
    expect([rig.engine('oilTemperature').value, rig.engine('coolantTemperature').status]).toEqual([
      99,
      'fault',
    ]);
  });
});

test('a bus that keeps dropping out does not silence the lamps', () => {
  const rig = injected(true);
  for (let spell = 0; spell < 4; spell++) {
    Object.assign(rig, { lanes: { a: 'mute', b: 'mute' } }).run(1);
    Object.assign(rig, { lanes: { a: 'on', b: 'mute' } }).run(3, { status: 0x400020 });
  }
  expect(rig.active()).toContain('LANE LAMPS: DO NOT FLY, OR LAND');
});

test('our own figure for ECU volts does not refuse a configuration', () => {
  expect(() =>
    completeConfig({ engines: [{ preset: '912iS', limits: { ecuVoltageMax: 11 } }] }),
  ).not.toThrow();
});

test('hours that no device sends are counted while the engine runs, and carried to the next run', () => {
  const engine = { hoursBefore: 250 };
  const first = carburetted(false, { engine }).send(20).send(30, STOPPED);
  expect(first.engine('hours').value).toBe(250);
  const saved = { durable: first.pipeline.checkpoint().memory.durable, settings: {} };
  const second = carburetted(false, { engine, saved }).send(20);
  expect(second.engine('hours')).toMatchObject({ status: 'degraded', value: 250.01 });
  expect(second.send(1, { engineHours: 412 }).engine('hours')).toEqual({ status: 'ok', value: 412 });
});

describeWith(['corpus'], "a real circuit from a G3X's log, as a Daqu's frames", () => {
  test('raises nothing, though it idles on the approach', () => {
    const options = { columns: true, from_line: 3, relax_column_count: true, relax_quotes: true };
    const rows = parse(readFileSync(corpus('flights', 'g3x_circuit.csv')), options).filter((row) =>
      row['E1 RPM']?.trim(),
    );
    const celsius = (fahrenheit) => (fahrenheit - 32) / 1.8;
    // It is not a Rotax, so the preset's idle and highest oil pressure are not its own.
    const limits = { rpmIdleMin: null, oilPressureMax: null, oilPressureColdMax: null };
    const rig = carburetted(undefined, { engine: { limits } });
    for (const row of rows)
      rig.send(1, {
        rpm1: Number(row['E1 RPM']),
        manifoldPressure1: row['E1 MAP'] * 33.8639,
        oilPressure1: row['E1 OilP'] * 68.9476,
        oilTemperature1: celsius(row['E1 OilT']),
        fuelFlow: row['E1 FFlow'] * 3.78541,
        ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`egt${n}`, celsius(row[`E1 EGT${n}`])])),
        ias: (row.IAS * 1852) / 3600,
      });
    const logged = rows.reduce((litres, row) => litres + (row['E1 FFlow'] * 3.78541) / 3600, 0);
    expect(rig.get('fuel.used').value).toBeCloseTo(logged, 1);
    expect(rig.everRaised()).toEqual([]);
  });
});
