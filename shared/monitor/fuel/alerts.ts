import type { AlertRule, Condition } from '../alert';
import { anyOf } from '../alerts/conditions';
import { passed, watching } from '../alerts/limit';
import { totalLimits } from './limits';
import type { FuelConfig } from './options';

const ENDURANCE_HYSTERESIS_S = 300;

interface Findings {
  readonly disagrees: Condition;
  /** The levels alone show less than the reserve, which serves where nothing is counted. */
  readonly levelsBelowReserve: Condition;
}

export function fuelAlerts(config: FuelConfig, { disagrees, levelsBelowReserve }: Findings): AlertRule[] {
  const { enduranceCautionMinutes, enduranceWarningMinutes } = config;
  const { critical, short, reserve } = totalLimits(config);
  // prettier-ignore
  return [
    { id: 'fuel.critical', text: `FUEL UNDER ${enduranceWarningMinutes} MIN`, ...watching(critical, ENDURANCE_HYSTERESIS_S), delayMs: 10_000 },
    { id: 'fuel.short', text: `FUEL UNDER ${enduranceCautionMinutes} MIN`, ...watching(short, ENDURANCE_HYSTERESIS_S), delayMs: 30_000, suppressedBy: ['fuel.critical'] },
    { id: 'fuel.reserve', text: 'FUEL BELOW RESERVE', ...watching(reserve), when: anyOf(passed(reserve), levelsBelowReserve), delayMs: 1000, suppressedBy: ['fuel.critical'] },
    { id: 'fuel.disagree', text: 'FUEL DISAGREE', level: 'caution', when: disagrees },
  ];
}
