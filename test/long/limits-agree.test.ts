import { describe, expect, test } from 'vitest';
import { excursions } from '#electron/runs/report/limits';
import { RunData } from '#electron/runs/report/run-data';
import { completeConfig } from '#shared/config/schema';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { limitsOn } from '#shared/monitor/registry/limits';
import { watchedLimits } from '#shared/monitor/turbine/limits';
import { turbinesTopic } from '#shared/monitor/turbine/turbine';
import { STATE } from '#shared/protocols/jetcat/index';
import { encodeKanardiaValues } from '#shared/protocols/kanardia/index';
import { KNOT } from '#shared/signals/units';
import { candumpOf, openContent, readContent, recordingOf, rotaxTraffic, turbineCapture } from '#test/logs';
import { Rig } from '#test/pipeline';
import { ruledOut } from '../../renderer/instruments/limit-bands';
import { levelOf } from '../../renderer/instruments/scale';
import { gaugeLimits, scaleOf } from '../../renderer/pages/engine/scales';
import { limitLines } from '../../renderer/pages/trends/limits';
import { dialScales } from '../../renderer/pages/turbine/scales';

/** What each reader of the limits makes of one signal in the same traffic. The gauge is as it stands at the end. */
async function verdicts(content, changes, signal, gaugeOf = undefined) {
  const rig = new Rig(changes);
  for (const input of (await readContent(content)).inputs) rig.pipeline.feed(input);
  const board = rig.pipeline.board();
  const config = completeConfig(changes);
  const equipment = { config, powerplant: rig.topic(powerplantTopic), turbines: rig.topic(turbinesTopic) };
  const run = await RunData.read(await openContent(await recordingOf(content, { config: changes })));
  return {
    gauge: gaugeOf && levelOf(board.get(signal).value, gaugeOf(equipment, board)),
    alerts: rig.raised().map(({ text }) => text),
    lines: limitLines(signal, equipment).map(({ value }) => value),
    exceeded: excursions(run).flatMap(({ limit }) => (limit.signal === signal ? limit.value : [])),
  };
}

const pistonGauge =
  (name) =>
  ({ config: { flight }, powerplant: { engines } }, board) =>
    scaleOf(name, engines[0], flight, ruledOut(gaugeLimits(name, engines[0], flight), 'only', board));

const turbineDial =
  (name) =>
  ({ config, turbines: [turbine] }, board) => {
    const limits = watchedLimits(config.turbine, turbine);
    return dialScales(turbine, limits, ruledOut(limits, 'during', board))[name];
  };

/** Checks that the gauge, the alert and the report all find the limit passed, or that none does. */
function expectAgreement({ gauge, alerts, lines, exceeded }, alert, limit, isPassed) {
  expect(lines).toContain(limit);
  expect(alerts.includes(alert)).toBe(isPassed);
  expect(exceeded).toEqual(isPassed ? [limit] : []);
  if (gauge) expect(gauge === 'warning').toBe(isPassed);
}

describe('a turbine', () => {
  const held = (state, values) => turbineCapture([{ seconds: 5, state, rpm: 60_000, egt: 500, ...values }]);

  test.each([
    ['run', 'egtWarning', 'EGT HIGH', 690, true],
    ['run', 'egtWarning', 'EGT HIGH', 710, false],
    ['slowDown', 'egtWarning', 'EGT HIGH', 690, true],
    ['accelerate', 'egtWarning', 'EGT HIGH', 690, false],
    ['accelerate', 'startEgtWarning', 'HOT START', 690, true],
    ['run', 'startEgtWarning', 'HOT START', 690, false],
  ])(
    'at 700 °C in state %s, with %s (%s) at %d: passed is %s',
    async (state, key, alert, limit, isPassed) => {
      const content = held(STATE[state], { egt: 700 });
      const found = await verdicts(content, { turbine: { [key]: limit } }, 'jetcat1.egt', turbineDial('egt'));
      expectAgreement(found, `TURBINE 1 ${alert}`, limit, isPassed);
    },
  );

  test.each([
    [{ engines: [{ maxRpm: 100_000 }] }, 103_000, 100_000, true],
    [{ engines: [{ maxRpm: 104_000 }] }, 103_000, 104_000, false],
    [{}, 127_000, 123_000, true],
  ])('with %j at %d rpm has the limit %d: passed is %s', async (turbine, rpm, limit, isPassed) => {
    const found = await verdicts(held(STATE.run, { rpm }), { turbine }, 'jetcat1.rpm', turbineDial('rpm'));
    expectAgreement(found, 'TURBINE 1 OVERSPEED', limit, isPassed);
  });

  test.each([
    ['off', true],
    ['ignite', false],
  ])('with a weak battery in state %s: passed is %s', async (state, isPassed) => {
    const content = held(STATE[state], { batteryVoltage: 10 });
    const found = await verdicts(content, { turbine: { batteryCaution: 11 } }, 'jetcat1.batteryVoltage');
    expectAgreement(found, 'TURBINE 1 BATTERY LOW', 11, isPassed);
  });
});

