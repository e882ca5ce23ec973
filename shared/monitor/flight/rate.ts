import { ok, UNAVAILABLE, type Reading } from '../../signals/reading';
import { STEP_MS } from '../monitor';

const SMOOTHING = 0.15;

export interface RateState {
  last: number | null;
  origin: string;
  perSecond: number | null;
}

export const noRate = (): RateState => ({ last: null, origin: '', perSecond: null });

/** Follows how fast a reading changes. A gap or a new origin starts it afresh, since a jump is not a rate. */
export function stepRate(state: RateState, { value }: Reading, origin: string, smoothing = SMOOTHING): void {
  if (value === null || state.last === null || origin !== state.origin) state.perSecond = null;
  else {
    const before = state.perSecond ?? 0;
    state.perSecond = before + (((value - state.last) * 1000) / STEP_MS - before) * smoothing;
    // Left alone it would decay for ever, and send the screen a new value on every step.
    if (Math.abs(state.perSecond) < 1e-4) state.perSecond = 0;
  }
  state.last = value;
  state.origin = origin;
}

/** The rate lasts only as long as the reading that it comes from. */
export function rateOf({ perSecond }: RateState, reading: Reading): Reading {
  if (reading.value === null) return reading;
  return perSecond === null ? UNAVAILABLE : ok(perSecond);
}
