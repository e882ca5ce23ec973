import { toDegrees, wrap180 } from '../../signals/angles';
import { derive, ok, UNAVAILABLE } from '../../signals/reading';
import { STANDARD_GRAVITY } from '../../signals/units';
import type { MonitorContext } from '../monitor';
import { asFallback, firstValid } from './fallback';
import { resetLoadPeaks } from './messages';
import type { FlightPart } from './part';

/** A real ball flails near zero g. This one is held as if by half a g at least. */
const LEAST_BALL_WEIGHT = STANDARD_GRAVITY / 2;

/** Attitude, turn rate, the slip ball and the g-meter. */
export function motion(context: MonitorContext): FlightPart {
  const { board, roles } = context;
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
      const attitude = [roles.get('pitch'), roles.get('roll')] as const;
      set(
        'flight.pitch',
        derive(attitude, (pitch) => pitch),
      );
      set(
        'flight.roll',
        derive(attitude, (_pitch, roll) => wrap180(roll)),
      );

      set('flight.turnRate', firstValid(roles.get('turnRate'), asFallback(roles.get('yawRate'), 'yaw rate')));

      const normal = roles.get('normalAcceleration');
      set('flight.load', normal);
      set('flight.loadMin', peaks.min === null ? UNAVAILABLE : ok(peaks.min));
      set('flight.loadMax', peaks.max === null ? UNAVAILABLE : ok(peaks.max));

      // The ball is left behind by a sideways push, so it moves against the acceleration.
      const weight = Math.max(Math.abs(normal.value ?? STANDARD_GRAVITY), LEAST_BALL_WEIGHT);
      const ball = derive([roles.get('lateralAcceleration')], (right) =>
        toDegrees(Math.atan2(-right, weight)),
      );
      set('flight.slip', firstValid(roles.get('slip'), ball));
    },
    step() {
      const { value } = board.get('flight.load');
      if (value === null) return;
      peaks.min = Math.min(peaks.min ?? value, value);
      peaks.max = Math.max(peaks.max ?? value, value);
    },
  };
}
