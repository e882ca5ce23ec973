import { STEP_MS } from '../monitor';

/** A condition that holds for less than this share of the time is noise, and its count starts afresh. */
const LEAST_SHARE = 1 / 4;
/** A condition that comes back within this time is the same trouble, wobbling. */
const MEMORY_MS = 10_000;

/** How a condition has held lately. Time in which nobody could tell counts neither for it nor against it. */
export interface Persistence {
  heldMs: number;
  /** The time for which it either held or did not, since the count began. */
  judgedMs: number;
  /** The time for which it has been false since it last held. */
  falseMs: number;
  sinceHeldMs: number;
  /** The longest that it has been false and then come back. */
  longestLullMs: number;
}

export function persistence(heldMs = 0): Persistence {
  return { heldMs, judgedMs: heldMs, falseMs: 0, sinceHeldMs: 0, longestLullMs: 0 };
}

/** Adds one step's answer. */
export function observe(record: Persistence, holds: boolean | undefined, stepMs = STEP_MS): void {
  record.sinceHeldMs = holds ? 0 : record.sinceHeldMs + stepMs;
  if (holds === undefined) return;
  record.judgedMs += stepMs;
  if (holds) {
    record.heldMs += stepMs;
    record.longestLullMs = Math.min(Math.max(record.longestLullMs, record.falseMs), MEMORY_MS);
    record.falseMs = 0;
  } else {
    record.falseMs += stepMs;
    if (record.heldMs < record.judgedMs * LEAST_SHARE) restartCount(record);
  }
}

export function restartCount(record: Persistence): void {
  record.heldMs = record.judgedMs = 0;
}

/** It holds now, and has done for this long in all. A steady condition takes just that time, and one that holds by halves twice it. */
export function hasLasted({ heldMs, sinceHeldMs }: Persistence, delayMs: number): boolean {
  return sinceHeldMs === 0 && heldMs > delayMs;
}

/** It has been false for this long, and for twice any lull that it has come back from. */
export function hasEnded({ falseMs, longestLullMs }: Persistence, clearMs: number): boolean {
  return falseMs > Math.max(clearMs, 2 * longestLullMs);
}

/** It last held too long ago to bear on what comes next. */
export function isForgotten({ sinceHeldMs }: Persistence, delayMs: number): boolean {
  return sinceHeldMs > Math.max(MEMORY_MS, delayMs);
}
