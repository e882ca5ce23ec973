import { KNOT } from '#shared/signals/units';
import { chart } from './chart';
import { extremes } from './extremes';
import { figures, remark, section, table, type Content } from './html';
import { clockTime, timeColumn, type RunData } from './run-data';
import { lengthOf, SAMPLES_PER_SECOND, type Span } from './series';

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

/** A speed that fell earlier than this before the landing was a failed sensor, and no touchdown. */
const LONGEST_ROLL = 60 * SAMPLES_PER_SECOND;

/** A landing is believed only well into the roll, and is dated from when flying speed was lost. */
function touchdown(run: RunData, { from, to }: Span): number {
  if (run.series(signal('airborne')).at(to) !== 0) return to;
  const roll = { from: Math.max(from, to - LONGEST_ROLL), to };
  const flyingSpeed = run.config.flight.airborneKt * KNOT;
  const lastFast = (name: string): number | undefined =>
    run
      .series(signal(name))
      .spells(roll, (speed) => speed > flyingSpeed)
      .findLast(({ key }) => key)?.to;
  return lastFast('ias') ?? lastFast('groundSpeed') ?? to;
}

export interface FlightSpan extends Span {
  /** When it was believed to be over, which is some way into the landing roll. */
  readonly endsAt: number;
}

export function flightsOf(run: RunData): FlightSpan[] {
  // A take-off is believed only once its signs have lasted, and is dated from the first of them.
  const signs = run.series(signal('mayBeAirborne')).spells(run.whole, Boolean);
  return run
    .series(signal('airborne'))
    .spells(run.whole, Boolean)
    .filter(({ key }) => key)
    .map((flight, index, all) => {
      const first = signs.find(({ key, to }) => key && to > flight.from)?.from ?? flight.from;
      return {
        from: first > (all[index - 1]?.to ?? -1) ? Math.min(first, flight.from) : flight.from,
        to: touchdown(run, flight),
        endsAt: flight.to,
      };
    });
}

export function flightSection(run: RunData, track: Content): Content {
  if (!PLOTS.some(([, ...names]) => names.some((name) => run.has(signal(name))))) return false;
  const airborne = run.series(signal('airborne'));
  const flights = flightsOf(run);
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
    track,
    PLOTS.map(([title, ...names]) => chart(run, { title, signals: names.map(signal), spells })),
    table<FlightSpan>('Flights', flights, [
      {
        heading: 'Take-off',
        cell: ({ from }) => (airborne.at(from - 1) === 0 ? clockTime(from) : 'Before this file'),
      },
      {
        heading: 'Landing',
        cell: ({ to, endsAt }) => (airborne.at(endsAt) === 0 ? clockTime(to) : 'After this file'),
      },
      timeColumn('Airborne', ({ from, to }) => to - from),
      run.column('Distance', 'distance', metres),
      run.column('Highest', 'altitude', (span) => peak('altitude', span)),
      run.column('Fastest', 'speed', (span) => peak('ias', span)),
      run.column('Fuel', 'volume', fuel),
    ]),
    extremes(run, 'Range while airborne', RANGED.map(signal), flights),
  );
}
