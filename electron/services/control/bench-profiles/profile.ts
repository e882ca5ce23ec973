import { InputError } from '#shared/errors';
import type { BenchProfilePreview } from '#shared/ipc/bench-profile';
import { demandRange } from '#shared/ipc/turbine';
import type { EngineSpec, StopLimits } from '#shared/monitor/turbine/options';

export const MAX_STEPS = 10_000;
export const LONGEST_LABEL = 100;

export interface Ramp {
  readonly do: 'ramp';
  readonly to: { readonly name: BenchProfilePreview['unit']; readonly value: number };
  readonly ms: number;
  /** Puts the file and line in front of what is wrong with this step. */
  readonly fault: (text: string) => string;
}

/** Repeats are already unrolled. A start comes only first, and a stop only last. */
export type Step =
  | Ramp
  | { readonly do: 'start' | 'stop' }
  | { readonly do: 'mark'; readonly label: string }
  /** With `untilStable`, `ms` is the longest that it may take. */
  | {
      readonly do: 'hold';
      readonly ms: number;
      readonly untilStable?: { readonly withinRpm: number; readonly forMs: number };
    };

export interface BenchProfileFile {
  readonly name: string;
  readonly limits: StopLimits;
  readonly steps: readonly Step[];
  /** What was assumed or passed over in reading it. */
  readonly notices: readonly string[];
}

export interface BenchProfile extends BenchProfileFile {
  readonly id: number;
}

/** A demand that had to be clamped would make the run something other than what the file says. */
export function checkRange({ steps, limits }: BenchProfileFile, spec: EngineSpec): void {
  for (const step of steps) {
    if (step.do !== 'ramp') continue;
    const { name, value } = step.to;
    const [min, max] = demandRange(name, spec);
    if (value < min || value > max)
      throw new InputError(
        step.fault(
          `${value} ${name === 'rpm' ? 'rpm' : '%'} is outside this engine's range of ${min} to ${max}`,
        ),
      );
    if (name === 'rpm' && value > (limits.maxRpm ?? Infinity))
      throw new InputError(step.fault(`${value} rpm is above the profile's own limit`));
  }
}

export function previewOf({ id, name, limits, steps, notices }: BenchProfile): BenchProfilePreview {
  const points: BenchProfilePreview['points'][number][] = [{ atS: 0, value: null }];
  const marks: BenchProfilePreview['marks'][number][] = [];
  let ms = 0;
  let value: number | null = null;
  let peak: number | null = null;
  for (const step of steps) {
    if (step.do === 'mark') marks.push({ atS: ms / 1000, label: step.label });
    if (step.do === 'ramp') {
      value = step.to.value;
      peak = Math.max(peak ?? 0, value);
    }
    if (!('ms' in step)) continue;
    ms += step.ms;
    points.push({ atS: ms / 1000, value });
  }
  const unit = steps.find((step) => step.do === 'ramp')?.to.name ?? 'thrust';
  const starts = steps[0]?.do === 'start';
  return {
    id,
    name,
    unit,
    points,
    marks,
    durationS: ms / 1000,
    mayEndSooner: steps.some((step) => step.do === 'hold' && step.untilStable),
    peak,
    starts,
    stops: steps.at(-1)?.do === 'stop',
    limits,
    notices,
  };
}
