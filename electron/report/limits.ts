import type { LimitName } from '#shared/config/engine-limits';
import { engineSpec, type EngineId, type EngineSpec } from '#shared/config/turbine';
import type { EngineProfile } from '#shared/ipc/engine';
import { addressOf, phaseOf, signalOf, type FieldName, type Phase } from '#shared/protocols/jetcat/index';
import { KNOT, STANDARD_GRAVITY } from '#shared/signals/units';
import type { RunData } from './run-data';
import { SAMPLES_PER_SECOND } from './series';

type Applies = (at: number) => boolean;

export interface Limit {
  readonly owner: string;
  readonly signal: string;
  readonly side: 'above' | 'below';
  readonly value: number;
  /** When it applies, in words. */
  readonly when: string;
  readonly applies: Applies;
}

type Row = readonly [
  signal: string,
  side: Limit['side'],
  value: number | undefined,
  when?: string,
  applies?: Applies,
];

/** Pressures take this long to build after a start, and to fall away before the engine has stopped. */
const SETTLING = 4 * SAMPLES_PER_SECOND;

function owned(owner: string, rows: readonly Row[]): Limit[] {
  return rows.flatMap(([signal, side, value, when = '', applies = () => true]) =>
    value === undefined ? [] : { owner, signal, side, value, when, applies },
  );
}

function pistonLimits(run: RunData, { engine, limits }: EngineProfile): Limit[] {
  const signal = (name: string): string => `engine${engine}.${name}`;
  const state = run.series(signal('running'));
  const running: Applies = (at) =>
    state.at(at - SETTLING) !== 0 && state.at(at) === 1 && state.at(at + SETTLING) !== 0;
  const past = (name: string, threshold: LimitName): Applies => {
    const series = run.series(signal(name));
    return (at) => running(at) && series.at(at) > (limits[threshold] ?? Infinity);
  };
  const over = (name: string, limit: LimitName, when?: string, applies?: Applies): Row => [
    signal(name),
    'above',
    limits[limit],
    when,
    applies,
  ];
  const under = (name: string, limit: LimitName, when = 'running', applies = running): Row => [
    signal(name),
    'below',
    limits[limit],
    when,
    applies,
  ];
  const cylinders = (kind: 'egt' | 'cht'): Row[] =>
    run
      .signals(new RegExp(`^engine${engine}\\.${kind}\\d`))
      .map((probe) => [probe, 'above', limits[`${kind}Max`]]);
  const airborne: Applies = (at) => run.series('flight.airborne').at(at) === 1;

  return owned(`Engine ${engine}`, [
    over('rpm', 'rpmMax'),
    over('rpm', 'rpmContinuous', 'continuous'),
    over('manifoldPressure', 'manifoldPressureMax'),
    under('manifoldPressure', 'manifoldPressureMin'),
    over('manifoldTemperature', 'manifoldTemperatureMax'),
    over(
      'manifoldTemperature',
      'manifoldTemperatureFullPower',
      'at full power',
      past('rpm', 'rpmContinuous'),
    ),
    under('oilPressure', 'oilPressureIdleMin'),
    under('oilPressure', 'oilPressureMin', 'at high rpm', past('rpm', 'oilPressureRpm')),
    over('oilPressure', 'oilPressureMax', 'warm', past('oilTemperature', 'oilTemperatureMin')),
    over('oilPressure', 'oilPressureColdMax'),
    over('oilTemperature', 'oilTemperatureMax'),
    under('oilTemperature', 'oilTemperatureMin', 'at high rpm', past('rpm', 'oilPressureRpm')),
    over('coolantTemperature', 'coolantTemperatureMax'),
    ...cylinders('egt'),
    ...cylinders('cht'),
    over('egtSplit', 'egtSplitMax', 'at high fuel flow', past('fuelFlow', 'egtSplitFuelFlow')),
    over('egtSplit', 'egtSplitIdleMax', 'running', running),
    under('fuelPressure', 'fuelPressureMin'),
    over('fuelPressure', 'fuelPressureMax', 'running', running),
    under('voltage', 'voltageMin'),
    over('voltage', 'voltageMax'),
    under('ecuVoltage', 'ecuVoltageMin'),
    over('ecuVoltage', 'ecuVoltageMax'),
    under('current', 'currentMin'),
    over('current', 'currentMax'),
    under('rotorRpm', 'rotorRpmMin', 'in flight', airborne),
    over('rotorRpm', 'rotorRpmMax'),
    under('gearboxOilPressure', 'gearboxOilPressureMin'),
    over('gearboxOilTemperature', 'gearboxOilTemperatureMax'),
    under('carburettorTemperature', 'carburettorTemperatureMin'),
  ]);
}

export function turbineSpec(run: RunData, number: number): EngineSpec {
  const idOf = (each: number): EngineId => ({
    link: run.turbineLinks.get(each) ?? '',
    address: addressOf(each),
  });
  return engineSpec(run.config.turbine, idOf(number), [...run.turbineLinks.keys()].map(idOf));
}

function turbineLimits(run: RunData, number: number): Limit[] {
  const { egtWarning, startEgtWarning, batteryCaution, limits, engines } = run.config.turbine;
  const { name, model, maxRpm } = turbineSpec(run, number);
  // With no preset the maximum is only the fastest model's, which is no limit of this engine's.
  const rated = model !== undefined || engines.some((engine) => engine.maxRpm === maxRpm);
  const signal = (field: FieldName): string => signalOf(number, field);
  const state = run.series(signal('state'));
  const during =
    (phase: Phase): Applies =>
    (at) =>
      phaseOf(state.at(at)) === phase;
  return owned(name, [
    [signal('rpm'), 'above', rated ? maxRpm : undefined],
    [signal('rpm'), 'above', limits.maxRpm, 'to stop'],
    [signal('egt'), 'above', egtWarning, 'running', during('running')],
    [signal('egt'), 'above', startEgtWarning, 'in a start', during('starting')],
    [signal('egt'), 'above', limits.maxEgt, 'to stop'],
    [signal('batteryVoltage'), 'below', batteryCaution, 'running', during('running')],
    [signal('batteryVoltage'), 'below', limits.minBatteryVoltage, 'to stop'],
  ]);
}

function flightLimits(run: RunData): Limit[] {
  const { speeds, maxG, minG, flapsUpPercent, carbonMonoxideCaution } = run.config.flight;
  const scaled = (value: number | undefined, unit: number): number | undefined => value && value * unit;
  const flaps = run.series('flight.flaps');
  return owned('Flight', [
    ['flight.ias', 'above', scaled(speeds.neverExceedKt, KNOT), 'Vne'],
    ['flight.ias', 'above', scaled(speeds.maxCruiseKt, KNOT), 'Vno'],
    ['flight.ias', 'above', scaled(speeds.maxFlapsKt, KNOT), 'Vfe', (at) => flaps.at(at) > flapsUpPercent],
    ['flight.load', 'above', scaled(maxG, STANDARD_GRAVITY)],
    ['flight.load', 'below', scaled(minG, STANDARD_GRAVITY)],
    ['flight.carbonMonoxide', 'above', carbonMonoxideCaution],
  ]);
}

/** The limits that the configuration sets on the signals that a run has. */
export function limitsOf(run: RunData): Limit[] {
  return [
    ...flightLimits(run),
    ...run.pistonEngines.flatMap((profile) => pistonLimits(run, profile)),
    ...[...run.turbineLinks.keys()].flatMap((number) => turbineLimits(run, number)),
  ].filter(({ signal }) => run.has(signal));
}
