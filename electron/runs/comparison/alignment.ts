import { UsageError } from '#shared/errors';
import { signalOf } from '#shared/protocols/jetcat/index';
import type { RunData } from '../report/run-data';
import { findAttempts } from '../report/turbine-runs';

export interface AlignmentPoint {
  /** As `--align` takes it. */
  readonly id: string;
  readonly label: string;
  readonly at: number;
}

export function checkAlignment(id: string | undefined): void {
  if (id !== undefined && !/^(start|file|mark:.+|step:[1-9]\d*)$/s.test(id))
    throw new UsageError(`cannot align on "${id}"; use start, file, mark:TEXT or step:NUMBER`);
}

/** The first start that is seen from its beginning. One that reached idle goes before one that was aborted. */
function engineStart(run: RunData): number | undefined {
  const attempts = [...run.turbineLinks.keys()]
    .flatMap((number) => findAttempts(run.series(signalOf(number, 'state')), run.whole))
    .filter(({ seenFromOff }) => seenFromOff)
    .sort((a, b) => a.from - b.from);
  const pistonStarts = run.pistonEngines
    .flatMap(({ engine }) => run.series(`engine${engine}.running`).spells(run.whole, Boolean).slice(1))
    .filter(({ key }) => key)
    .sort((a, b) => a.from - b.from);
  return (attempts.find((attempt) => attempt.run) ?? attempts[0] ?? pistonStarts[0])?.from;
}

/** Every moment of a run that it can be aligned on. */
export function alignmentPoints(run: RunData): AlignmentPoint[] {
  const start = engineStart(run);
  return [
    ...(start === undefined ? [] : [{ id: 'start', label: 'Engine start', at: start }]),
    { id: 'file', label: 'Start of file', at: 0 },
    ...run.eventsOf(['mark']).map(({ text, at }) => ({ id: `mark:${text}`, label: `Mark: ${text}`, at })),
    ...run.eventsOf(['profileStep']).map(({ text, at }, index) => ({
      id: `step:${index + 1}`,
      label: `Profile step ${index + 1}: ${text}`,
      at,
    })),
  ];
}
