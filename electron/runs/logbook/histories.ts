import { placeOf, type WholeRun } from './assemble';
import { groupBy, known, type EngineRun } from './records';

export interface Outing {
  readonly run: WholeRun;
  readonly engine: EngineRun;
  /** At the end: by the engine's meter, or counted on from the nearest run that had one. */
  readonly hours: number;
}

/** Each engine's runs, oldest first, under the name that the user knows the engine by. */
export function historiesOf(runs: readonly WholeRun[]): Map<string, Outing[]> {
  const all = runs.flatMap((run) => run.engines.map((engine) => ({ run, engine })));
  const engines = groupBy(all, ({ run, engine }) => [run.aircraft, engine.name].filter(Boolean).join(', '));
  return new Map([...engines].map(([name, outings]) => [name, withHours(outings)]));
}

/** The engine that ran last comes first. */
export function latestFirst(
  histories: ReadonlyMap<string, readonly Outing[]>,
): [string, readonly Outing[]][] {
  const lastRun = (history: readonly Outing[]): number =>
    Math.max(...history.slice(-1).map(({ run }) => placeOf(run)));
  return [...histories].sort(([, a], [, b]) => lastRun(b) - lastRun(a));
}

function withHours(outings: readonly Omit<Outing, 'hours'>[]): Outing[] {
  const metered = outings.findIndex(({ engine }) => engine.hours !== null);
  let hours = outings[metered]?.engine.hours ?? 0;
  for (const { engine } of outings.slice(0, metered + 1)) hours -= engine.runS / 3600;
  return outings.map((outing) => {
    hours = outing.engine.hours ?? hours + outing.engine.runS / 3600;
    return { ...outing, hours: Math.max(0, known(hours) ?? 0) };
  });
}
