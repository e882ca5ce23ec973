import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { clearFaultHistory, faultHistoryTopic, laneChecksTopic } from '#shared/monitor/engine/messages';
import { EngineRig } from '#test/engine';
import { corpus, describeWith } from '#test/needs';

const PSI = 68.9476;
const NOON = Date.UTC(2025, 5, 21, 12);

function check(rig, lane, during, after = {}) {
  const before = rig.values.rpm;
  rig.lanes[lane] = 'off';
  rig.run(4, during);
  rig.lanes[lane] = 'on';
  return rig.run(4, { rpm: before, ...after }).topic(laneChecksTopic);
}

describe('the lane check', () => {
  const runUp = () => new EngineRig().run(5, { rpm: 4000 });

  test.each([
    [3880, -120, 'pass'],
    [3750, -250, 'pass'],
    [3700, -300, 'fail'],
    [4300, 300, 'fail'],
  ])('a change to %i rpm is %i: %s', (rpm, changeRpm, verdict) => {
    for (const lane of ['a', 'b']) {
      const rig = runUp();
      expect(check(rig, lane, { rpm })).toMatchObject([{ lane, beforeRpm: 4000, changeRpm, verdict }]);
      expect(rig.events.filter(({ kind }) => kind === 'laneCheck')).toHaveLength(1);
      expect(rig.active()).toEqual(verdict === 'fail' ? [`LANE ${lane.toUpperCase()} OFF CHECK FAILED`] : []);
    }
  });

  test('a later pass clears a failure, and a spoilt repeat does not', () => {
    const rig = runUp();
    check(rig, 'a', { rpm: 3600 });
    expect(check(rig, 'a', { rpm: 3990 }, { throttle: 50 })).toMatchObject([{ verdict: 'fail' }]);
    expect(check(rig, 'a', { rpm: 3950 })).toMatchObject([{ verdict: 'pass' }]);
    expect(rig.active()).toEqual([]);
  });

  test('is void if the throttle moved', () => {
    expect(check(runUp(), 'b', { rpm: 3000 }, { throttle: 40 })).toMatchObject([{ verdict: 'void' }]);
  });

  test('fails if the engine dies on one lane', () => {
    expect(check(runUp(), 'a', { rpm: 0 })).toMatchObject([{ changeRpm: -4000, verdict: 'fail' }]);
  });

  test('is not found in a shutdown, nor in flight', () => {
    const stopping = new EngineRig().run(5, { rpm: 2400 });
    stopping.lanes.a = 'off';
    stopping.run(3).lanes.b = 'off';
    expect(stopping.run(5).topic(laneChecksTopic)).toEqual([]);
    expect(check(Object.assign(runUp(), { airborne: true }).run(1), 'a', { rpm: 3900 })).toEqual([]);
  });
});

describe('the fault history', () => {
  function withBlips() {
    const rig = new EngineRig();
    rig.pipeline.feed({ kind: 'clock', t: 0, epochMs: NOON });
    rig.run(10);
    for (let blip = 0; blip < 3; blip++) rig.run(1, { sensorStatusB: 2 ** 16 }).run(1, { sensorStatusB: 0 });
    return rig;
  }
  const RECORD = {
    text: 'Lane B: Oil temperature sensor',
    firstEpochMs: NOON + 10_000,
    lastEpochMs: NOON + 15_000,
    count: 3,
    active: false,
  };

  test('counts each one-second fault, though they make one alert, and survives a restart', () => {
    const rig = withBlips();
    expect(rig.everRaised()).toEqual(['LANE B OIL TEMP SENSOR']);
    expect(rig.events.filter(({ kind }) => kind === 'fault')).toHaveLength(3);
    const { durable } = rig.pipeline.checkpoint().memory;
    expect(new EngineRig('912iS', {}, { durable, settings: {} }).topic(faultHistoryTopic)).toMatchObject([
      RECORD,
    ]);
  });

  test('keeps what is still present when it is cleared', () => {
    const rig = withBlips().run(1, { deviceStatusA: 2 ** 14 });
    rig.act(clearFaultHistory, {});
    expect(rig.topic(faultHistoryTopic)).toMatchObject([{ text: 'Lane A: Generator failure', active: true }]);
  });

  test('starts afresh from a saved one that is damaged', () => {
    const saved = { durable: { faultHistory: { records: [{ count: 'many' }] } }, settings: {} };
    expect(new EngineRig('912iS', {}, saved).run(1).topic(faultHistoryTopic)).toEqual([]);
  });
});

describeWith(['corpus'], 'real runs of a 916 iS, as frames', () => {
  /** The first spell of the ECU alert is Lane A off and the second Lane B off, except for the blip at start. */
  function play(name) {
    const rows = parse(readFileSync(corpus('flights', `rotax916_${name}.csv`)), { columns: true });
    const rig = new EngineRig('916iS');
    const phases = [];
    let spells = 0;
    let lit = false;
    for (const row of rows) {
      const wasLit = lit;
      lit = row.cas_alert.includes('ENGINE ECU');
      spells += Number(lit && !wasLit);
      const switched = lit && row.phase !== 'ENGINE_START';
      const on = (spell) => (row.rpm === '' || (switched && spells === spell) ? 'off' : 'on');
      rig.lanes = { a: on(1), b: on(2) };
      rig.daqu = { ias: (row.ias_kt * 1852) / 3600, groundSpeed: (row.gnd_spd_kt * 1852) / 3600 };
      const oilPressure = row.oil_press_psi === '' ? null : row.oil_press_psi * PSI;
      rig.run(1, { rpm: Number(row.rpm), oilPressure, status: lit && !switched ? 0x400020 : 0x400000 });
      if (phases.at(-1) !== rig.engine('phase').text) phases.push(rig.engine('phase').text);
    }
    return { rig, phases };
  }

  test.each([
    ['engine_catch_blip_0527', ['Stopped', 'Starting', 'Running'], []],
    ['ground_start_shutdown_0604', ['Running', 'Stopped'], []],
    [
      'lane_check_pair',
      ['Running'],
      [
        ['a', 4010, 90],
        ['b', 3970, 20],
      ],
    ],
    [
      'ground_taxi_run',
      ['Running'],
      [
        ['a', 2540, 20],
        ['b', 2480, 100],
      ],
    ],
  ])('%s raises no warning or caution, and has its lane checks measured', (name, phases, checks) => {
    const { rig, phases: seen } = play(name);
    expect(rig.raised().filter(({ level }) => level !== 'advisory')).toEqual([]);
    expect(seen).toEqual(phases);
    expect(rig.topic(faultHistoryTopic)).toEqual([]);
    expect(rig.topic(laneChecksTopic)).toMatchObject(
      checks.map(([lane, beforeRpm, changeRpm]) => ({ lane, beforeRpm, changeRpm, verdict: 'pass' })),
    );
  });
});
