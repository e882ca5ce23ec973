import type { EngineSpec, StopLimits, TurbineConfig } from './options';
import { phaseOf, signalOf, type FieldName, type Phase } from '../../protocols/jetcat/index';
import type { Condition, Readings } from '../alert';
import { valueIs } from '../alerts/conditions';
import { thoseSet, type Limit } from '../alerts/limit';
import { channelStopLimits } from '../channels/limits';

/** The governor overshoots by up to this share at full power. */
const OVERSHOOT = 0.02;
const LOW_FUEL_PERCENT = 10;

export interface NumberedTurbine {
  readonly number: number;
  readonly spec: EngineSpec;
}

/** The limits at which control stops an engine, in any phase. Control decodes for itself, so they name fields. */
export function stopLimits(
  { maxEgt, maxRpm, minBatteryVoltage }: StopLimits,
  owner = '',
): Limit<FieldName>[] {
  const stop = { level: 'warning', words: 'to stop' } as const;
  return thoseSet<FieldName>(owner, [
    { name: 'maxEgt', signal: 'egt', side: 'above', value: maxEgt, ...stop },
    { name: 'maxRpm', signal: 'rpm', side: 'above', value: maxRpm, ...stop },
    { name: 'minBatteryVoltage', signal: 'batteryVoltage', side: 'below', value: minBatteryVoltage, ...stop },
  ]);
}

const onSignals = (number: number, limits: readonly Limit<FieldName>[]): Limit[] =>
  limits.map((limit) => ({ ...limit, signal: signalOf(number, limit.signal) }));

const inPhase = (number: number, test: (phase: Phase) => boolean): Condition<Readings> =>
  valueIs(signalOf(number, 'state'), (state) => test(phaseOf(state)));

export function limitsOnChannels({ channels = [] }: StopLimits, { number, spec }: NumberedTurbine): Limit[] {
  return channels.flatMap((stop) => {
    const during = inPhase(
      number,
      (now) => now === 'running' || (now === 'starting' && stop.during === 'always'),
    );
    return channelStopLimits(stop, spec.name).map((limit) => ({ ...limit, during }));
  });
}

/** The limits that raise an alert, whoever runs the engine. */
export function watchedLimits(config: TurbineConfig, { number, spec }: NumberedTurbine): Limit[] {
  const phase = (test: (phase: Phase) => boolean): Condition<Readings> => inPhase(number, test);
  const inStart = { during: phase((now) => now === 'starting'), words: 'in a start' };
  const outsideStart = { during: phase((now) => now !== 'starting'), words: 'except in a start' };
  const running = { during: phase((now) => now === 'running'), words: 'running' };
  // prettier-ignore
  return onSignals(number, thoseSet<FieldName>(spec.name, [
    { name: 'overspeed', signal: 'rpm', side: 'above', level: 'warning', value: spec.maxRpm, margin: spec.maxRpm * OVERSHOOT },
    { name: 'egtWarning', signal: 'egt', side: 'above', level: 'warning', value: config.egtWarning, ...outsideStart },
    { name: 'startEgtWarning', signal: 'egt', side: 'above', level: 'warning', value: config.startEgtWarning, ...inStart },
    { name: 'batteryCaution', signal: 'batteryVoltage', side: 'below', level: 'caution', value: config.batteryCaution, ...outsideStart },
    { name: 'lowFuel', signal: 'fuelRemaining', side: 'below', level: 'caution', value: LOW_FUEL_PERCENT, ...running },
  ]));
}

export function turbineLimits(config: TurbineConfig, turbine: NumberedTurbine): Limit[] {
  return [
    ...watchedLimits(config, turbine),
    ...onSignals(turbine.number, stopLimits(config.limits, turbine.spec.name)),
    ...limitsOnChannels(config.limits, turbine),
  ];
}
