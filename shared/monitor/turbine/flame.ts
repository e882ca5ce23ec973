import { signalOf, type FieldName, type Phase } from '../../protocols/jetcat/index';
import type { Board } from '../board';
import { STEP_MS } from '../monitor';
import type { History, Turbine } from './turbine';

/** A governed engine never sags to this share of a speed that it has reached and is still asked for. */
const RUN_DOWN_SHARE = 0.75;

/** No exhaust is outside this range, so a probe that says so has failed. */
export const POSSIBLE_EGT = { min: -80, max: 1400 };
/** Far below the exhaust of any engine that burns. The real P300 idles at about 500 °C. */
export const COLD_EGT = 150;
const HOT_EGT = 300;
/** A rotor takes longer to run down to this than its exhaust takes to cool. */
const STANDING_RPM = 1000;
/** A rotor would have burst long before this many times its rated speed. */
const IMPOSSIBLE_SPEED = 1.5;
/** A real speed wanders. One that has not for this long, or that failed this lately, proves nothing. */
const DOUBT_MS = 2000;
/** A speed that stands for this long has been sent more than once. */
const SAMPLE_MS = 500;
/** An exhaust that has been at the first of these and falls below the second is cooler than any idle. */
const BURNING_EGT = 480;
const COOLING_EGT = 435;

export function rpmFailedLately({ now }: Board, { rpmFailedAt, rpmFailedMs = 0 }: History): boolean {
  return rpmFailedMs > SAMPLE_MS && now - (rpmFailedAt ?? -Infinity) < DOUBT_MS;
}

/** The speed that two samples in a row bear out, so that a spike is not taken as a speed that was reached. */
function confirmedRpm({ now }: Board, history: History, rpm: number): number {
  const last = history.lastRpm;
  if (last?.value === rpm) return now - last.since >= SAMPLE_MS ? rpm : 0;
  history.lastRpm = { value: rpm, since: now };
  return Math.min(rpm, last?.value ?? 0);
}

/** With no speed to go by, an exhaust that cools is the only sign of a flame-out. */
function hasCooledUnseen(board: Board, history: History, egt: number): boolean {
  history.wasBurning ||= egt > BURNING_EGT;
  const isFrozen = board.now - (history.lastRpm?.since ?? board.now) >= DOUBT_MS;
  // A probe that fails drops straight to cold.
  const isCooling = egt < COOLING_EGT && (egt > COLD_EGT || history.runningDown === true);
  return history.wasBurning && isCooling && (isFrozen || rpmFailedLately(board, history));
}

/** Follows whether a running engine still burns. Its ECU stays in Run for some seconds after the flame has gone. */
export function followFlame(board: Board, { number, spec }: Turbine, history: History, phase: Phase): void {
  const value = (field: FieldName): number | null => board.get(signalOf(number, field)).value;
  if (phase === 'starting')
    Object.assign(history, { reachedRpm: 0, runningDown: false, hasBurnt: false, wasBurning: false });
  if (phase !== 'running') return;

  const rpm = value('rpm');
  const isHot = (value('egt') ?? 0) > HOT_EGT;
  const isGoverned = (value('rpmSetpoint') ?? 0) > 0 && (rpm ?? 0) > spec.idleRpm * RUN_DOWN_SHARE;
  history.hasBurnt ||= isHot || isGoverned;
  if (rpm === null) return;
  history.askedRpm = Math.max(value('rpmSetpoint') ?? 0, spec.idleRpm);
  history.reachedRpm = Math.min(
    Math.max(history.reachedRpm ?? 0, confirmedRpm(board, history, rpm)),
    history.askedRpm,
  );
  history.rpmFailed = (isHot && rpm < STANDING_RPM) || rpm > spec.maxRpm * IMPOSSIBLE_SPEED;
  if (history.rpmFailed) {
    const isAfresh = board.now - (history.rpmFailedAt ?? -Infinity) >= DOUBT_MS;
    history.rpmFailedMs = (isAfresh ? 0 : (history.rpmFailedMs ?? 0)) + STEP_MS;
    history.rpmFailedAt = board.now;
  }
  history.runningDown =
    hasCooledUnseen(board, history, value('egt') ?? 0) ||
    (!history.rpmFailed && rpm < history.reachedRpm * RUN_DOWN_SHARE);
}
