import { expect, test } from 'vitest';
import { completeConfig } from '#shared/config/schema';
import { limitsSchema } from '#shared/monitor/engine/limit-options';
import { LIMIT_ROWS } from '#shared/monitor/engine/limits';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { PRESETS } from '#shared/monitor/engine/presets';
import { EngineRig } from '#test/engine';
import { scaleOf } from '../../renderer/pages/engine/scales';
import { limitLines } from '../../renderer/pages/trends/limits';

const config = completeConfig({});
const engineOf = (preset) => ({ engine: 1, limits: PRESETS[preset].limits });

test('every configured limit has a meaning, but for the thresholds, the green band and the checks', () => {
  const keys = Object.keys(limitsSchema.unwrap().shape);
  expect(keys.filter((key) => !(key in LIMIT_ROWS))).toEqual([
    'takeoffTime',
    'oilPressureRpm',
    'oilTemperatureBestMin',
    'oilTemperatureBestMax',
    'egtSplitFuelFlow',
    'laneCheckRpm',
    'laneCheckChange',
  ]);
});

test.each([
  ['rpm', ['normal 1800 5540', 'caution 5540 5840', 'warning 5840 6307']],
  ['manifoldPressure', ['normal 200 1730', 'warning 1730 1852']],
  ['oilTemperature', ['normal 90 110', 'caution 30 50', 'warning 130 140']],
  [
    'oilPressure',
    ['normal 2000 5000', 'caution 800 2000', 'caution 5000 7000', 'warning 0 800', 'warning 7000 8000'],
  ],
])("a 915's %s gauge has the bands %j", (gauge, expected) => {
  const { bands } = scaleOf(gauge, engineOf('915iS'), config.flight, ['oilPressureMin']);
  expect(bands.map(({ level, from, to }) => `${level} ${from} ${Math.round(to)}`)).toEqual(expected);
});

test.each([
  ['flight.ias', ['warning 77.2', 'caution 61.7']],
  ['flight.load', ['warning 39.2', 'warning -19.6']],
  ['jetcat2.egt', ['warning 700.0', 'warning 900.0']],
  ['jetcat2.rpm', ['warning 100000.0']],
  ['kanardia.ias', ['warning 77.2', 'caution 61.7']],
  ['pdu3.temperature', ['caution 60.0']],
])('a trend of %s has the lines %j', (signal, expected) => {
  const limited = completeConfig({
    flight: { speeds: { neverExceedKt: 150, maxCruiseKt: 120, maxFlapsKt: 70 }, maxG: 4, minG: -2 },
    turbine: { egtWarning: 700, startEgtWarning: 900 },
    pdu: { maxTemperature: 60 },
  });
  const turbines = [{ number: 2, spec: { name: 'Left', maxRpm: 100_000 } }];
  const lines = limitLines(signal, { config: limited, powerplant: { engines: [] }, turbines });
  expect(lines.map(({ level, value }) => `${level} ${value.toFixed(1)}`)).toEqual(expected);
});

test.each([
  ['engine1.rpm', ['warning 5800', 'caution 5500']],
  ['rotax1.b.egt3', ['warning 950']],
  ['engine1.egtPeak', ['warning 950']],
  ['engine1.egtSplit', ['caution 200', 'caution 500']],
  ['kanardia.fuelPressure1', ['warning 2900', 'caution 3200']],
  ['engine1.carbonMonoxide', ['caution 50', 'warning 100']],
  ['rotax1.a.oilPressureAbsolute', []],
  ['engine2.rpm', []],
])("a trend of a 915's %s has the lines %j", (signal, expected) => {
  const rig = Object.assign(new EngineRig('915iS'), { daqu: { fuelPressure1: 3000 } }).run(0.2);
  const lines = limitLines(signal, { config, powerplant: rig.topic(powerplantTopic), turbines: [] });
  expect(lines.map(({ level, value }) => `${level} ${value}`)).toEqual(expected);
});
