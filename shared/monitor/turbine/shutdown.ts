import { isCommandedOff, mayBeLit, phaseOf, signalOf } from '../../protocols/jetcat/index';
import { KNOT } from '../../signals/units';
import type { MonitorContext } from '../monitor';
import { followFlame, rpmFailedLately } from './flame';
import { TURBINE_MODELS, type TurbineSections } from './options';
import type { History, Turbine } from './turbine';

/** An ECU that sends its reason does so once a second. */
const REASON_MS = 2500;
/** While we control an engine we send to it several times a second. */
const COMMANDING_MS = 3000;
/** An operator brings an engine back to idle, or near it, before stopping it. */
const NEAR_IDLE = 1.3;
const HIGHEST_IDLE = Math.max(...Object.values(TURBINE_MODELS).map(({ idleRpm }) => idleRpm));

/** Judges a stop that has just happened by what message 1 showed before it. */
function seemsUnasked(
  { board, config }: MonitorContext<TurbineSections>,
  turbine: Turbine,
  history: History,
): boolean {
  const { number, link, spec } = turbine;
  if (history.inStart) return false;
  if (history.runningDown) return true;
  // Turbine control knows which stops are its own, and tells of the others.
  if (board.now - (board.links[link]?.sentAt ?? -Infinity) < COMMANDING_MS) return false;
  // No ECU keeps an engine running without its speed.
  if (rpmFailedLately(board, history)) return true;
  const flying =
    board.get('flight.airborne').value === 1 ||
    (board.get(signalOf(number, 'airspeed')).value ?? 0) > config.flight.airborneKt * KNOT;
  return flying || (history.askedRpm ?? 0) > NEAR_IDLE * (spec.rated ? spec.idleRpm : HIGHEST_IDLE);
}

/** Follows one engine's state. True if it has just learnt of a shutdown that nobody asked for. */
export function follow(
  context: MonitorContext<TurbineSections>,
  turbine: Turbine,
  history: History,
): boolean {
  const { board } = context;
  const { value: state } = board.get(signalOf(turbine.number, 'state'));
  if (state === null) return false;
  const phase = phaseOf(state);
  followFlame(board, turbine, history, phase);
  if (mayBeLit(phase)) {
    Object.assign(history, { lit: true, inStart: phase === 'starting', wentOutAt: null, fault: null });
    return false;
  }
  if (history.lit) {
    const unasked = seemsUnasked(context, turbine, history);
    Object.assign(history, { lit: false, wentOutAt: board.now, unasked, reachedRpm: 0 });
  }
  if (history.wentOutAt === null) return false;

  // A reason from before it went out is the previous run's.
  const reason = board.source(signalOf(turbine.number, 'offCondition'));
  const code = reason && reason.at > history.wentOutAt ? reason.reading.value : null;
  if (code !== null) {
    const fault = isCommandedOff(code) ? null : { code, inStart: history.inStart };
    Object.assign(history, { wentOutAt: null, runningDown: false, fault });
    return fault !== null;
  }
  if (!history.unasked || (reason && board.now - history.wentOutAt < REASON_MS)) return false;
  Object.assign(history, { unasked: false, fault: { code: null, inStart: false } });
  return true;
}
