import { describe, expect, test } from 'vitest';
import { ENGINE_SCENARIOS, FAILS_AT_S } from '#electron/simulator/aircraft/engine-scenarios';
import { faultHistoryTopic, laneChecksTopic } from '#shared/monitor/engine/messages';
import { Pipeline } from '#shared/pipeline/pipeline';
import { simulate } from '#test/pipeline';

const start = (name) => simulate(ENGINE_SCENARIOS.find((scenario) => scenario.name === name));

describe('each fault scenario raises its alert and no other', () => {
  // The last figure is the most seconds from the failure to the alert. A status word comes once a second.
  test.each([
    ['lane-a-lost', 'LANE A LOST', 'warning', 2],
    ['display-bus-lost', 'LANE B DISPLAY BUS LOST', 'caution', 3],
    ['sensor-failure', 'LANE B OIL TEMP SENSOR', 'caution', 1.1],
    ['intermittent-fault', 'LANE A INJECTOR 3', 'caution', 1.1],
  ])('%s: %s', (name, text, level, withinS) => {
    const { rig, playTo } = start(name);
    playTo(90_000);
    const raised = rig.raised();
    expect([...new Set(raised.map((alert) => `${alert.level} ${alert.text}`))]).toEqual([`${level} ${text}`]);
    expect(raised[0].t / 1000 - FAILS_AT_S).toBeGreaterThanOrEqual(0);
    expect(raised[0].t / 1000 - FAILS_AT_S).toBeLessThanOrEqual(withinS);
  });

  test.each([
    ['oil-pressure-loss', 'OIL PRESS LOW', (get) => get('engine1.oilPressure').value < 2000, 1000],
    ['overheating', 'COOLANT TEMP HIGH', (get) => get('engine1.coolantTemperature').value > 120, 2000],
  ])('%s: %s', (name, text, beyond, delayMs) => {
    const { rig, playTo } = start(name);
    let crossedAt = 1000;
    for (playTo(crossedAt); crossedAt < 60_000 && !beyond((signal) => rig.get(signal)); playTo(crossedAt))
      crossedAt += 100;
    playTo(150_000);
    expect(rig.raised()).toMatchObject([{ text, level: 'warning' }]);
    expect(Math.abs(rig.raised()[0].t - crossedAt - delayMs)).toBeLessThanOrEqual(100);
  });
});

test.each(['twin', 'carburetted', 'ecu-on'])('%s is healthy, and raises nothing', (name) => {
  const { rig, playTo } = start(name);
  playTo(130_000);
  expect(rig.raised()).toEqual([]);
  expect(rig.get(name === 'twin' ? 'engine2.running' : 'engine1.running').value).toBe(
    Number(name !== 'ecu-on'),
  );
});

test('a start, a lane check and a shutdown raise only advisories, and leave no fault or estimate', () => {
  const { rig, playTo } = start('lane-check');
  playTo(80_000);
  expect(rig.raised().map(({ level, text }) => `${level} ${text}`)).toEqual([
    'advisory LANE A OFF',
    'advisory LANE B OFF',
    'advisory LANE A OFF',
  ]);
  expect(rig.topic(laneChecksTopic).map(({ lane, verdict }) => [lane, verdict])).toEqual([
    ['a', 'pass'],
    ['b', 'pass'],
  ]);
  expect(rig.topic(faultHistoryTopic)).toEqual([]);
  expect([rig.get('engine1.running').value, rig.get('fuel.used').status]).toEqual([0, 'ok']);
});

test('the intermittent fault is counted each time', () => {
  const { rig, playTo } = start('intermittent-fault');
  playTo(55_000);
  expect(rig.topic(faultHistoryTopic)).toMatchObject([{ text: 'Lane A: Injector, cylinder 3', count: 3 }]);
});

test.each(['lane-check', 'lane-a-lost', 'twin'])(
  '%s runs the same when restarted from checkpoints',
  (name) => {
    const [steady, restarted] = [start(name), start(name)];
    for (let t = 730; t < 65_000; t += 1700) {
      for (const { playTo, rig } of [steady, restarted]) {
        playTo(t);
        rig.raised();
      }
      restarted.rig.pipeline = new Pipeline(restarted.rig.pipeline.checkpoint());
    }
    expect(restarted.rig.events).toEqual(steady.rig.events);
    expect(restarted.rig.pipeline.checkpoint()).toEqual(steady.rig.pipeline.checkpoint());
  },
);
