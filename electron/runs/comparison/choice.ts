import { basename } from 'node:path';
import { InputError } from '#shared/errors';
import { PROFILE_STARTED } from '#shared/ipc/bench-profile';
import { MAX_COMPARED_RUNS } from '#shared/ipc/comparison';
import { signalOf } from '#shared/protocols/jetcat/index';
import { clockTime, type RunData } from '../report/run-data';
import { SAMPLES_PER_SECOND, type Span } from '../report/series';
import { findAttempts } from '../report/turbine-runs';

const LEAD_IN = 5 * SAMPLES_PER_SECOND;
const RUN_DOWN = 10 * SAMPLES_PER_SECOND;

export interface NamedRun {
  readonly name: string;
  readonly data: RunData;
}

export interface RunChoice {
  /** The name of every run in the files. They are numbered from 1. */
  readonly offered: readonly string[];
  readonly chosen: readonly (NamedRun & { readonly number: number })[];
}

/** Each start that reached idle, and each further profile that was run without a stop. */
function turbineRuns(file: RunData): { span: Span; litAt: number }[] {
  const ofEach = [...file.turbineLinks.keys()].map((number) => {
    const attempts = findAttempts(file.series(signalOf(number, 'state')), file.whole);
    return attempts.flatMap(({ from, to, run, stoppedAt = to }, index) => {
      if (!run) return [];
      const lastStop = attempts[index - 1]?.stoppedAt ?? -Infinity;
      const profiles = file
        .eventsOf(['turbine'], { from: Math.max(from - LEAD_IN, lastStop), to: stoppedAt })
        .filter(({ text }) => text.startsWith(PROFILE_STARTED))
        .map(({ at }) => at);
      // Twin engines begin their profiles together, and that is one run.
      const again = profiles.filter((at, place) => at - (profiles[place - 1] ?? at) > LEAD_IN);
      // The end of the run before is left out, but a start is known only by a sample from before it.
      const first = Math.max(0, from - LEAD_IN, Math.min(lastStop + RUN_DOWN, from - 1));
      return [first, ...again].map((start, place) => ({
        span: { from: start, to: again[place] ?? Math.min(to, stoppedAt + RUN_DOWN) },
        litAt: Math.max(start, run.from),
      }));
    });
  });
  return ofEach.sort((a, b) => b.length - a.length)[0] ?? [];
}

/** A recording lasts for as long as Crosscheck does, so one file may hold a whole day on the bench. */
function runsIn(file: RunData): NamedRun[] {
  const name = basename(file.log.path);
  const found = turbineRuns(file);
  if (found.length < 2) return [{ name, data: file }];
  return found.map(({ span, litAt }, index) => ({
    name: `${name}, run ${index + 1} of ${found.length}, at ${clockTime(span.from)}`,
    data: file.part(span, litAt),
  }));
}

/** With no numbers given, it is every run if they fit. Otherwise it is the last of each file, or a lone file's last few. */
export function chooseRuns(files: readonly RunData[], numbers?: readonly number[]): RunChoice {
  const byFile = files.map(runsIn);
  const all = byFile.flat();
  if (all.length < 2)
    throw new InputError(`${all[0]?.name ?? 'The file'} holds one run, so a second file is needed`);
  const standard =
    all.length > MAX_COMPARED_RUNS && files.length > 1
      ? byFile.flatMap((own) => own.slice(-1))
      : all.slice(-MAX_COMPARED_RUNS);
  const chosen = (numbers ?? standard.map((run) => all.indexOf(run) + 1)).map((number) => {
    const run = all[number - 1];
    if (!run) throw new InputError(`there is no run ${number}, only 1 to ${all.length}`);
    return { ...run, number };
  });
  return { offered: all.map(({ name }) => name), chosen };
}
