export interface ValidReading {
  /** `degraded` is usable, but partial or worked out from a fallback. */
  readonly status: 'ok' | 'degraded';
  readonly value: number;
  /** The meaning of a status word or an enumeration, or why a reading is degraded. */
  readonly text?: string;
}

export interface EmptyReading {
  readonly status: 'stale' | 'unavailable' | 'fault' | 'below-range' | 'above-range';
  readonly value: null;
}

/** A value with its status. The number cannot be reached without ruling out the empty cases. */
export type Reading = ValidReading | EmptyReading;
export type Status = Reading['status'];

/** A signal's new reading. */
export type Change = readonly [signal: string, reading: Reading];

export const STALE: EmptyReading = { status: 'stale', value: null };
export const UNAVAILABLE: EmptyReading = { status: 'unavailable', value: null };
export const FAULT: EmptyReading = { status: 'fault', value: null };
export const BELOW_RANGE: EmptyReading = { status: 'below-range', value: null };
export const ABOVE_RANGE: EmptyReading = { status: 'above-range', value: null };

function valid(status: ValidReading['status'], value: number, text?: string): Reading {
  if (!Number.isFinite(value)) return FAULT;
  return text === undefined ? { status, value } : { status, value, text };
}

export function ok(value: number, text?: string): Reading {
  return valid('ok', value, text);
}

export function degraded(value: number, text?: string): Reading {
  return valid('degraded', value, text);
}

export function hasValue(reading: Reading): reading is ValidReading {
  return reading.value !== null;
}

/** The values of those that have one. */
export function numbersOf(readings: readonly Reading[]): number[] {
  const numbers: number[] = [];
  for (const { value } of readings) if (value !== null) numbers.push(value);
  return numbers;
}

export function sameReading(a: Reading, b: Reading): boolean {
  if (a.status !== b.status || a.value !== b.value) return false;
  return !hasValue(a) || !hasValue(b) || a.text === b.text;
}

/** Works a value out from others. It is empty if any of them is, and degraded if any of them is. */
export function derive<const Inputs extends readonly Reading[]>(
  inputs: Inputs,
  compute: (...values: { [Index in keyof Inputs]: number }) => number,
): Reading {
  const values: number[] = [];
  let status: ValidReading['status'] = 'ok';
  for (const input of inputs) {
    // An input's end stop says nothing about which end the result is at.
    if (!hasValue(input)) return input.status === 'stale' || input.status === 'unavailable' ? input : FAULT;
    if (input.status === 'degraded') status = 'degraded';
    values.push(input.value);
  }
  return valid(status, compute(...(values as { [Index in keyof Inputs]: number })));
}
