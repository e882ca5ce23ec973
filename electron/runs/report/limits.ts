import type { Readings } from '#shared/monitor/alert';
import { applies, DIRECTION, type Limit } from '#shared/monitor/alerts/limit';
import { limitsOn } from '#shared/monitor/registry/limits';
import { STEP_MS } from '#shared/monitor/monitor';
import type { RunData } from './run-data';
import { placesIn } from './series';

/** The limits that the configuration sets on the signals that a run has. A peak would only repeat its cylinders. */
export function limitsOf(run: RunData): Limit[] {
  return run.signals(/(?<!^engine\d+\.\w+Peak)$/).flatMap((signal) => limitsOn(signal, run.equipment));
}

/** Whether a limit applies at a place in the run. The run-down of a shutdown is left out. */
export function appliesAt(run: RunData, limit: Limit, at: number): boolean {
  const { during, runDownMs } = limit;
  const later = (ms: number): Readings => run.readingsAt(at + ms / STEP_MS);
  return applies(limit, later(0)) && !(runDownMs && during?.(later(runDownMs), false) === false);
}

export interface Excursion {
  readonly limit: Limit;
  readonly places: readonly number[];
  /** Infinite for a sensor at its end stop. */
  readonly worst: number;
}

/** Each limit that was passed, and where. */
export function excursions(run: RunData): Excursion[] {
  const all = placesIn(run.whole);
  return limitsOf(run).flatMap((limit) => {
    const [series, endStops] = [run.series(limit.signal), run.endStops(limit.signal)];
    const sign = DIRECTION[limit.side];
    const outward = (at: number): number => sign * (endStops.at(at) || series.at(at));
    // Compared as it is stored, so that a value exactly on the limit is not beyond it.
    const edge = sign * Math.fround(limit.value);
    const places = all.filter((at) => outward(at) > edge && appliesAt(run, limit, at));
    const worst = sign * places.reduce((most, at) => Math.max(most, outward(at)), -Infinity);
    return places.length > 0 ? { limit, places, worst } : [];
  });
}
