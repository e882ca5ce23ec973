import { describe, expect, test } from 'vitest';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { BUILT_IN_CATALOGUE } from '#shared/config/catalogue';
import { fuelTopic, setFuel } from '#shared/monitor/fuel/messages';
import { CRUISE, EngineRig, laneFrames } from '#test/engine';
import { simulate } from '#test/pipeline';
import { awaitedWhile, isAwaited } from '../../renderer/instruments/awaited';

function shown(rig, signal) {
  const reading = rig.get(signal);
  const madeFrom = awaitedWhile(signal, BUILT_IN_CATALOGUE.describe(signal))?.map((each) => rig.get(each));
  if (reading.value !== null) return 'number';
  return isAwaited(reading, madeFrom) ? 'dashes' : 'X';
}

const fuel = (rig) => ['remaining', 'endurance', 'range'].map((name) => shown(rig, `fuel.${name}`));

/** The lanes send all but their hours, as for most of each minute. */
function runBetweenHours(rig, seconds) {
  for (let round = 0; round < seconds * 10; round++) {
    for (const lane of ['a', 'b'])
      for (const frame of laneFrames(rig.pipeline.now, lane, CRUISE))
        if (![1208, 1212, 1216, 1220].includes(frame.id)) rig.receive(`rotax=${lane}`, frame);
    rig.wait(100);
  }
  return rig;
}

describe('a figure with no number', () => {
  test('is dashes while fuel is not set, and a number once it is', () => {
    const rig = new EngineRig().run(3);
    expect([fuel(rig), rig.topic(fuelTopic).isSet]).toEqual([['dashes', 'dashes', 'dashes'], false]);
    rig.act(setFuel, { litres: 50 });
    expect([fuel(rig), rig.topic(fuelTopic).isSet]).toEqual([['number', 'number', 'dashes'], true]);
  });

  test('is dashes for the endurance of an engine at rest, and the tanks’ sensors count as setting the fuel', () => {
    const { rig, playTo } = simulate(findScenario('ecu-on'));
    playTo(7000);
    expect([fuel(rig), rig.topic(fuelTopic).isSet]).toEqual([['number', 'dashes', 'dashes'], true]);
  });

  test('is a red X when the flow that it is counted from has never come', () => {
    const rig = new EngineRig();
    rig.act(setFuel, { litres: 50 });
    expect(fuel(rig.run(8, { fuelFlow: null }))).toEqual(['X', 'X', 'X']);
  });

  test('is dashes for what is sent once a minute, and a red X for what is sent often or has been lost', () => {
    const rig = runBetweenHours(new EngineRig(), 1);
    const signals = ['engine1.hours', 'rotax1.a.ecuHours', 'engine1.fuelPressure'];
    expect(signals.map((signal) => shown(rig, signal))).toEqual(['dashes', 'dashes', 'X']);
    rig.run(1).pipeline.leap(151_000, () => {});
    expect(shown(rig, 'rotax1.a.ecuHours')).toBe('X');
  });
});

describe('the last known hours', () => {
  const restarted = (durable) => new EngineRig('912iS', {}, { durable, settings: {} });
  const durableOf = (rig) => rig.pipeline.checkpoint().memory.durable;

  test('stand in, marked and counted on, until the ECU sends its own', () => {
    const rig = restarted(durableOf(new EngineRig().run(2)));
    expect(rig.engine('hours')).toEqual({ status: 'degraded', value: 123.4, text: 'Last known' });
    expect(runBetweenHours(rig, 45).engine('hours').value).toBeCloseTo(123.41);
    expect(rig.run(1, { engineHours: 125 }).engine('hours')).toEqual({ status: 'ok', value: 125 });
  });

  test('stay once the lanes are off', () => {
    const rig = new EngineRig().run(2, { rpm: 0, fuelFlow: 0, oilPressure: 0 });
    rig.wait(5000);
    rig.pipeline.leap(200_000, () => {});
    expect(rig.engine('hours')).toMatchObject({ status: 'degraded', value: 123.4 });
  });

  test('leave a count that was saved without them whole', () => {
    const count = { runMs: 7_200_000, sentByDevice: false };
    expect(durableOf(restarted({ 'engine1.hours': count }))['engine1.hours']).toMatchObject(count);
  });
});
