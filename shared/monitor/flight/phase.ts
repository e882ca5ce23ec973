import { degraded, ok } from '../../signals/reading';
import { KNOT } from '../../signals/units';
import { STEP_MS, type MonitorContext } from '../monitor';
import { firstValid } from './fallback';
import type { FlightSections } from './options';
import type { FlightPart } from './part';
import type { OtherSigns } from './signs';

/** How long a sign of flight must last, by what the other speed says of it. One GPS report lives for 3 s. */
const TAKEOFF_MS = { confirmed: 1000, alone: 4000, contradicted: 8000 };
/** Outlasts the climb that is worked out from a leap in GPS height, or from a turn of the baro knob. */
const HEIGHT_LEAP_MS = 20_000;
/** A receiver that is first heard later than this has just found its fix, and its first speeds may be wild. */
const FIRST_FIX_MS = 2000;
/** Long enough that a stall or a bounce is not a landing. */
const LANDING_MS = 5000;
/** The only speed there is reads nothing, as a failed sensor does too. */
const DOUBTFUL_LANDING_MS = 30_000;
/** Evidence for a change is forgotten in this time. */
const FORGET_MS = 4000;
const LANDING_SPEED_SHARE = 0.75;
const STANDSTILL = 3 * KNOT;

/** What the sensors say now, and for how long they must say it to be believed. */
interface Verdict {
  readonly flying: boolean;
  readonly afterMs: number;
}

interface PhaseState {
  airborne: boolean | null;
  flownMs: number;
  /** The evidence against the present belief, which changes at 1. */
  doubt?: number;
  doubtSince?: number;
  /** The run began with a sign of flight that has yet to last. */
  presumed?: boolean;
  /** That sign came from a new GPS fix alone, so it is not acted on until it has lasted. */
  fromNewFix?: boolean;
  lastSignAt?: number;
}

/** Whether the aircraft is flying, and for how long. */
export function phase(context: MonitorContext<FlightSections>, signs: OtherSigns): FlightPart {
  const { board, roles } = context;
  const state = context.state<PhaseState>('flight.phase', { airborne: null, flownMs: 0 });
  const takeoffSpeed = context.config.flight.airborneKt * KNOT;

  /** `undefined` when nothing on the bus can tell. */
  function verdict(): Verdict | undefined {
    const flag = roles.get('flying').value;
    // The flag is a judgement that its sender has already waited for.
    if (flag === 1) return { flying: true, afterMs: STEP_MS };
    const speeds = ['flight.ias', 'flight.groundSpeed'].flatMap((signal) => board.get(signal).value ?? []);
    if (speeds.length === 0) return flag === null ? undefined : { flying: false, afterMs: LANDING_MS };

    const aloft = state.airborne === true && !state.presumed;
    const [slowest, fastest] = [Math.min(...speeds), Math.max(...speeds)];
    const alone = speeds.length === 1;
    if (fastest > takeoffSpeed * (aloft ? LANDING_SPEED_SHARE : 1)) {
      const support = alone ? 'alone' : slowest > takeoffSpeed / 2 ? 'confirmed' : 'contradicted';
      return { flying: true, afterMs: TAKEOFF_MS[support] };
    }
    // One speed that reads nothing while the other shows movement may have failed, and so is no second witness.
    const mayBeAlone = alone || (slowest < STANDSTILL && fastest >= STANDSTILL);
    if (aloft && mayBeAlone && signs.keepsFlying) return { flying: true, afterMs: TAKEOFF_MS.contradicted };
    if (alone && signs.changesHeight) {
      const mayBeLeap = board.get('flight.verticalSpeed').status !== 'ok' && !signs.hasPower;
      return { flying: true, afterMs: mayBeLeap ? HEIGHT_LEAP_MS : TAKEOFF_MS.contradicted };
    }
    return { flying: false, afterMs: alone && fastest < STANDSTILL ? DOUBTFUL_LANDING_MS : LANDING_MS };
  }

  function weigh({ flying, afterMs }: Verdict): void {
    if (state.airborne === null) {
      const fromNewFix = board.now > FIRST_FIX_MS && board.get('flight.ias').value === null;
      Object.assign(state, { airborne: flying, presumed: flying, fromNewFix });
    }
    if (state.presumed && !flying) Object.assign(state, { airborne: false, presumed: false, flownMs: 0 });

    const isNews = state.presumed === true || flying !== state.airborne;
    if (!state.doubt) state.doubtSince = board.now;
    state.doubt = Math.max(0, (state.doubt ?? 0) + STEP_MS / (isNews ? afterMs : -FORGET_MS));
    if (state.doubt < 1) return;
    if (!state.presumed) {
      if (flying) state.flownMs = board.now - (state.doubtSince ?? board.now);
      context.log(flying ? { kind: 'takeoff', text: 'Take-off' } : { kind: 'landing', text: 'Landing' });
    }
    Object.assign(state, { airborne: flying, presumed: false, doubt: 0 });
  }

  return {
    resolve(set) {
      if (state.airborne === null) return;
      const counted = degraded(Math.floor(state.flownMs / 1000), 'counted here');
      // Losing the bus does not land the aircraft.
      const reading = verdict() ? ok : degraded;
      if (!(state.presumed && state.fromNewFix))
        set(
          'flight.airborne',
          reading(Number(state.airborne), state.airborne ? 'airborne' : 'on the ground'),
        );
      // Interlocks cannot wait for a sign to last.
      const hadSign = board.now - (state.lastSignAt ?? -Infinity) <= LANDING_MS;
      set('flight.mayBeAirborne', reading(Number(state.airborne || hadSign)));
      set('flight.time', firstValid(roles.get('flightTime'), counted));
    },
    step() {
      if (state.airborne) state.flownMs += STEP_MS;
      // The count carries on from the bus's figure if that is lost.
      const sent = roles.get('flightTime').value;
      if (sent !== null) state.flownMs = sent * 1000;

      const now = verdict();
      if (now) weigh(now);
      // A sign that was the last word before the bus fell silent stands until the bus says otherwise.
      if (now ? now.flying : state.lastSignAt === board.now - STEP_MS) state.lastSignAt = board.now;
    },
  };
}
