import { STEP_MS, type MonitorContext } from '../monitor';
import type { Board } from '../board';
import type { FlightSections } from './options';

/** More than any taxiing needs, on a geared engine. */
const FLYING_RPM = 4000;
/** In L/h, and more than any run-up of such an engine burns. */
const FLYING_FLOW = 14;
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
  /** The engines known to be so small that fuel flow can stand in for a tachometer. Others may idle at that flow. */
  private readonly small: readonly Readonly<Record<'rpm' | 'flow', string>>[];

  constructor(private readonly context: MonitorContext<Pick<FlightSections, 'engines'>>) {
    this.small = context.config.engines.flatMap(({ preset }, index) =>
      preset === 'other' || preset === 'auto'
        ? []
        : { rpm: `engine${index + 1}.rpm`, flow: `engine${index + 1}.fuelFlow` },
    );
    this.state = context.state('flight.signs', { climb: 0 });
  }

  get changesHeight(): boolean {
    return Math.abs(this.state.climb) > FLYING_CLIMB;
  }

  get hasPower(): boolean {
    const { board } = this.context;
    return (
      hasFlyingPower(board) ||
      this.small.some(
        ({ rpm, flow }) => board.get(rpm).value === null && (board.get(flow).value ?? 0) > FLYING_FLOW,
      )
    );
  }

  /** An aircraft stays up by power or by giving up height, so in flight one of the two shows. */
  get keepsFlying(): boolean {
    return this.changesHeight || this.hasPower;
  }

  step(): void {
    const sent = this.context.board.get('flight.verticalSpeed').value ?? 0;
    const climb = Math.max(-MOST_CLIMB, Math.min(MOST_CLIMB, sent));
    this.state.climb += (climb - this.state.climb) * CLIMB_SMOOTHING;
  }
}
