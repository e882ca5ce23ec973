import { chart } from './chart';
import { extremes } from './extremes';
import { figures, remark, section, table, type Content } from './html';
import { clockTime, timeColumn, type RunData } from './run-data';
import { lengthOf, type Span } from './series';

const PLOTS: readonly (readonly [title: string, ...names: string[]])[] = [
  ['Altitude', 'altitude'],
  ['Speed', 'ias', 'groundSpeed'],
  ['Vertical speed', 'verticalSpeed'],
  ['Attitude', 'pitch', 'roll'],
  ['Load factor', 'load'],
];

const RANGED = [
  'ias',
  'tas',
  'groundSpeed',
  'altitude',
  'densityAltitude',
  'verticalSpeed',
  'pitch',
  'roll',
  'load',
  'oat',
  'carbonMonoxide',
];

const signal = (name: string): string => `flight.${name}`;

export function flightSection(run: RunData): Content {
  if (!PLOTS.some(([, ...names]) => names.some((name) => run.has(signal(name))))) return false;
  const airborne = run.series(signal('airborne'));
  const flights = airborne.spells(run.whole, Boolean).filter(({ key }) => key);
  if (flights.length === 0 && run.has(signal('airborne')))
    return remark('The aircraft stayed on the ground.');
  const spells = flights.map((flight) => ({ ...flight, label: 'Airborne' }));
  const peak = (name: string, span: Span = run.whole): number => run.series(signal(name)).summary(span).max;
  const metres = (...spans: Span[]): number =>
    run.series(signal('groundSpeed')).summary(...spans).total * 3600;
  const fuel = (span: Span): number => run.series('fuel.flow').summary(span).total;

  return section(
    'Flight',
    figures([
      ['Airborne', clockTime(lengthOf(flights))],
      ['Landings', String(run.eventsOf(['landing']).length)],
      ['Distance', run.figureWithUnit('distance', metres(...flights))],
      ['Highest', run.figureWithUnit('altitude', peak('altitude'))],
      ['Fastest', run.figureWithUnit('speed', peak('ias'))],
      ['Fuel at the end', run.figureWithUnit('volume', run.series('fuel.remaining').at(run.whole.to - 1))],
    ]),
    PLOTS.map(([title, ...names]) => chart(run, { title, signals: names.map(signal), spells })),
    table<Span>('Flights', flights, [
      {
        heading: 'Take-off',
        cell: ({ from }) => (airborne.at(from - 1) === 0 ? clockTime(from) : 'Before this file'),
      },
      { heading: 'Landing', cell: ({ to }) => (airborne.at(to) === 0 ? clockTime(to) : 'After this file') },
      timeColumn('Airborne', ({ from, to }) => to - from),
      run.column('Distance', 'distance', metres),
      run.column('Highest', 'altitude', (span) => peak('altitude', span)),
      run.column('Fastest', 'speed', (span) => peak('ias', span)),
      run.column('Fuel', 'volume', fuel),
    ]),
    extremes(run, 'Range while airborne', RANGED.map(signal), flights),
  );
}
