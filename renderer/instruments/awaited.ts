import { hasValue, type Reading } from '#shared/signals/reading';
import { LIFETIME, type SignalDefinition } from '#shared/signals/signal';

/**
 * Signals that a healthy installation is without at times, each with those that it is made from.
 * While all of those have a number, nothing has failed. `$1` stands for the pattern's group.
 */
const OCCASIONAL: readonly (readonly [pattern: RegExp, madeFrom: readonly string[]])[] = [
  [/^flight\.(?:\w+Bug|track|time|utc|headwind|crosswind)$/, []],
  [/^engine\d\.(?:hours|takeoffLeft|laneCheckChange|difference\.\w+Hours)$/, []],
  [/^fuel\.remaining$/, ['fuel.used']],
  [/^fuel\.(?:endurance|range)$/, ['fuel.used', 'fuel.flow']],
  [/^power(\d+\.\w+)\.endurance$/, ['power$1.remaining', 'pdu$1.current']],
  [/^nav\.\w+$/, ['flight.latitude']],
];

/** What must have a number for a signal's absence to be no failure, or `undefined` if it always is one. */
export function awaitedWhile(signal: string, definition: SignalDefinition | undefined): string[] | undefined {
  if ((definition?.lifetimeMs ?? 0) >= LIFETIME.onceAMinute) return [];
  const row = OCCASIONAL.find(([pattern]) => pattern.test(signal));
  return row?.[1].map((source) => signal.replace(row[0], source));
}

/** Not set, or not due yet. One that has been heard and lost is `stale`, and so has failed. */
export function isAwaited({ status }: Reading, madeFrom: readonly Reading[] | undefined): boolean {
  return status === 'unavailable' && madeFrom?.every(hasValue) === true;
}
