import { z } from 'zod';
import { ENGINE_MAXIMA, laneCheckSchema } from '#shared/ipc/logbook';
import type { RunData } from '../report/run-data';
import { SAMPLES_PER_SECOND, secondsIn, type Series, type Span } from '../report/series';
import { findAttempts } from '../report/turbine-runs';
import { known, knownOnly, sumOf, type EngineRun, type Part } from './records';
import { cruiseSamples, laneCheckSamples, turbineSamples } from './samples';

/** An engine that catches and dies at once has not run. */
const SHORTEST_RUN_S = 5;

/** How long a device may take to be heard after the data begins, or to lapse before it ends. */
export const EDGE = 15 * SAMPLES_PER_SECOND;

/** One engine through one session. */
export interface EngineSession {
  /** When it was lit. */
  readonly spans: readonly Span[];
  /** A pause of up to this many seconds does not end an entry. */
  readonly pauseS: number;
  /** Its figures over a part that it ran in. */
  figures(part: Span, flights: readonly Span[]): EngineRun;
}

export const within = <Item extends Span>(spans: readonly Item[], part: Span): Item[] =>
  spans
    .filter(({ from, to }) => from < part.to && to > part.from)
    .map((span) => ({ ...span, from: Math.max(span.from, part.from), to: Math.min(span.to, part.to) }));

/** A state outlives the data that it rests on, so each span is cut back to its last evidence. */
export function whileHeard(spans: readonly Span[], ...evidence: Series[]): Span[] {
  return spans.flatMap(({ from, to }) => {
    while (to > from && evidence.every((series) => Number.isNaN(series.at(to - 1)))) to--;
    return to > from ? { from, to } : [];
  });
}

const whileTrue = (series: Series, span: Span): Span[] =>
  series.spells(span, Boolean).filter(({ key }) => key);

export function laneChecksIn(run: RunData, part: Span): Part['laneChecks'] {
  return run.eventsOf(['laneCheck'], part).flatMap(({ data }) => laneCheckSchema.safeParse(data).data ?? []);
}

function commonFigures(run: RunData, id: string, part: Span): Pick<EngineRun, 'id' | 'maxima' | 'fuelUsedL'> {
  const highest = (name: string): number =>
    run.series(run.has(`${id}.${name}Peak`) ? `${id}.${name}Peak` : `${id}.${name}`).summary(part).max;
  return {
    id,
    maxima: knownOnly(Object.keys(ENGINE_MAXIMA).map((name) => [name, highest(name)])),
    fuelUsedL: known(run.series(`${id}.fuelFlow`).summary(part).total),
  };
}

const eventData = z.object({ engine: z.number().optional(), id: z.string().optional() }).catch({});

export function pistonSession(run: RunData, number: number, session: Span, meter: Series): EngineSession {
  const id = `engine${number}`;
  const rpm = run.series(`${id}.rpm`);
  const spans = whileHeard(whileTrue(run.series(`${id}.running`), session), rpm).filter(
    (span) => secondsIn(span) >= SHORTEST_RUN_S,
  );
  return {
    spans,
    pauseS: 30,
    figures(part, flights) {
      const runs = within(spans, part);
      const faults = run
        .eventsOf(['fault'], { from: part.from - EDGE, to: part.to })
        .filter(({ data }) => eventData.parse(data).engine === number);
      // An engine monitor by itself has no airspeed, and judges flight by the power.
      const aloft = run.has('flight.airborne') ? flights : whileTrue(run.series(`${id}.inFlight`), part);
      return {
        ...commonFigures(run, id, part),
        name: `Engine ${number}`,
        kind: 'piston',
        starts: runs.length,
        foundRunning:
          rpm.at(rpm.find(session, (value) => value >= 0)) > 0 && runs[0]?.from === spans[0]?.from,
        runS: sumOf(runs, secondsIn),
        hours: known(meter.summary(part).max),
        faults: [...new Set(faults.map(({ text }) => text.replace(/^Engine \d+, /, '')))],
        samples: [
          ...cruiseSamples(run, id, aloft),
          ...laneCheckSamples(laneChecksIn(run, part).filter(({ engine }) => engine === number)),
        ],
      };
    },
  };
}

export function turbineSession(run: RunData, number: number, session: Span): EngineSession {
  const id = `jetcat${number}`;
  const attempts = findAttempts(run.series(`${id}.state`), session).map((attempt) => ({
    ...attempt,
    to: (attempt.run ?? attempt.start ?? attempt).to,
  }));
  return {
    spans: attempts,
    pauseS: 600,
    figures(part) {
      const own = within(attempts, part);
      // The reason for a shutdown comes after it.
      const afterwards = { from: part.from, to: Math.min(part.to + EDGE, session.to) };
      const alerts = run
        .eventsOf(['alert'], afterwards)
        .filter(({ level, data }) => level !== 'advisory' && eventData.parse(data).id?.startsWith(`${id}.`));
      const aborted = own.some(({ run: running, stoppedAt }) => !running && stoppedAt !== undefined);
      return {
        ...commonFigures(run, id, part),
        maxima: commonFigures(run, id, afterwards).maxima,
        name: run.turbineSpec(number).name,
        kind: 'turbine',
        starts: own.length,
        foundRunning: own[0]?.seenFromOff === false,
        runS: sumOf(own, (attempt) => (attempt.run ? secondsIn(attempt.run) : 0)),
        hours: known(run.series(`${id}.totalRunTime`).summary(afterwards).max),
        faults: [...new Set([...(aborted ? ['Start aborted'] : []), ...alerts.map(({ text }) => text)])],
        samples: turbineSamples(run, id, own),
      };
    },
  };
}
