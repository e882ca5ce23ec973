import { degraded, hasValue, UNAVAILABLE, type Reading } from '../../signals/reading';

/** The first that has a number. If none has, the first that was ever heard says why. */
export function firstValid(...readings: Reading[]): Reading {
  return readings.find(hasValue) ?? readings.find(({ status }) => status !== 'unavailable') ?? UNAVAILABLE;
}

export function asFallback(reading: Reading, why: string): Reading {
  return hasValue(reading) ? degraded(reading.value, why) : reading;
}
