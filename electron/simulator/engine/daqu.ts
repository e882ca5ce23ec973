import { encodeKanardiaValues, type KanardiaValues } from '#shared/protocols/kanardia/index';
import { isDue, SIMULATION_STEP_MS, wander, type SimulatedDevice } from '../scenario';
import type { SimulatedEngine } from './engine';

const SENDER = 252;
const CHT_SPREAD = [3, 7, 5, 9];

/** What a Daqu adds to an ECU. */
function accessories(engine: SimulatedEngine, t: number): KanardiaValues {
  return {
    [`fuelPressure${engine.number}`]: engine.fuelPressure,
    [`voltage${engine.number}`]: engine.voltage + 0.1,
    [`current${engine.number}`]: (engine.firing ? 6.5 : -4) + 0.2 * wander(t, 7000, engine.number),
  };
}

/** With no ECU, the Daqu measures all of it. */
export function wholeEngine(engine: SimulatedEngine): KanardiaValues {
  const cylinders = engine.egt.flatMap((egt, index) => [
    [`egt${index + 1}`, egt - 40] as const,
    [`cht${index + 1}`, engine.coolantTemperature + (CHT_SPREAD[index] ?? 0)] as const,
  ]);
  return {
    rpm1: engine.rpm,
    manifoldPressure1: engine.manifoldPressure,
    oilPressure1: engine.oilPressure,
    oilTemperature1: engine.oilTemperature,
    coolantTemperature1: engine.coolantTemperature,
    fuelFlow: engine.fuelFlow,
    carburettorTemperature: engine.manifoldTemperature - 6,
    engineHours: engine.hours,
    ...Object.fromEntries(cylinders),
  };
}

/** A Kanardia Daqu on one or two engines, which draw evenly from two tanks that start with `levels` litres. */
export function simulatedDaqu(
  engines: readonly SimulatedEngine[],
  levels: readonly [number, number] = [41, 38],
): SimulatedDevice {
  let burnt = 0;
  return {
    protocol: 'kanardia',
    step(t, transmit) {
      for (const engine of engines) {
        engine.advance(t);
        burnt += (engine.fuelFlow * SIMULATION_STEP_MS) / 3_600_000;
      }
      if (!isDue(t, 200)) return;
      const [fuelLevel1, fuelLevel2] = levels.map((level) => Math.max(0, level - burnt / 2));
      const values = [
        { fuelLevel1, fuelLevel2 },
        ...engines.map((engine) => accessories(engine, t)),
        ...engines.filter(({ preset }) => preset === 'carburetted').map(wholeEngine),
      ];
      for (const frame of values.flatMap((some) => encodeKanardiaValues(some, SENDER))) transmit(frame);
    },
  };
}
