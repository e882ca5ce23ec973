// Puts what has changed in an engine into words. These are observations, and name no cause.
import type { EngineHealth, Finding, HealthPlot } from '#shared/ipc/logbook';
import { formatNumber, shownUnit, toUnit, type UnitChoices } from '#shared/signals/units';
import {
  compare,
  findDeparture,
  flightsBefore,
  flightsWith,
  meanOver,
  RULES,
  type Departure,
  type Flight,
} from './departures';
import type { Outing } from './histories';
import { CONDITION_WORDS, measuresOf, type Measure } from './measures';
import { groupBy, known, sumOf } from './records';

const PLOTTED_FLIGHTS = 100;

/** A fault recurs if it came in `times` of the last `among` runs, and in one of the last `lately`. */
const RECURRING = { times: 3, among: 10, lately: 3 };

interface Judged {
  readonly measure: Measure;
  readonly flights: readonly Flight[];
  readonly isJudged: boolean;
  readonly departure: Departure | undefined;
}

export const isoOf = (epochMs: number | null): string | null =>
  epochMs === null ? null : new Date(epochMs).toISOString().replace(/\.\d+/, '');

const dayOf = ({ run }: Outing): string => isoOf(run.startMs)?.slice(0, 10) ?? 'an unknown date';

const listed = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);

export function healthOf(engine: string, history: readonly Outing[], units: UnitChoices): EngineHealth {
  const outings = history.slice(-PLOTTED_FLIGHTS - RULES.span);
  const { id = '', kind = 'piston' } = outings.at(-1)?.engine ?? {};
  const latest = outings.findLast((outing) =>
    outing.engine.samples.some((sample) => 'egt1' in sample || 'cht1' in sample),
  );
  const noun = kind === 'piston' ? 'flights' : 'runs';
  const judged = withoutEchoes(
    measuresOf(kind, latest?.engine.samples ?? []).flatMap((measure): Judged | [] => {
      const flights = flightsWith(measure, outings);
      if (flights.length === 0) return [];
      const found = findDeparture(measure, flights);
      return {
        measure,
        flights,
        isJudged: found !== 'unjudged',
        departure: typeof found === 'string' ? undefined : found,
      };
    }),
  );
  const findings = [
    ...judged.flatMap((each) =>
      each.departure
        ? { signal: `${id}.${each.measure.name}`, ...describe(each, each.departure, noun, units) }
        : [],
    ),
    ...recurringFaults(outings).map((fault) => ({ signal: `${id}.faults`, ...fault })),
  ];
  return {
    engine,
    summary: summarise(judged, noun),
    findings: findings.map((finding) => ({ ...finding, engine })),
    plots: judged.map((each) => plotOf(id, each)),
  };
}

/** One hot cylinder makes each of the others look cooler against the rest. That is not reported again. */
function withoutEchoes(all: readonly Judged[]): Judged[] {
  const sizeOf = ({ departure }: Judged): number => Math.abs(departure?.size ?? 0);
  const moved = new Map<string, number>();
  const echoes = new Set<Judged>();
  for (const each of [...all].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    const { measure, departure } = each;
    const { bank, floor } = measure;
    if (!bank || !departure || bank.size < 3) continue;
    const others = moved.get(bank.probe) ?? 0;
    const own = departure.size + others / (bank.size - 1);
    if (own * Math.sign(departure.size) > floor) moved.set(bank.probe, others + own);
    else echoes.add(each);
  }
  return all.map((each) => (echoes.has(each) ? { ...each, departure: undefined } : each));
}

type Words = Omit<Finding, 'signal' | 'engine'>;

function describe(
  { measure, flights }: Judged,
  departure: Departure,
  noun: string,
  units: UnitChoices,
): Words {
  const { label, quantity, words, bank, like } = measure;
  const { first, baseline, comparisons, size } = departure;
  const unit = shownUnit(quantity, units);
  const figure = (held: number): string =>
    (bank && held > 0 ? '+' : '') + formatNumber(toUnit(held, unit), unit.step);
  const amount = `${formatNumber(Math.abs(size) * unit.factor, unit.step)} ${unit.symbol}`;
  const count = comparisons.length;
  const span = `for the last ${count} ${first + count < flights.length ? 'comparable ' : ''}${noun}`;
  const usual = sumOf(comparisons, (each) => each.usual) / count;
  const since = flights[first];
  const conditions = Object.keys(like).filter((name) =>
    since?.observations.some(({ sample }) => name in sample),
  );
  return {
    text: `${label} has ${words[0] === 'hotter' ? 'run' : 'been'} ${amount} ${words[size > 0 ? 0 : 1]} than usual ${bank ? 'against the others ' : ''}${span}`,
    evidence: [
      since && `It began on ${dayOf(since.outing)}, at ${since.outing.hours.toFixed(1)} h.`,
      `The latest ${noun} gave ${listed(comparisons.slice(-5).map(({ value }) => figure(value)))} ${unit.symbol}.`,
      `The ${baseline.length} before the change gave ${figure(usual)} ${unit.symbol}`,
      `at like ${listed(conditions.map((name) => CONDITION_WORDS[name] ?? name)) || 'conditions'}.`,
    ].join(' '),
    flights: count,
    departure: known(size) ?? 0,
  };
}

function recurringFaults(outings: readonly Outing[]): Words[] {
  const recent = outings.slice(-RECURRING.among);
  const cases = recent.flatMap((outing) => outing.engine.faults.map((fault) => ({ fault, outing })));
  return [...groupBy(cases, ({ fault }) => fault)]
    .filter(([, same]) => same.length >= RECURRING.times)
    .filter(([fault]) => recent.slice(-RECURRING.lately).some(({ engine }) => engine.faults.includes(fault)))
    .map(([fault, same]) => ({
      text: `"${fault}" has come in ${same.length} of the last ${recent.length} runs`,
      evidence: `It came on ${listed([...new Set(same.map(({ outing }) => dayOf(outing)))])}.`,
      flights: same.length,
    }));
}

function summarise(all: readonly Judged[], noun: string): string {
  const most = Math.max(0, ...all.map(({ flights }) => flights.length));
  const waiting = all.filter(({ isJudged }) => !isJudged).map(({ measure }) => measure.label);
  if (waiting.length === all.length)
    return `Too few ${noun} to tell: it takes ${RULES.leastBaseline + RULES.lasting} with steady running in like conditions, and ${most} so far had steady running.`;
  return [
    `${most} ${noun} with steady running were compared.`,
    all.every(({ departure }) => !departure) && 'No lasting change was found.',
    waiting.length > 0 && `Too few ${noun} in like conditions to tell for: ${waiting.join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function plotOf(id: string, { measure, flights, departure }: Judged): HealthPlot {
  const { name, label, quantity, bank } = measure;
  const change = departure?.first ?? flights.length;
  const skipped = Math.max(0, flights.length - PLOTTED_FLIGHTS);
  const points = flights.slice(skipped).map((flight, index) => {
    const comparison = compare(measure, flight, flightsBefore(flights, Math.min(skipped + index, change)));
    return {
      start: isoOf(flight.outing.run.startMs),
      hours: flight.outing.hours,
      value: known(comparison?.value ?? meanOver(flight.observations, ({ value }) => value)) ?? 0,
      usual: known(comparison?.usual ?? NaN),
    };
  });
  const title = bank ? `${label} against the others` : label;
  return { signal: `${id}.${name}`, label: title, quantity, points, departed: flights.length - change };
}
