import { GAUGES, isCylinderGauge, type GaugeName } from '#shared/monitor/engine/gauges';
import { useMemo } from 'react';
import { powerplantTopic, type PistonSpec } from '#shared/monitor/engine/messages';
import { shownUnit } from '#shared/signals/units';
import type { BarProps } from '../../instruments/Bar';
import { ruledOut } from '../../instruments/limit-bands';
import { useFromReadings } from '../../store/signals';
import { useConfig, useTopic } from '../../store/topics';
import { gaugeLimits, scaleOf } from './scales';

export const DIALS: readonly GaugeName[] = ['rpm', 'manifoldPressure', 'rotorRpm'];

/** Fuel pressure has a narrow band, so it needs one more digit than oil pressure. */
const FINER: readonly GaugeName[] = ['fuelPressure', 'rotorRpm'];

const TURBO_MANIFOLD_MAX = 2000;

/** Gives what an instrument needs to show one of an engine's gauges. A cylinder gauge is shown by its peak. */
export function useGauges(): (spec: PistonSpec, name: GaugeName) => BarProps & { label: string } {
  const { flight, units } = useConfig();
  const { engines } = useTopic(powerplantTopic);
  const conditional = useMemo(
    () =>
      engines.map((spec) =>
        spec.shown
          .flatMap((name) => gaugeLimits(name, spec, flight))
          .filter(({ only, level }) => only && level === 'warning'),
      ),
    [engines, flight],
  );
  // As text, so that the same answer causes no render.
  const waived = useFromReadings((get) =>
    conditional.map((limits) => ruledOut(limits, 'only', { get }).join()),
  );
  return (spec, name) => {
    const { engine, turbo } = spec;
    const { short, quantity } = GAUGES[name];
    const scale = scaleOf(
      name,
      spec,
      flight,
      waived[engines.findIndex((each) => each.engine === engine)]?.split(','),
    );
    const boosted = name === 'manifoldPressure' && turbo && !scale.bands;
    return {
      signal: `engine${engine}.${name}${isCylinderGauge(name) ? 'Peak' : ''}`,
      label: short,
      scale: boosted ? { ...scale, max: TURBO_MANIFOLD_MAX } : scale,
      step: shownUnit(quantity, units).step / (FINER.includes(name) ? 10 : 1),
    };
  };
}

/** Used, remaining, endurance and range are all counted from fuel flow. */
export function useHasFuelFlow(): boolean {
  return useTopic(powerplantTopic).engines.some(({ fitted }) => fitted.includes('fuelFlow'));
}

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');

export const minutesAndSeconds = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${twoDigits(seconds % 60)}`;

/** Rounded down, since it is time in hand. */
export const hoursAndMinutes = (seconds: number): string =>
  minutesAndSeconds(Math.min(seconds / 60, 99 * 60 + 59));
