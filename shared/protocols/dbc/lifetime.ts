import { LIFETIME } from '../../signals/signal';

const PERIODS_TO_LIVE = 3;

/** What is assumed of a message until it has shown its pace. */
const FIRST_PERIOD_MS = 1000;

/** With each frame, the longest gap is forgotten a little. Slowly, so that frames which come in bursts stay alive. */
const FADE = 0.95;

export function lifetimeFor(periodMs = FIRST_PERIOD_MS): number {
  return Math.min(Math.max(LIFETIME.tenHertz, Math.round(PERIODS_TO_LIVE * periodMs)), LIFETIME.onceAMinute);
}

export interface Pace {
  at: number;
  periodMs: number;
  /** The last gap that outlasted the lifetime. */
  silenceMs: number;
}

/** Notes an arrival, and gives its lifetime. One long silence is an outage, and only a second shows a slow sender. */
export function learnLifetime(paces: Record<string, Pace>, key: string, t: number): number {
  const pace = (paces[key] ??= { at: t, periodMs: FIRST_PERIOD_MS, silenceMs: 0 });
  const gapMs = t - pace.at;
  pace.at = t;
  if (gapMs < lifetimeFor(pace.periodMs)) {
    pace.periodMs = Math.max(gapMs, pace.periodMs * FADE);
    pace.silenceMs *= FADE;
  } else {
    pace.periodMs = Math.max(pace.periodMs, Math.min(gapMs, pace.silenceMs));
    pace.silenceMs = gapMs;
  }
  return lifetimeFor(pace.periodMs);
}
