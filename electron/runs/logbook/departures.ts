// The statistics of health: what is usual for an engine, and whether it has left that for good.
import type { Outing } from './histories';
import type { Measure } from './measures';
import { sumOf, type Sample } from './records';

export const RULES = {
  /** A departure must last for this many flights. */
  lasting: 3,
  /** A sample is compared only if this many earlier flights met its conditions. */
  leastBaseline: 3,
  /** The most flights on either side of a change. */
  span: 30,
  /** How many standard deviations of the baseline's own scatter a departure must exceed. */
  sigmas: 2.5,
  /** By how much of that a drift must grow from flight to flight. */
  growth: 0.25,
};

const HALF_WAY = 0.5;

/** Turns a median absolute deviation into a standard deviation. */
const MAD_TO_SIGMA = 1.4826;

interface Observation {
  readonly sample: Sample;
  readonly value: number;
}

/** A flight that gave a measure. */
export interface Flight {
  readonly outing: Outing;
  readonly observations: readonly Observation[];
}

export interface Comparison {
  readonly value: number;
  readonly usual: number;
  readonly scatter: number;
}

export interface Departure {
  /** Where it begins among the flights. */
  readonly first: number;
  readonly baseline: readonly Flight[];
  /** One for each flight since then that had its like. */
  readonly comparisons: readonly Comparison[];
  readonly size: number;
}

function median(values: readonly number[]): number {
  const sorted = values.slice().sort((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

export function flightsWith(measure: Measure, outings: readonly Outing[]): Flight[] {
  return outings.flatMap((outing) => {
    const observations = outing.engine.samples.flatMap((sample) => {
      const value = measure.read(sample);
      return value === undefined ? [] : { sample, value };
    });
    return observations.length > 0 ? { outing, observations } : [];
  });
}

/** Up to 1 for samples that are alike. A condition that neither has does not part them. */
function unlikeness({ like }: Measure, a: Sample, b: Sample): number {
  let most = 0;
  for (const name in like) {
    const [first, second] = [a[name], b[name]];
    if (first === undefined && second === undefined) continue;
    if (first === undefined || second === undefined) return Infinity;
    most = Math.max(most, Math.abs(first - second) / ((like[name] ?? 0) * (name === 'rpm' ? first : 1)));
  }
  return most;
}

export function meanOver<Item extends Observation>(
  items: readonly Item[],
  figure: (item: Item) => number,
): number {
  const weight = ({ sample }: Item): number => sample.seconds ?? 1;
  return sumOf(items, (item) => weight(item) * figure(item)) / sumOf(items, weight);
}

/** Sets each of a flight's samples beside the one most like it in each flight of the baseline. */
export function compare(
  measure: Measure,
  flight: Flight,
  baseline: readonly Flight[],
): Comparison | undefined {
  const matched = flight.observations.flatMap((own) => {
    const likes = baseline.flatMap(({ observations }) => {
      let [nearest, least]: [number | undefined, number] = [undefined, 1];
      for (const { sample, value } of observations) {
        const distance = unlikeness(measure, own.sample, sample);
        if (distance <= least) [nearest, least] = [value, distance];
      }
      return nearest ?? [];
    });
    if (likes.length < RULES.leastBaseline) return [];
    const usual = median(likes);
    return { ...own, usual, scatter: MAD_TO_SIGMA * median(likes.map((like) => Math.abs(like - usual))) };
  });
  if (matched.length === 0) return undefined;
  return {
    value: meanOver(matched, ({ value }) => value),
    usual: meanOver(matched, ({ usual }) => usual),
    scatter: meanOver(matched, ({ scatter }) => scatter),
  };
}

export const flightsBefore = (flights: readonly Flight[], index: number): Flight[] =>
  flights.slice(Math.max(0, index - RULES.span), index);

/** Beyond 1 or -1, it is outside the usual scatter. */
function reachOf({ floor, share = 0 }: Measure, { value, usual, scatter }: Comparison): number {
  return (value - usual) / Math.max(floor, share * Math.abs(usual), RULES.sigmas * scatter);
}

/**
 * The longest stretch up to the latest flight in which every flight lies on the same side of what was usual
 * before it. Failing that, a drift that has grown with every flight, from half-way out of the scatter to well
 * outside it. `unjudged` means that too few flights could be compared.
 */
export function findDeparture(measure: Measure, flights: readonly Flight[]): Departure | 'none' | 'unjudged' {
  let outcome: Departure | 'none' | 'unjudged' = 'unjudged';
  for (
    let first = Math.max(RULES.leastBaseline, flights.length - RULES.span);
    first <= flights.length - RULES.lasting;
    first++
  ) {
    const baseline = flightsBefore(flights, first);
    const [opening, ...later] = flights.slice(first);
    const began = opening && compare(measure, opening, baseline);
    if (!began || (outcome !== 'unjudged' && Math.abs(reachOf(measure, began)) <= HALF_WAY)) continue;
    const comparisons = [began, ...later.flatMap((flight) => compare(measure, flight, baseline) ?? [])];
    if (comparisons.length < RULES.lasting) continue;
    if (outcome === 'unjudged') outcome = 'none';
    const size = sumOf(comparisons, ({ value, usual }) => value - usual) / comparisons.length;
    const reaches = comparisons.map((each) => Math.sign(size) * reachOf(measure, each));
    const least = Math.min(...reaches);
    const grows = reaches.every((reach, index) => reach > (reaches[index - 1] ?? 0) + RULES.growth);
    if (least > 1) return { first, baseline, comparisons, size };
    if (grows && least > HALF_WAY && median(reaches) > 1) outcome = { first, baseline, comparisons, size };
  }
  return outcome;
}
