import type { PistonSpec } from '#shared/monitor/engine/messages';
import { PRESETS } from '#shared/monitor/engine/presets';
import { chart } from './chart';
import { extremes } from './extremes';
import { figures, remark, section, table, type Column, type Content } from './html';
import { clockTime, timeColumn, type PlacedEvent, type RunData } from './run-data';
import { lengthOf, type Span } from './series';

export const STEADY = { band: 0.02, minSeconds: 30 };

const PLOTS: readonly (readonly [title: string, names: string])[] = [
  ['Engine speed', 'rpm'],
  ['Manifold pressure', 'manifoldPressure'],
  ['Oil pressure', 'oilPressure'],
  ['Oil and coolant temperature', '(oil|coolant)Temperature'],
  ['EGT', 'egt\\d'],
  ['CHT', 'cht\\d'],
  ['Fuel flow', 'fuelFlow'],
  ['Voltage', '(ecuV|v)oltage'],
];

const RANGED =
  'rpm|manifoldPressure|oilPressure|(oil|coolant|manifold)Temperature|[ec][gh]t(\\d|Split)|fuel(Flow|Pressure)|(ecuV|v)oltage';

export function pistonSection(run: RunData, { engine: number, preset, guessed }: PistonSpec): Content {
  const signal = (name: string): string => `engine${number}.${name}`;
  const matching = (names: string): string[] => run.signals(new RegExp(`^engine${number}\\.(${names})$`));
  if (matching(RANGED).length === 0) return false;

  const runs = run
    .series(signal('running'))
    .spells(run.whole, Boolean)
    .filter(({ key }) => key);
  const of = (name: string, figure: 'max' | 'mean' | 'total', span: Span = run.whole): number =>
    run.series(signal(name)).summary(span)[figure];
  const column = (heading: string, name: string, figure: 'max' | 'mean'): Column<Span> =>
    run.column(heading, run.unitOf(signal(name)), (span) => of(name, figure, span));
  const laneChecks = run
    .eventsOf(['laneCheck'])
    .filter(({ data }) => ((data ?? {}) as { engine?: unknown }).engine === number);

  return section(
    run.pistonEngines.length > 1 ? `Engine ${number}` : 'Engine',
    figures([
      ['Run time', clockTime(lengthOf(runs))],
      ['Peak speed', run.figureWithUnit('rpm', of('rpm', 'max'))],
      ['Peak EGT', run.figureWithUnit('temperature', of('egtPeak', 'max'))],
      ['Peak oil', run.figureWithUnit('temperature', of('oilTemperature', 'max'))],
      ['Fuel used', run.figureWithUnit('volume', of('fuelFlow', 'total'))],
      ['Hours at the end', run.figureWithUnit('hours', of('hours', 'max'))],
    ]),
    remark(
      `Limits start from the ${PRESETS[preset].title} preset${guessed ? ', guessed from the bus' : ''}. The aircraft's handbook governs.`,
    ),
    PLOTS.map(([title, names]) => chart(run, { title, signals: matching(names) })),
    table<Span>('Runs', runs, [
      { heading: 'Run', cell: (_, index) => index + 1 },
      timeColumn('From', ({ from }) => from),
      timeColumn('Lasted', ({ from, to }) => to - from),
      column('Peak speed', 'rpm', 'max'),
      column('Peak EGT', 'egtPeak', 'max'),
      column('Peak oil', 'oilTemperature', 'max'),
      run.column('Fuel', 'volume', (span) => of('fuelFlow', 'total', span)),
      {
        heading: 'End',
        words: true,
        cell: ({ to }) =>
          run.series(signal('running')).at(to) === 0 ? 'Stopped' : 'Running as the data ends',
      },
    ]),
    table<PlacedEvent>('Lane checks', laneChecks, [
      timeColumn('At', ({ at }) => at),
      { heading: 'Result', words: true, cell: ({ text }) => text },
    ]),
    table<Span>(
      'Steady state at each power setting',
      runs.flatMap((span) => run.series(signal('rpm')).plateaus(span, STEADY.band, STEADY.minSeconds)),
      [
        timeColumn('At', ({ from }) => from),
        timeColumn('Held', ({ from, to }) => to - from),
        column('Speed', 'rpm', 'mean'),
        column('Manifold', 'manifoldPressure', 'mean'),
        column('Fuel flow', 'fuelFlow', 'mean'),
        column('Hottest EGT', 'egtPeak', 'mean'),
        column('Oil', 'oilPressure', 'mean'),
        column('Oil', 'oilTemperature', 'mean'),
        column('Coolant', 'coolantTemperature', 'mean'),
      ],
      `Means over each spell of ${STEADY.minSeconds} s or more in which the speed moved by ${100 * STEADY.band} % or less.`,
    ),
    extremes(run, 'Range while running', matching(RANGED), runs),
  );
}
