import { z } from 'zod';
import { FUEL_FACTOR, type Calibration } from './messages';

const litres = z.number().min(0);

export const totalsSchema = z.object({
  /** Since the quantity on board was last given. */
  used: litres,
  remaining: litres.nullable(),
  /** The pilot has never given a quantity, so the count was started from the tanks' levels. */
  fromLevels: z.boolean().default(false),
  /** What the levels showed, while they disagreed with the count and were the lower. */
  shortAt: litres.nullable().default(null),
  /** By engine: its hour meter when it was last seen. */
  hours: z.record(z.string(), z.number()).default(() => ({})),
  /** Some of the fuel counted as used was estimated, since there was no flow data. */
  estimated: z.boolean(),
  /** By engine: how long it has run without ever giving a flow, so that there is nothing to estimate from. */
  uncountedMs: z.record(z.string(), z.number().min(0)),
  /** An engine was running when this was saved. */
  burning: z.boolean(),
  factor: z.number().min(FUEL_FACTOR.min).max(FUEL_FACTOR.max),
  /** Since the tanks were last full: what the flow figures add up to before correction, and what was put in. */
  sinceFull: z.object({ measured: litres, added: litres, complete: z.boolean() }).nullable(),
  calibration: z.union([z.object({ factor: z.number() }), z.object({ reason: z.string() })]).nullable(),
});

export type Totals = z.output<typeof totalsSchema>;

export function newTotals(): Totals {
  return {
    used: 0,
    remaining: null,
    fromLevels: false,
    shortAt: null,
    hours: {},
    estimated: false,
    uncountedMs: {},
    burning: false,
    factor: 1,
    sinceFull: null,
    calibration: null,
  };
}

/** With less, how full the tanks were filled matters more than the flow figures. */
const CALIBRATION_LITRES = 10;

export function burn(totals: Totals, corrected: number): void {
  totals.used += corrected;
  if (totals.remaining !== null) totals.remaining = Math.max(0, totals.remaining - corrected);
  if (totals.sinceFull) totals.sinceFull.measured += corrected / totals.factor;
}

export function markEstimated(totals: Totals): void {
  totals.estimated = true;
  if (totals.sinceFull) totals.sinceFull.complete = false;
}

export function add(totals: Totals, added: number, capacity: number): void {
  totals.remaining = Math.min((totals.remaining ?? 0) + added, capacity || Infinity);
  totals.fromLevels = false;
  if (totals.sinceFull) totals.sinceFull.added += added;
}

export function setQuantity(totals: Totals, remaining: number): void {
  Object.assign(totals, {
    remaining,
    fromLevels: false,
    hours: {},
    used: 0,
    estimated: false,
    uncountedMs: {},
    sinceFull: null,
    calibration: null,
  });
}

export function startFromLevels(totals: Totals, remaining: number, runMs: number): void {
  Object.assign(totals, { remaining, fromLevels: true });
  // What earlier runs burnt uncounted has already left the tanks, and must not be taken off again.
  for (const [engine, ms] of Object.entries(totals.uncountedMs))
    totals.uncountedMs[engine] = Math.min(ms, runMs);
}

function calibrate({ sinceFull }: Totals, pumped: number): Calibration {
  if (!sinceFull) return { reason: 'The tanks were not full last time' };
  if (!sinceFull.complete) return { reason: 'Flow data was missing since the last fill-up' };
  if (sinceFull.measured < CALIBRATION_LITRES) return { reason: 'Too little fuel was used' };
  const factor = Math.round(((pumped + sinceFull.added) / sinceFull.measured) * 1000) / 1000;
  const believable = factor >= FUEL_FACTOR.min && factor <= FUEL_FACTOR.max;
  return believable ? { factor } : { reason: `A factor of ${factor.toFixed(2)} is not believable` };
}

export function fill(totals: Totals, capacity: number, pumped: number | undefined): void {
  const calibration = pumped === undefined ? null : calibrate(totals, pumped);
  setQuantity(totals, capacity);
  totals.sinceFull = { measured: 0, added: 0, complete: true };
  totals.calibration = calibration;
}