describe('a piston engine', () => {
  const traffic = (seconds, changes) => candumpOf(rotaxTraffic('can0', seconds, changes));
  const limited = (limits) => ({ engines: [{ preset: '912iS', limits }] });

  test.each([
    [118, true],
    [122, false],
  ])('with oil at 120 °C and a limit of %d: passed is %s', async (limit, isPassed) => {
    const found = await verdicts(
      traffic(4, () => ({ oilTemperature: 120 })),
      limited({ oilTemperatureMax: limit }),
      'engine1.oilTemperature',
      pistonGauge('oilTemperature'),
    );
    expectAgreement(found, 'OIL TEMP HIGH', limit, isPassed);
  });

  test.each([
    ['high rpm', {}, true],
    ['low rpm', { rpm: 2000, fuelFlow: 2 }, false],
    ['high power with a dead tachometer', { rpm: null }, true],
    ['low power with a dead tachometer', { rpm: null, fuelFlow: 2 }, false],
    ['high power with a tachometer stuck at idle', { rpm: 1800, throttle: 90 }, true],
  ])('with 1.5 bar of oil at %s', async (_, values, isPassed) => {
    const content = traffic(9, (s) => (s < 2 ? {} : { oilPressure: s < 4 ? 3500 : 1500, ...values }));
    const found = await verdicts(content, limited({}), 'engine1.oilPressure', pistonGauge('oilPressure'));
    expectAgreement(found, 'OIL PRESS LOW', 2000, isPassed);
  });

  test('passes no limit as it runs down after a shutdown', async () => {
    const share = (s) => Math.min(1, Math.max(0, (10 - s) / 2));
    const content = traffic(14, (s) => ({
      rpm: 1800 * share(s),
      oilPressure: 2000 * share(s) ** 2,
      fuelFlow: s < 8 ? 1.5 : 0,
    }));
    for (const signal of ['engine1.rpm', 'engine1.oilPressure'])
      expect((await verdicts(content, limited({}), signal)).exceeded).toEqual([]);
  });

  test.each([
    [85, true],
    [95, false],
  ])("with the user's own limit of %d on one lane's signal: passed is %s", async (limit, isPassed) => {
    const signal = 'rotax1.a.coolantTemperature';
    const custom = [{ text: 'Warm', signal, when: 'above', limit, during: 'engineRunning' }];
    expectAgreement(await verdicts(traffic(4), { alerts: { custom } }, signal), 'WARM', limit, isPassed);
  });
});

describe('a flight', () => {
  const traffic = (values) =>
    candumpOf(
      Array.from({ length: 40 }, (_, tick) =>
        encodeKanardiaValues(values).map((frame) => [100 * tick, 'can0', frame]),
      ).flat(),
    );
  const base = { pitch: 2, roll: 0, heading: 90, baroAltitude: 300, ias: 100 * KNOT };

  test.each([
    [95, true],
    [105, false],
  ])('at 100 kt with a Vne of %d: passed is %s', async (neverExceedKt, isPassed) => {
    const found = await verdicts(traffic(base), { flight: { speeds: { neverExceedKt } } }, 'flight.ias');
    expectAgreement(found, 'OVERSPEED', neverExceedKt * KNOT, isPassed);
  });

  test.each([
    [50, [80 * KNOT]],
    [0, []],
  ])('at 100 kt with %d %% of flap exceeds %j', async (flaps, expected) => {
    const config = { flight: { speeds: { maxFlapsKt: 80 } } };
    const { alerts, exceeded } = await verdicts(traffic({ ...base, flaps }), config, 'flight.ias');
    expect([exceeded, alerts.includes('FLAP OVERSPEED')]).toEqual([expected, flaps > 0]);
  });

  test("counts a sensor's time at its end stop as beyond every limit on that side", async () => {
    const content = traffic({ ...base, carbonMonoxide: 'above-range' });
    const { alerts, exceeded } = await verdicts(content, {}, 'flight.carbonMonoxide');
    expect([exceeded, alerts]).toEqual([[50, 100], ['CARBON MONOXIDE HIGH']]);
  });
});

test.each([
  ['fuel.remaining', ['caution below 12']],
  ['fuel.level2', ['caution below 7']],
  ['fuel.level1', []],
  ['fuel.endurance', ['warning below 900', 'caution below 2700']],
  ['power3.batteryB.remainingPercent', ['caution below 35']],
  ['jetcat1.egt', ['warning above 750', 'warning above 900', 'warning above 820']],
])('the limits on %s are %j', (signal, expected) => {
  const config = completeConfig({
    fuel: { reserve: 12, tanks: [{ capacity: 40 }, { capacity: 40, low: 7 }] },
    pdu: { lowPercent: 35 },
    turbine: { limits: { maxEgt: 820 } },
  });
  const turbines = [{ number: 1, spec: { name: 'Left', maxRpm: 100_000 } }];
  const limits = limitsOn(signal, { config, powerplant: { engines: [] }, turbines });
  expect(limits.map(({ level, side, value }) => `${level} ${side} ${value}`)).toEqual(expected);
});
