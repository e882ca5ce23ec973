import { DIRECTION, type Limit } from '../monitor/alerts/limit';
import type { LaneCheckResult } from '../monitor/engine/messages';
import { hasValue, type Reading } from '../signals/reading';
import { toUnit, type Unit } from '../signals/units';
import type { Range } from './item';

export interface Verdict {
  readonly words: string;
  readonly level: 'normal' | 'caution' | 'unknown';
}

export interface Bounds {
  readonly limits: readonly Limit[];
  readonly range?: Range;
  /** Those that a range may be written in. */
  readonly units: readonly Unit[];
}

const unknown = (words: string): Verdict => ({ words, level: 'unknown' });
const outside = (words: string): Verdict => ({ words, level: 'caution' });
const bare = (symbol: string): string => symbol.replace(/[°\s]/g, '').toLowerCase();

export function unitOf(range: Range, units: readonly Unit[]): Unit | undefined {
  return units.find(({ symbol }) => bare(symbol) === bare(range.unit));
}

/**
 * Every limit counts, whether or not it applies just now. A checklist looks ahead: oil that is
 * warm enough to idle may not be warm enough for the take-off that follows.
 */
export function judge(reading: Reading, { limits, range, units }: Bounds): Verdict {
  if (!hasValue(reading)) return unknown('NO DATA');
  const passed = limits.find(({ side, value }) => DIRECTION[side] * (reading.value - value) > 0);
  if (passed) return outside(passed.side === 'above' ? 'HIGH' : 'LOW');
  if (range) {
    const unit = unitOf(range, units);
    if (!unit) return unknown('WRONG UNIT');
    const value = toUnit(reading.value, unit);
    if (value < range.from || value > range.to) return outside(value < range.from ? 'LOW' : 'HIGH');
  } else if (limits.length === 0) return unknown('NO LIMITS');
  return reading.status === 'degraded' ? unknown('DEGRADED') : { words: 'IN RANGE', level: 'normal' };
}

/** Of one engine's results. It passes only when both lanes have. */
export function judgeLaneCheck(results: readonly Pick<LaneCheckResult, 'verdict'>[]): Verdict {
  const verdicts = results.map(({ verdict }) => verdict);
  if (verdicts.includes('fail')) return outside('FAIL');
  if (verdicts.includes('void')) return unknown('REPEAT');
  return verdicts.length < 2 ? unknown('NOT DONE') : { words: 'PASS', level: 'normal' };
}
