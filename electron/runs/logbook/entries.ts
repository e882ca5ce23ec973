import { existsSync } from 'node:fs';
import type { LatLon } from '#shared/geo/point';
import type { Entry, Totals } from '#shared/ipc/logbook';
import type { World } from '#shared/map/world';
import { recordingPath } from '../recording/folder';
import type { WholeRun } from './assemble';
import { isoOf } from './health';
import { known, sumOf, totalOf, type EngineRun } from './records';

/** The far end of a large airport is about this far from its middle. */
const AT_AIRFIELD_M = 4000;

export interface EntryContext {
  readonly dataDir: string;
  readonly world: World;
  readonly hours: ReadonlyMap<EngineRun, number>;
  readonly notes: ReadonlyMap<string, string>;
}

const fuelOf = ({ engines }: WholeRun): number | null => totalOf(engines.map(({ fuelUsedL }) => fuelUsedL));

function kindOf({ airborneS, engines }: WholeRun): Entry['kind'] {
  if (airborneS > 0) return 'flight';
  return engines.every(({ kind }) => kind === 'turbine') ? 'bench' : 'ground';
}

export function entryOf(run: WholeRun, { dataDir, world, hours, notes }: EntryContext): Entry {
  // Airfields are looked up afresh, so that map data which is added later names the earlier flights too.
  const airfieldAt = (position: LatLon | null): string | null => {
    const airport = position && world.nearestAirfields(position, 1, AT_AIRFIELD_M)[0]?.airport;
    return airport ? airport.code || airport.name : null;
  };
  const engines = run.engines.map((engine) => {
    const { id, name, kind, starts, runS, fuelUsedL, maxima, faults } = engine;
    return {
      id,
      name,
      kind,
      starts,
      runS: Math.round(runS),
      fuelUsedL,
      hours: hours.get(engine) ?? null,
      maxima,
      faults,
    };
  });
  return {
    id: run.ids[0] ?? '',
    kind: kindOf(run),
    aircraft: run.aircraft,
    start: isoOf(run.startMs),
    from: run.opens === 'airborne' ? null : airfieldAt(run.from),
    to: run.closes === 'airborne' ? null : airfieldAt(run.to),
    durationS: Math.round(run.durationS),
    blockS: Math.round(run.blockS),
    airborneS: Math.round(run.airborneS),
    unrecordedS: Math.round(run.unrecordedS),
    landings: run.landings,
    fuelUsedL: fuelOf(run),
    engineHours: engines[0]?.hours ?? null,
    engines,
    maxima: run.maxima,
    beyondLimits: run.beyondLimits,
    laneChecks: run.laneChecks,
    note: [...new Set(run.ids.flatMap((id) => notes.get(id) || []))].join(' '),
    files: run.pieces
      .filter(({ file }) => existsSync(recordingPath(dataDir, file.name)))
      .map(({ file: { name, title, remark }, part: { t, durationS } }) => ({
        name,
        title,
        remark,
        from: t,
        to: t + 1000 * durationS,
      })),
  };
}

export function totalsOf(runs: readonly WholeRun[]): Totals {
  const engines = runs.flatMap((run) => run.engines);
  return {
    entries: runs.length,
    blockS: sumOf(runs, ({ blockS }) => blockS),
    airborneS: sumOf(runs, ({ airborneS }) => airborneS),
    runS: sumOf(engines, ({ runS }) => runS),
    landings: sumOf(runs, ({ landings }) => landings),
    starts: sumOf(engines, ({ starts }) => starts),
    fuelUsedL: known(sumOf(runs, (run) => fuelOf(run) ?? 0)) ?? 0,
  };
}
