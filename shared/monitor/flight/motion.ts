import { resetLoadPeaks } from '../../ipc/flight';
import { toDegrees, wrap180 } from '../../signals/angles';
import { derive, ok, UNAVAILABLE } from '../../signals/reading';
import { STANDARD_GRAVITY } from '../../signals/units';
import type { MonitorContext } from '../monitor';
import { asFallback, firstValid, within } from './fallback';
import type { FlightPart } from './part';

const MAX_ACCELERATION = 30 * STANDARD_GRAVITY;

/** A real ball flails near zero g. This one is held as if by half a g at least. */
const LEAST_BALL_WEIGHT = STANDARD_GRAVITY / 2;

/** Attitude, turn rate, the slip ball and the g-meter. */
export function motion(context: MonitorContext): FlightPart {
  const { board } = context;
  const right = context.config.flight.lateralAcceleration === 'right' ? 1 : -1;
  const up = context.config.flight.normalAcceleration === 'up' ? 1 : -1;
  const peaks = context.state<{ min: number | null; max: number | null }>('flight.peaks', {
    min: null,
    max: null,
  });
  context.on(resetLoadPeaks, () => {
    peaks.min = peaks.max = board.get('flight.load').value;
  });

  return {
    resolve(set) {
      // Half an attitude is no attitude.
      const attitude = [
        within(board.get('kanardia.pitch'), -91, 91),
        within(board.get('kanardia.roll'), -361, 361),
      ] as const;
      set(
        'flight.pitch',
        derive(attitude, (pitch) => pitch),
      );
      set(
        'flight.roll',
        derive(attitude, (_pitch, roll) => wrap180(roll)),
      );

      const yawRate = asFallback(board.get('kanardia.yawRate'), 'yaw rate');
      set('flight.turnRate', firstValid(board.get('kanardia.headingRate'), yawRate));

      const normal = within(board.get('kanardia.normalAcceleration'), -MAX_ACCELERATION, MAX_ACCELERATION);
      set(
        'flight.load',
        derive([normal], (acceleration) => acceleration * up),
      );
      set('flight.loadMin', peaks.min === null ? UNAVAILABLE : ok(peaks.min));
      set('flight.loadMax', peaks.max === null ? UNAVAILABLE : ok(peaks.max));

      // The ball is left behind by a sideways push, so it moves against the acceleration.
      const weight = Math.max(Math.abs(normal.value ?? STANDARD_GRAVITY), LEAST_BALL_WEIGHT);
      set(
        'flight.slip',
        derive([board.get('kanardia.lateralAcceleration')], (lateral) =>
          toDegrees(Math.atan2(-lateral * right, weight)),
        ),
      );
    },
    step() {
      const { value } = board.get('flight.load');
      if (value === null) return;
      peaks.min = Math.min(peaks.min ?? value, value);
      peaks.max = Math.max(peaks.max ?? value, value);
    },
  };
}
