// What is kept of a run for judging the engine's health.
import type { LaneCheckResult } from '#shared/monitor/engine/messages';
import type { RunData } from '../report/run-data';
import { SAMPLES_PER_SECOND, secondsIn, type Span } from '../report/series';
import type { Attempt } from '../report/turbine-runs';
import { groupBy, knownOnly, sumOf, type Sample } from './records';

const CRUISE = {
  windowS: 20,
  /** Temperatures are still settling from the take-off. */
  afterTakeOffS: 120,
  rpmBand: 0.04,
  manifoldBandHpa: 70,
  verticalSpeed: 1.5,
  /** Of the flight's highest rpm. */
  leastPower: 0.65,
  leastS: 60,
};

const TURBINE = { rpmBand: 0.02, heldS: 6 };

/** The settings that were held longest are kept. */
const MOST_SETTINGS = 8;

const CRUISE_VALUES =
  'rpm|manifoldPressure|oilPressure|oilTemperature|coolantTemperature|fuelFlow|voltage|ecuVoltage|(egt|cht)\\d+';

const rpmStep = (rpm: number, share: number): number => Math.round(Math.log(rpm) / share);

/** One sample for each setting, with each value's mean over the spans that had it. */
function bySetting(
  run: RunData,
  signals: readonly string[],
  spans: readonly Span[],
  settingOf: (span: Span) => string,
): Sample[] {
  return [...groupBy(spans, settingOf).values()]
    .map((held) => ({ held, seconds: sumOf(held, secondsIn) }))
    .sort((a, b) => b.seconds - a.seconds)
    .slice(0, MOST_SETTINGS)
    .map(({ held, seconds }) =>
      knownOnly([
        ['seconds', seconds],
        ...signals.map(
          (signal) => [signal.replace(/.*\./, ''), run.series(signal).summary(...held).mean] as const,
        ),
      ]),
    );
}

export function cruiseSamples(run: RunData, engine: string, flights: readonly Span[]): Sample[] {
  const of = (name: string, span: Span): { min: number; mean: number; max: number } =>
    run.series(`${engine}.${name}`).summary(span);
  const length = CRUISE.windowS * SAMPLES_PER_SECOND;
  const windows: Span[] = [];
  for (const flight of flights) {
    const leastRpm = CRUISE.leastPower * of('rpm', flight).max;
    const first = flight.from + CRUISE.afterTakeOffS * SAMPLES_PER_SECOND;
    for (let from = first; from + length <= flight.to; from += length) {
      // The power must have been steady through the window before as well.
      const settled = { from: from - length, to: from + length };
      const [rpm, manifold] = [of('rpm', settled), of('manifoldPressure', settled)];
      const climb = run.series('flight.verticalSpeed').summary(settled).mean;
      const isUnsteady =
        manifold.max - manifold.min > CRUISE.manifoldBandHpa || Math.abs(climb) > CRUISE.verticalSpeed;
      if (rpm.min > leastRpm && rpm.max - rpm.min <= CRUISE.rpmBand * rpm.mean && !isUnsteady)
        windows.push({ from, to: from + length });
    }
  }
  if (sumOf(windows, secondsIn) < CRUISE.leastS) return [];
  const signals = [...run.signals(new RegExp(`^${engine}\\.(${CRUISE_VALUES})$`)), 'flight.oat'];
  return bySetting(run, signals, windows, (span) =>
    [
      rpmStep(of('rpm', span).mean, CRUISE.rpmBand),
      Math.round(of('manifoldPressure', span).mean / CRUISE.manifoldBandHpa),
      Math.round(of('oilTemperature', span).mean / 5),
    ].join(),
  );
}

export function laneCheckSamples(checks: readonly Omit<LaneCheckResult, 'engine' | 'passed'>[]): Sample[] {
  return checks
    .filter(({ verdict }) => verdict !== 'void')
    .map(({ lane, beforeRpm, changeRpm }) => ({
      seconds: 1,
      rpm: beforeRpm,
      [`${lane}.drop`]: 0 - changeRpm,
    }));
}

export function turbineSamples(run: RunData, turbine: string, attempts: readonly Attempt[]): Sample[] {
  const [rpm, egt] = [run.series(`${turbine}.rpm`), run.series(`${turbine}.egt`)];
  const starts = attempts.flatMap(({ start, seenFromOff, run: running }): Sample[] =>
    start && running && seenFromOff
      ? [
          knownOnly([
            ['seconds', 1],
            ['egtBefore', egt.at(start.from)],
            ['timeToIdle', secondsIn({ from: start.from, to: running.from })],
            ['startEgt', egt.summary(start).max],
          ]),
        ]
      : [],
  );
  // EGT lags, so only the second half of each hold counts.
  const holds = attempts
    .flatMap((attempt) => (attempt.run ? rpm.plateaus(attempt.run, TURBINE.rpmBand, TURBINE.heldS) : []))
    .map(({ from, to }) => ({ from: Math.floor((from + to) / 2), to }));
  const signals = ['rpm', 'egt', 'pumpVoltage'].map((name) => `${turbine}.${name}`);
  const settingOf = (span: Span): string => String(rpmStep(rpm.summary(span).mean, TURBINE.rpmBand));
  return [...starts, ...bySetting(run, signals, holds, settingOf)];
}
