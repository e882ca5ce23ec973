import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { completeConfig } from '#shared/config/schema';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { setFuel } from '#shared/monitor/fuel/messages';
import { encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { encodeMessage, MESSAGE_NAMES } from '#shared/protocols/rotax/index';
import { CRUISE, EngineRig, laneFrames } from '#test/engine';
import { Rig } from '#test/pipeline';

const cruising = (preset, config) => new EngineRig(preset, config).run(2);

describe('choosing a source', () => {
  test.each(['a', 'b'])('rpm has no gap when lane %s falls silent, or when it comes back', (lane) => {
    const rig = cruising();
    const statuses = new Set();
    const look = () => statuses.add(rig.engine('rpm').status);
    rig.lanes[lane] = 'mute';
    rig.run(3, { rpm: 4000 }, look);
    expect(rig.engine('rpm').value).toBe(4000);
    rig.lanes[lane] = 'on';
    rig.run(5, {}, look);
    expect([...statuses]).toEqual(['ok']);
  });

  test('a lane that comes and goes does not make the value flicker', () => {
    const rig = cruising();
    rig.own.b = { rpm: 5040 };
    const seen = [];
    for (const state of ['mute', 'on', 'mute', 'on', 'mute', 'on']) {
      rig.lanes.a = state;
      rig.run(1, {}, () => seen.at(-1) !== rig.engine('rpm').value && seen.push(rig.engine('rpm').value));
    }
    expect(seen).toEqual([5000, 5040]);
  });

  test.each(['912iS', '915iS'])(
    'with both lanes of a %s silent, every gauge is withdrawn within 1 s',
    (preset) => {
      const rig = cruising(preset);
      rig.wait(800);
      for (const name of ['rpm', 'oilTemperature', 'egt1', 'egtPeak', 'fuelFlow', 'mode'])
        expect(rig.engine(name).value, name).toBeNull();
    },
  );

  test("a 912's temperatures live as long as a 10 Hz value, and a 915's as long as a 1 Hz one", () => {
    const statuses = ['912iS', '915iS'].map((preset) => {
      const rig = cruising(preset);
      rig.wait(900);
      return rig.get('rotax1.a.egt1').status;
    });
    expect(statuses).toEqual(['stale', 'ok']);
  });

  test('a Daqu adds what the ECU lacks, and stands in for what it loses', () => {
    const rig = new EngineRig();
    rig.daqu = { fuelPressure1: 3000, oilTemperature1: 99 };
    rig.run(2);
    expect([rig.engine('fuelPressure').value, rig.engine('oilTemperature').value]).toEqual([3000, 95]);
    rig.lanes.b = 'off';
    expect(rig.run(1).engine('oilTemperature')).toEqual({ status: 'ok', value: 99 });
    rig.lanes.b = 'on';
    expect(rig.run(4).engine('oilTemperature').value).toBe(95);
  });

  test('a Daqu channel can be mapped or left out', () => {
    const rig = new EngineRig('912iS', { engines: [{ daqu: { voltage: 'voltage3', current: 'none' } }] });
    rig.daqu = { voltage1: 12, voltage3: 14, current1: 5 };
    rig.run(1);
    expect([rig.engine('voltage').value, rig.engine('current').value]).toEqual([14, null]);
    expect(rig.topic(powerplantTopic).extras).toEqual(['kanardia.voltage1', 'kanardia.current1']);
  });

  test("on a twin, the second engine's probes follow the first's", () => {
    const rig = new Rig();
    for (const frame of encodeKanardiaValues({ rpm1: 2400, rpm2: 2500, egt4: 700, egt5: 750 }))
      rig.receive('kanardia=daqu', frame);
    const values = ['engine2.rpm', 'engine1.egt4', 'engine2.egt1', 'engine1.egt5'].map(
      (name) => rig.get(name).value,
    );
    expect(values).toEqual([2500, 700, 750, null]);
  });

  test.each([
    ['912iS', (rig) => laneFrames(0, 'a', CRUISE).forEach((frame) => rig.receive('rotax=a', frame))],
    [
      '915iS',
      (rig) => laneFrames(0, 'a', CRUISE, { turbo: true }).forEach((frame) => rig.receive('rotax=a', frame)),
    ],
    ['carburetted', (rig) => rig.receive('kanardia=daqu', encodeKanardiaValues({ rpm1: 5000 })[0])],
  ])('with no configuration, a %s is told from its traffic', (preset, send) => {
    const rig = new Rig();
    expect(rig.topic(powerplantTopic).engines).toEqual([]);
    send(rig);
    expect(rig.topic(powerplantTopic).engines).toMatchObject([{ preset, guessed: true }]);
  });
});

describe('a flagged sensor', () => {
  test.each([
    ['coolantTemperature', { sensorStatusA: 2 ** 16 }],
    ['egt1', { sensorStatusA: 2 ** 15 }],
    ['egt4', { sensorStatusA: 2 ** 12 }],
    ['throttle', { sensorStatusA: 2 ** 8 }],
    ['ambientTemperature', { sensorStatusA: 2 ** 6 }],
    ['oilPressure', { sensorStatusB: 2 ** 17 }],
    ['oilTemperature', { sensorStatusB: 2 ** 16 }],
    ['manifoldPressure', { sensorStatusA: 2 ** 31, sensorStatusB: 2 ** 31 }],
  ])('makes %s a fault, in the relayed copy too', (name, words) => {
    expect(cruising().run(1, words).engine(name)).toEqual({ status: 'fault', value: null });
  });

  test("leaves the other lane's own sensor in use", () => {
    const rig = cruising();
    rig.own.a = { manifoldPressure: 0 };
    expect(rig.run(0.1, { sensorStatusA: 2 ** 31 }).engine('manifoldPressure').value).toBe(880);
  });

  test('counts when only one copy of the word has it', () => {
    const rig = cruising();
    rig.own.b = { sensorStatusA: 2 ** 16 };
    expect(rig.run(1).engine('coolantTemperature').status).toBe('fault');
  });

  test('is left out of the peak and the split, which say so', () => {
    const rig = cruising();
    expect([rig.engine('egtPeak').value, rig.engine('egtSplit').value]).toEqual([830, 40]);
    rig.run(1, { egt3: -200, sensorStatusA: 2 ** 13 });
    expect(rig.engine('egtSplit')).toMatchObject({ status: 'degraded', value: 20 });
  });
});

describe('fuel flow', () => {
  const flowsWhile = (lane, state, fuelFlow) => {
    const rig = cruising();
    const seen = [];
    rig.lanes[lane] = state;
    rig.run(0.1, { fuelFlow }).run(3, {}, () => seen.push(rig.engine('fuelFlow')));
    return [...new Set(seen.map(({ status, value }) => `${status} ${value}`))];
  };

  test.each(['a', 'b'])(
    'leaves out the last share of lane %s once it has gone off and missed a turn',
    (lane) => {
      expect(flowsWhile(lane, 'off', 18)).toEqual(['ok 18']);
    },
  );

  test.each(['a', 'b'])("never takes one share for the whole when lane %s's bus is lost", (lane) => {
    expect(flowsWhile(lane, 'mute', 9)).toEqual(['ok 18', 'degraded 9']);
  });

  test('is the sum of the lanes, the survivor of a lane that is off, and partial with a bus lost', () => {
    const rig = cruising();
    expect(rig.engine('fuelFlow')).toEqual({ status: 'ok', value: 18 });
    rig.lanes.a = 'off';
    expect(rig.run(2, { fuelFlow: 19 }).engine('fuelFlow')).toEqual({ status: 'ok', value: 19 });
    rig.lanes.a = 'mute';
    expect(rig.run(2, { fuelFlow: 9 }).engine('fuelFlow')).toMatchObject({ status: 'degraded', value: 9 });
  });
});

describe('oil pressure that has turned absolute', () => {
  const failed = { oilPressure: 2400, oilPressureAbsolute: 2400, ambientPressure: null };

  test('is corrected by the last ambient pressure, and the low pressure that it hid is found', () => {
    const rig = cruising().run(2, failed);
    expect(rig.engine('oilPressure')).toMatchObject({ status: 'degraded', value: 1500 });
    expect(rig.active()).toEqual(['OIL PRESS LOW']);
  });

  test('is corrected by static pressure where there is one', () => {
    const rig = cruising();
    rig.daqu = { staticPressure: 800 };
    expect(rig.run(1, failed).engine('oilPressure').value).toBe(1600);
  });

  test('is known by the ambient flag when the absolute message is missing', () => {
    const rig = cruising().run(1, { oilPressure: 4400, oilPressureAbsolute: null, sensorStatusA: 2 ** 17 });
    expect(rig.engine('oilPressure')).toMatchObject({ status: 'degraded', value: 3500 });
  });

  test('is not corrected twice while the ECU still compensates', () => {
    expect(
      cruising()
        .run(1, { sensorStatusA: 2 ** 17 })
        .engine('oilPressure'),
    ).toEqual({ status: 'ok', value: 3500 });
  });
});

describe('"no data" and special values', () => {
  test('never reach a gauge, a total or a limit as a number', () => {
    const channels = [
      'rpm1',
      'oilPressure1',
      'oilTemperature1',
      'fuelFlow',
      'fuelPressure1',
      'egt1',
      'fuelLevel1',
    ];
    const special = fc.constantFrom('fault', 'below-range', 'above-range');
    const spoilt = fc.record({
      a: fc.subarray([...MESSAGE_NAMES]),
      b: fc.subarray([...MESSAGE_NAMES]),
      daqu: fc.dictionary(fc.constantFrom(...channels), special),
    });
    const nothing = (names) => Object.fromEntries(names.map((name) => [name, null]));
    fc.assert(
      fc.property(spoilt, ({ a, b, daqu }) => {
        const rig = new EngineRig('915iS');
        rig.act(setFuel, { litres: 80 });
        rig.run(1);
        Object.assign(rig, { own: { a: nothing(a), b: nothing(b) }, daqu });
        rig.run(6);

        for (const name of ['rpm', 'oilTemperature', 'coolantTemperature', 'egt1', 'manifoldPressure'])
          expect([CRUISE[name], null], name).toContain(rig.engine(name).value);
        expect([3500, 2600, null]).toContain(rig.engine('oilPressure').value);
        expect([18, 9, null]).toContain(rig.engine('fuelFlow').value);
        expect([rig.engine('fuelPressure').value, rig.get('fuel.level1').value]).toEqual([null, null]);
        expect(rig.get('fuel.used').value).toBeLessThan(0.04);
        const fromNumbers = rig
          .raised()
          .filter(({ data }) => /(Hot|Cold|[a-z]\d?High|[a-z]Low|sensor\d+|device\d+)$/.test(data.id));
        // An end stop is beyond the limit on its side, where no other source has a number.
        const beyond = { 'below-range': 'fuelPressureLow', 'above-range': 'fuelPressureHigh' }[
          daqu.fuelPressure1
        ];
        const ids = fromNumbers.map(({ data }) => data.id.replace('engine1.', ''));
        const pegged = ['oilPressure', 'oilTemperature', 'egt1', 'rpm'].filter((name) =>
          rig.engine(name).status.endsWith('-range'),
        );
        const isExplained = (id) =>
          id === beyond ||
          id.includes('OffScale') ||
          pegged.some((name) => id.startsWith(name.replace('Temperature', '')));
        expect(ids.filter((id) => !isExplained(id))).toEqual([]);
      }),
      { seed: 3, numRuns: 40 },
    );
  });

  test('a status word of all ones is no data, and not every fault at once', () => {
    const rig = cruising();
    rig.receive('rotax=a', encodeMessage({ engine: 1, lane: 'a' }, 'sensorStatusA', null));
    expect(rig.run(0.1).everRaised()).toEqual([]);
  });
});

describe('the configuration', () => {
  test.each([
    [{ limits: { oilPressureMin: 2 } }, /oilPressureMin/],
    [{ preset: '912iS', limits: { rpmMax: 5000 } }, /must not be below rpmContinuous \(5500\)/],
    [{ preset: '912iS', limits: { oilPressureMin: 6000 } }, /must not be above oilPressureMax \(5000\)/],
    [{ daqu: { rpm: 'voltage1' } }, /rpm1/],
  ])('refuses %j', (engine, reason) => {
    expect(() => completeConfig({ engines: [engine] })).toThrow(reason);
  });

  test('picks and orders the gauges, and a hidden one is still watched', () => {
    const rig = new EngineRig('912iS', { engines: [{ gauges: ['oilPressure', 'rpm'] }] });
    rig.run(4, { coolantTemperature: 125 });
    expect(rig.topic(powerplantTopic).engines[0].shown).toEqual(['oilPressure', 'rpm']);
    expect(rig.active()).toEqual(['COOLANT TEMP HIGH']);
  });
});
