import { STEP_MS, type MonitorContext } from '../monitor';
import type { Board } from '../board';

/** More than any taxiing needs, on a geared engine. */
const FLYING_RPM = 4000;
/** About 300 ft/min, which no slope of an airfield keeps up. */
const FLYING_CLIMB = 1.5;
/** A new baro setting looks like a leap, so no one sample may count for more than this. */
const MOST_CLIMB = 4;
const CLIMB_SMOOTHING = STEP_MS / 5000;

export function hasFlyingPower(board: Board): boolean {
  return ['engine1.rpm', 'engine2.rpm'].some((rpm) => (board.get(rpm).value ?? 0) > FLYING_RPM);
}

/** What tells of flight when the speeds cannot be trusted to. */
export class OtherSigns {
  private readonly state: { climb: number };

  constructor(private readonly context: MonitorContext) {
    this.state = context.state('flight.signs', { climb: 0 });
  }

  get changesHeight(): boolean {
    return Math.abs(this.state.climb) > FLYING_CLIMB;
  }

  /** An aircraft stays up by power or by giving up height, so in flight one of the two shows. */
  get keepsFlying(): boolean {
    return this.changesHeight || hasFlyingPower(this.context.board);
  }

  step(): void {
    const sent = this.context.board.get('flight.verticalSpeed').value ?? 0;
    const climb = Math.max(-MOST_CLIMB, Math.min(MOST_CLIMB, sent));
    this.state.climb += (climb - this.state.climb) * CLIMB_SMOOTHING;
  }
}
