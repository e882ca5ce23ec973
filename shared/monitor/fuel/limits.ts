import type { FuelConfig } from './options';
import type { Condition, Readings } from '../alert';
import { thoseSet, type Limit } from '../alerts/limit';

const OWNER = 'Fuel';
const UNDER_WAY = ['flight.airborne', 'engine1.running', 'engine2.running'];

const underWay: Condition<Readings> = (readings) =>
  UNDER_WAY.some((signal) => readings.get(signal).value === 1);

/** The limits on all the fuel aboard. */
export function totalLimits(config: FuelConfig): Record<'critical' | 'short' | 'reserve', Limit> {
  const { reserve, enduranceCautionMinutes, enduranceWarningMinutes } = config;
  const low = { owner: OWNER, side: 'below', during: underWay } as const;
  // prettier-ignore
  return {
    critical: { ...low, name: 'enduranceWarning', signal: 'fuel.endurance', level: 'warning', value: enduranceWarningMinutes * 60 },
    short:    { ...low, name: 'enduranceCaution', signal: 'fuel.endurance', level: 'caution', value: enduranceCautionMinutes * 60 },
    reserve:  { ...low, name: 'reserve', signal: 'fuel.remaining', level: 'caution', value: reserve, words: 'reserve' },
  };
}

export function tankLimits({ signal, low }: { readonly signal: string; readonly low?: number }): Limit[] {
  return thoseSet(OWNER, [{ name: 'low', signal, side: 'below', level: 'caution', value: low }]);
}

/** Nothing is less than no fuel, so a limit of zero is none. */
export function fuelLimits(config: FuelConfig): Limit[] {
  return [
    ...Object.values(totalLimits(config)),
    ...config.tanks.flatMap(({ low }, index) => tankLimits({ signal: `fuel.level${index + 1}`, low })),
  ].filter(({ value }) => value > 0);
}
