import { degraded, ok } from '../../signals/reading';
import { KNOT } from '../../signals/units';
import { STEP_MS, type MonitorContext } from '../monitor';
import { firstValid } from './fallback';
import type { FlightPart } from './part';

/** Long enough that a stall or a bounce is not a landing. */
const LANDING_MS = 5000;
const LANDING_SPEED_SHARE = 0.75;

interface PhaseState {
  airborne: boolean | null;
  slowForMs: number;
  flownMs: number;
}

/** Whether the aircraft is flying, and for how long. Interlocks rest on it, so any one sign of flight is enough. */
export function phase(context: MonitorContext): FlightPart {
  const { board } = context;
  const state = context.state<PhaseState>('flight.phase', { airborne: null, slowForMs: 0, flownMs: 0 });

  /** `undefined` when nothing on the bus can tell. */
  function seemsToFly(): boolean | undefined {
    const flyingSpeed = context.config.flight.airborneKt * KNOT * (state.airborne ? LANDING_SPEED_SHARE : 1);
    const flag = board.get('kanardia.flying').value;
    const speeds = [board.get('flight.ias').value, board.get('flight.groundSpeed').value];
    if (flag === null && speeds.every((speed) => speed === null)) return undefined;
    return flag === 1 || speeds.some((speed) => speed !== null && speed > flyingSpeed);
  }

  return {
    resolve(set) {
      if (state.airborne === null) return;
      const counted = degraded(Math.floor(state.flownMs / 1000), 'counted here');
      // Losing the bus does not land the aircraft.
      const reading = seemsToFly() === undefined ? degraded : ok;
      set('flight.airborne', reading(Number(state.airborne), state.airborne ? 'airborne' : 'on the ground'));
      set('flight.time', firstValid(board.get('kanardia.flightTime'), counted));
    },
    step() {
      const flying = seemsToFly();
      state.slowForMs = flying === false ? state.slowForMs + STEP_MS : 0;
      if (state.airborne) state.flownMs += STEP_MS;
      // The count carries on from the bus's figure if that is lost.
      const sent = board.get('kanardia.flightTime').value;
      if (sent !== null) state.flownMs = sent * 1000;
      if (flying === undefined) return;
      const airborne = flying || (state.airborne === true && state.slowForMs < LANDING_MS);
      if (airborne && !state.airborne) state.flownMs = 0;
      if (state.airborne !== null && airborne !== state.airborne)
        context.log(airborne ? { kind: 'takeoff', text: 'Take-off' } : { kind: 'landing', text: 'Landing' });
      state.airborne = airborne;
    },
  };
}
