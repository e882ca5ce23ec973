// Makes one run of the parts that a restart has divided, and one of a run that several files hold.
import { groupBy, partId, sumOf, totalOf, type EngineRun, type FileRecord, type Part } from './records';

/** The longest that a display may have been off within one run. */
const LONGEST_GAP_S = { airborne: 1800, running: 180 };

/** Formats differ by this much on when a run began and ended. */
const SLACK_S = 15;

export interface WholeRun extends Part {
  readonly aircraft: string;
  readonly unrecordedS: number;
  readonly pieces: readonly { readonly file: FileRecord; readonly part: Part }[];
  /** Those of its parts, and of their copies in other files. */
  readonly ids: readonly string[];
  /** That of the latest piece. */
  readonly file: FileRecord;
}

/** A run with no date stands where it was added. */
export const placeOf = ({ startMs, file }: WholeRun): number => startMs ?? file.addedMs;

const byDate = (a: WholeRun, b: WholeRun): number => placeOf(a) - placeOf(b);

/** NaN if either has no date. */
const gapBetween = (a: Part, b: Part): number =>
  ((b.startMs ?? NaN) - (a.startMs ?? NaN)) / 1000 - a.durationS;

/** Oldest first. */
export function assemble(files: readonly FileRecord[], removed: ReadonlySet<string>): WholeRun[] {
  const runs = files.flatMap((file) =>
    file.parts.flatMap((part, index): WholeRun | [] => {
      const id = partId(file, index);
      const { aircraft } = file;
      return removed.has(id)
        ? []
        : { ...part, aircraft, file, unrecordedS: 0, pieces: [{ file, part }], ids: [id] };
    }),
  );
  // Our recordings are numbered, so their order is known even where the clock is wrong.
  const origins = groupBy(runs, ({ file }) => (file.recorded ? '' : file.format));
  const chains = [...origins].flatMap(([format, own]) =>
    joined(
      own.sort(
        format ? byDate : (a, b) => Number(a.file.name > b.file.name) - Number(a.file.name < b.file.name),
      ),
    ),
  );
  return joined(withoutCopies(chains.sort(byDate)));
}

function joined(runs: readonly WholeRun[]): WholeRun[] {
  const whole: WholeRun[] = [];
  for (const run of runs) {
    const last = whole.at(-1);
    const gapS = last && gapIfContinued(last, run);
    if (last && gapS !== undefined) whole[whole.length - 1] = join(last, run, gapS);
    else whole.push(run);
  }
  return whole;
}

const numberOf = (file: FileRecord | undefined): number => (file?.recorded ? parseInt(file.name, 10) : NaN);

function gapIfContinued(a: WholeRun, b: WholeRun): number | undefined {
  if (a.closes === 'stopped' || b.opens === 'stopped' || a.aircraft !== b.aircraft) return undefined;
  const gapS = gapBetween(a, b);
  const isAloft = a.closes === 'airborne' && b.opens === 'airborne';
  if (gapS >= -SLACK_S)
    return gapS <= LONGEST_GAP_S[isAloft ? 'airborne' : 'running'] ? Math.max(0, gapS) : undefined;
  // A computer with no battery for its clock has lost the time in the restart.
  return isAloft && numberOf(b.pieces[0]?.file) === numberOf(a.file) + 1 ? 0 : undefined;
}

function highest(a: Part['maxima'], b: Part['maxima']): Part['maxima'] {
  return {
    ...a,
    ...Object.fromEntries(
      Object.entries(b).map(([name, value]) => [name, Math.max(value, a[name] ?? value)]),
    ),
  };
}

function joinEngine(a: EngineRun, b: EngineRun, gapS: number): EngineRun {
  return {
    ...a,
    starts: a.starts + b.starts - Number(b.foundRunning),
    runS: a.runS + b.runS + (b.foundRunning ? gapS : 0),
    fuelUsedL: totalOf([a.fuelUsedL, b.fuelUsedL]),
    hours: b.hours ?? a.hours,
    maxima: highest(a.maxima, b.maxima),
    faults: [...new Set([...a.faults, ...b.faults])],
    samples: [...a.samples, ...b.samples],
  };
}

