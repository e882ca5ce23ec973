import { phaseOf, type Phase } from '#shared/protocols/jetcat/states';
import { SAMPLES_PER_SECOND, secondsIn, type Series, type Span } from './series';

/** From leaving Off until the next attempt begins, or the file ends. */
export interface Attempt extends Span {
  /** Missing when the engine was already running as the file began. */
  readonly start: Span | undefined;
  /** The file holds the start from its beginning, so its times mean something. */
  readonly seenFromOff: boolean;
  readonly run: Span | undefined;
  /** Where the ECU began to stop or went off, if the file holds that. */
  readonly stoppedAt: number | undefined;
}

export function findAttempts(state: Series, whole: Span): Attempt[] {
  const attempts: { -readonly [Key in keyof Attempt]: Attempt[Key] }[] = [];
  let before: Phase | undefined;
  for (const { key: phase, from, to } of state.spells(whole, phaseOf)) {
    if (phase === 'unknown') continue;
    const lit = phase === 'starting' || phase === 'running';
    let attempt = attempts.at(-1);
    if (lit && (!attempt || attempt.stoppedAt !== undefined)) {
      if (attempt) attempt.to = from;
      const seenFromOff = before !== undefined;
      attempt = { from, to: whole.to, start: undefined, seenFromOff, run: undefined, stoppedAt: undefined };
      attempts.push(attempt);
    }
    before = phase;
    if (!attempt) continue;
    if (!lit) attempt.stoppedAt ??= from;
    else if (phase === 'running' || attempt.run) attempt.run = { from: attempt.run?.from ?? from, to };
    else attempt.start = { from: attempt.from, to };
  }
  return attempts;
}

/** A spell at one setpoint, and how the engine got there from the one before. */
export interface Step extends Span {
  readonly setpoint: number;
  /** The end of the spell, over which the steady figures are taken. */
  readonly steady: Span;
  readonly settled: boolean;
  readonly response: StepResponse | undefined;
}

/** Times are in seconds from the moment that the setpoint began to move. NaN means never. */
export interface StepResponse {
  readonly at: number;
  readonly fromRpm: number;
  readonly rampS: number;
  readonly delayS: number;
  readonly riseS: number;
  readonly settlingS: number;
  readonly overshootPercent: number;
}

export const STEP_RULES = {
  minHoldS: 2,
  /** Of the setpoint: how far it may wander within one step. */
  setpointBand: 0.005,
  /** Of the setpoint: how far the rpm may move in the steady part. */
  steadyBand: 0.01,
  /** Of the change: how near its target the rpm must stay to have settled. */
  settlingBand: 0.05,
  /** Of the setpoint: a smaller change is lost in the governor's own hunting. */
  minChange: 0.02,
  maxSteadyS: 30,
} as const;

export function findSteps(setpoints: Series, rpm: Series, run: Span): Step[] {
  return setpoints.plateaus(run, STEP_RULES.setpointBand, STEP_RULES.minHoldS).map((hold, index, holds) => {
    const length = Math.min(Math.ceil((hold.to - hold.from) / 3), STEP_RULES.maxSteadyS * SAMPLES_PER_SECOND);
    const steady = { from: hold.to - length, to: hold.to };
    const setpoint = setpoints.at(Math.floor((hold.from + hold.to) / 2));
    const { min, max } = rpm.summary(steady);
    const previous = holds[index - 1];
    const response = previous && responseTo(setpoint, rpm, previous.to, hold);
    return { ...hold, setpoint, steady, settled: max - min <= STEP_RULES.steadyBand * setpoint, response };
  });
}

function responseTo(target: number, rpm: Series, at: number, hold: Span): StepResponse | undefined {
  const fromRpm = rpm.at(at - 1);
  if (!(Math.abs(target - fromRpm) >= STEP_RULES.minChange * target)) return undefined;
  const span = { from: at, to: hold.to };
  const progress = (value: number): number => (value - fromRpm) / (target - fromRpm);
  const secondsTo = (to: number): number => secondsIn({ from: at, to });
  const reach = (part: number): number => secondsTo(rpm.find(span, (value) => progress(value) >= part));

  const last = rpm.spells(span, (value) => Math.abs(progress(value) - 1) <= STEP_RULES.settlingBand).at(-1);
  const { min, max } = rpm.summary(span);
  return {
    at,
    fromRpm,
    rampS: secondsTo(hold.from),
    delayS: reach(0.1),
    riseS: reach(0.9) - reach(0.1),
    settlingS: last?.key ? secondsTo(last.from) : NaN,
    overshootPercent: 100 * Math.max(0, progress(min) - 1, progress(max) - 1),
  };
}
