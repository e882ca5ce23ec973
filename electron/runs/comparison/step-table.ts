import { runLetter } from '#shared/ipc/comparison';
import { formatNumber } from '#shared/signals/units';
import { remark, table, type Column, type Content } from '../report/html';
import { steadyValue, type ComparedEngine, type Measure, type SteadyStep } from './measures';

/** Steps whose speeds differ by no more than this share are the same step. */
const SAME_SPEED = 0.02;

interface MatchedStep {
  readonly rpm: number;
  readonly byRun: (SteadyStep | undefined)[];
}

/** By speed and in order, and not by number, so that a step which one run skipped does not shift the rest. */
function matchSteps(runs: ComparedEngine['steps']): MatchedStep[] {
  const rows: MatchedStep[] = [];
  for (const [run, steps] of runs.entries()) {
    for (const step of steps) {
      const off = ({ rpm }: MatchedStep): number => Math.abs(rpm - step.rpm);
      let [row] = rows
        .filter((each) => !each.byRun[run] && off(each) <= SAME_SPEED * each.rpm)
        .sort((a, b) => off(a) - off(b));
      if (!row) rows.push((row = { rpm: step.rpm, byRun: [] }));
      row.byRun[run] = step;
    }
  }
  return rows;
}

function columnsOf(measure: Measure): Column<MatchedStep>[] {
  const { symbol: unit, step } = measure.unit;
  const value = ({ byRun }: MatchedStep, run: number): number => steadyValue(measure, run, byRun[run]);
  const figure = (shown: number): string => (Number.isFinite(shown) ? formatNumber(shown, step) : '');
  const signed = (text: string): string => (Number(text) > 0 ? `+${text}` : text);
  const runs = [...measure.sources.keys()];
  return [
    ...runs.map((run) => ({
      heading: runLetter(run),
      unit,
      cell: (row: MatchedStep) => {
        const text = figure(value(row, run));
        return text && (row.byRun[run]?.settled ? text : `${text} *`);
      },
    })),
    ...runs.slice(1).map((run) => ({
      heading: `${runLetter(run)} − A`,
      unit,
      cell: (row: MatchedStep) => signed(figure(value(row, run) - value(row, 0))),
    })),
  ];
}

/** A table for each measure: its steady value at each step of each run, and the differences from the first. */
export function stepTables({ steps, measures }: ComparedEngine, channels: readonly Measure[]): Content {
  const rows = matchSteps(steps);
  return [
    steps.map((own, run) => own.length === 0 && remark(`Run ${runLetter(run)} has no steps.`)),
    rows.length > 0 &&
      remark(
        `Steps are paired by speed, within ${100 * SAME_SPEED} %. Figures are the steady means of each run's own report. An asterisk means that the speed had not settled, and a dash that the run lacks the step or the value.`,
      ),
    [...measures, ...channels].map((measure) =>
      table<MatchedStep>(
        measure.title,
        rows,
        [
          { heading: 'Step', cell: (_, index) => index + 1 },
          { heading: 'Setting', unit: 'rpm', cell: ({ rpm }) => formatNumber(rpm, 10) },
          ...columnsOf(measure),
        ],
        measure.notes.join(' '),
      ),
    ),
  ];
}