function join(a: WholeRun, b: WholeRun, gapS: number): WholeRun {
  const [leftAloft, foundAloft] = [a.closes === 'airborne', b.opens === 'airborne'];
  const excesses = groupBy([...a.beyondLimits, ...b.beyondLimits], ({ signal, side, limit }) =>
    [signal, side, limit].join(),
  );
  const engines = groupBy([...a.engines, ...b.engines], ({ id }) => id);
  return {
    ...a,
    file: b.file,
    closes: b.closes,
    from: a.from ?? (foundAloft ? null : b.from),
    to: b.to,
    durationS: a.durationS + gapS + b.durationS,
    unrecordedS: a.unrecordedS + gapS + b.unrecordedS,
    blockS: a.blockS + b.blockS + (a.blockS > 0 && b.blockS > 0 ? gapS : 0),
    airborneS: a.airborneS + b.airborneS + (leftAloft && foundAloft ? gapS : 0),
    landings: a.landings + b.landings + Number(leftAloft && !foundAloft),
    maxima: highest(a.maxima, b.maxima),
    beyondLimits: [...excesses.values()].flatMap((same) =>
      same.slice(0, 1).map((first) => ({
        ...first,
        seconds: sumOf(same, ({ seconds }) => seconds),
        routine: same.every(({ routine }) => routine),
      })),
    ),
    laneChecks: [...a.laneChecks, ...b.laneChecks],
    engines: [...engines.values()].map((same) => same.reduce((x, y) => joinEngine(x, y, gapS))),
    pieces: [...a.pieces, ...b.pieces],
    ids: [...a.ids, ...b.ids],
  };
}

/**
 * With no date to go by, a run is known by its figures. A bench repeats a profile very closely, so they must be the
 * same, unless one of the two is an export that has rounded them.
 */
function looksAlike(a: WholeRun, b: WholeRun): boolean {
  const figures = ({ durationS, maxima, engines }: WholeRun): string =>
    JSON.stringify([
      durationS,
      maxima,
      engines.map((engine) => [engine.maxima, engine.fuelUsedL, engine.samples]),
    ]);
  if ((a.file.format === 'g3x') === (b.file.format === 'g3x'))
    return a.durationS === b.durationS && figures(a) === figures(b);
  if (Math.abs(a.durationS - b.durationS) > 2) return false;
  const [first = {}, second = {}] = [a, b].map(({ engines, maxima }) => engines[0]?.maxima ?? maxima);
  const shared = Object.entries(first).filter(([name]) => name in second);
  return (
    shared.length > 0 &&
    shared.every(([name, value]) => Math.abs(value - (second[name] ?? NaN)) <= 0.015 * Math.abs(value))
  );
}

function isCopy(a: WholeRun, b: WholeRun): boolean {
  if (a.file === b.file) return false;
  // One display cannot make two recordings at once, so their dates meet only because its clock was wrong.
  if (numberOf(a.file) > 0 && numberOf(b.file) > 0) return false;
  if (a.startMs === null || b.startMs === null) return looksAlike(a, b);
  const leadS = (b.startMs - a.startMs) / 1000;
  const overlapS = Math.min(a.durationS, leadS + b.durationS) - Math.max(0, leadS);
  if (overlapS < Math.min(a.durationS, b.durationS) / 2) return false;
  const coincide = Math.max(Math.abs(leadS), Math.abs(a.durationS - b.durationS)) <= SLACK_S;
  return coincide || a.aircraft === b.aircraft || !a.aircraft || !b.aircraft;
}

/** The fuller one, or else our own recording, which alone has faults and lane checks. */
function better(a: WholeRun, b: WholeRun): WholeRun {
  const moreS = b.durationS - a.durationS;
  const worth = ({ file, startMs }: WholeRun): number =>
    Number(file.recorded) + 2 * Number(file.format === 'recording') + 4 * Number(startMs !== null);
  const chosen = (Math.abs(moreS) > Math.max(SLACK_S, 0.05 * a.durationS) ? moreS > 0 : worth(b) > worth(a))
    ? b
    : a;
  return { ...chosen, ids: [...a.ids, ...b.ids] };
}

function withoutCopies(runs: readonly WholeRun[]): WholeRun[] {
  const kept: WholeRun[] = [];
  let hasUndated = false;
  for (const run of runs) {
    hasUndated ||= run.startMs === null;
    // They come in order of date, so a dated run's copy is among the last few.
    const first = hasUndated ? 0 : Math.max(0, kept.length - 10);
    const index = kept.slice(first).findIndex((other) => isCopy(other, run));
    const copy = index < 0 ? undefined : kept[first + index];
    if (copy) kept[first + index] = better(copy, run);
    else kept.push(run);
  }
  return kept.sort(byDate);
}
