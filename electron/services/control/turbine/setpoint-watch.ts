import { isRpm, type Demand } from '#shared/ipc/turbine';
import type { FieldName } from '#shared/protocols/jetcat/index';
import type { EngineHost } from './host';
import type { Observer } from './observer';

/** How long a demand may still show in the setpoint. The captured ECU lagged by one report, then ramped. */
const LAG_MS = 1500;
/** A setpoint that is on its way somewhere moves within this time. */
const STALL_MS = 1000;
/** Two reports, so that a gap in them ages nothing. */
const REPORTS_MS = 250;
const SAME_RPM = 200;
const SAME_PERCENT = 0.5;
/** Near idle half a percent of thrust is a sixth of the rpm range, so a share of the demand serves, down to one reported step. */
const SAME_LOW_THRUST = { share: 0.2, least: 0.101 };
/** The ECU gives its setpoint as a percent of its own range, so these mark its clamp. */
const FLOOR_PERCENT = 0.05;
const CEILING_PERCENT = 99;
/** How far the ECU's range may lie inside the data sheet's, where it sends no percent. */
const RANGE_MARGIN = 0.1;

interface Shaft {
  readonly rpm: FieldName;
  readonly percent: FieldName;
}
const FIRST: Shaft = { rpm: 'rpmSetpoint', percent: 'setpointPercent' };
const SECOND: Shaft = { rpm: 'shaftSetpoint', percent: 'shaftSetpointPercent' };

const shaftOf = ({ name }: Demand): Shaft => (name === 'rpm' || name === 'thrust' ? FIRST : SECOND);
const isSame = (a: Demand, b: Demand): boolean => a.name === b.name && a.value === b.value;

function toleranceOf({ name, value }: Demand): number {
  if (isRpm(name)) return SAME_RPM;
  const { share, least } = SAME_LOW_THRUST;
  return name === 'thrust' ? Math.min(SAME_PERCENT, Math.max(least, value * share)) : SAME_PERCENT;
}

/**
 * Tells the ECU's own lag, ramp and clamp from somebody else's hand. A setpoint of ours moves only towards a recent
 * demand, and rests only among them or at the end of the ECU's range.
 */
export class SetpointWatch {
  /** Time for which the ECU has been heard. */
  private clock = 0;
  private reportedAt: number;
  /** The demands that may be in force, in the order sent. */
  private recent: { readonly demand: Demand; at: number }[] = [];
  private lastRpm: number | undefined;
  private movedAt = -Infinity;
  private explainedAt = 0;
  private settled = false;
  /** The way that the setpoint was already going when the engine was taken over, or 0. */
  private drift = 0;
  private driftsUntil = LAG_MS;

  constructor(
    private readonly host: EngineHost,
    private readonly observer: Observer,
  ) {
    this.reportedAt = host.now();
  }

  sent(demand: Demand): void {
    const last = this.recent.at(-1);
    if (last && isSame(last.demand, demand)) return;
    if (last) last.at = this.clock;
    this.recent.push({ demand, at: this.clock });
    this.settled = false;
  }

  /** A setpoint on its way to the last controller's demand goes on until ours has had time to show. */
  adopted(demand: Demand): void {
    const change = this.observer.setpointChange;
    this.drift = Math.abs(change) > SAME_RPM ? Math.sign(change) : 0;
    this.sent(demand);
  }

  /** Whether the reported setpoint has caught up with this demand, and so gives it in other units. */
  hasReached(demand: Demand): boolean {
    return this.isOnly(demand) && this.clock - this.movedAt >= REPORTS_MS;
  }

  /** Judges one report. `answered` is the last demand that the ECU is known to have had. */
  isOurs(answered: Demand | undefined): boolean {
    this.age(answered);
    const latest = this.recent.at(-1)?.demand;
    const rpm = latest && this.comparableRpm(shaftOf(latest));
    if (!latest || rpm === undefined) {
      this.lastRpm = undefined;
      this.explainedAt = this.clock;
      this.settled = false;
      return true;
    }
    this.lastRpm ??= rpm;
    const change = rpm - this.lastRpm;
    if (!answered && this.clock <= LAG_MS) this.driftsUntil = this.clock + LAG_MS;
    if (this.clock > this.driftsUntil || change * this.drift < -SAME_RPM) this.drift = 0;
    // It may rest where it drifted to until our demand has had time to show, and no longer.
    if (this.drift !== 0)
      this.explainedAt = Math.max(this.explainedAt, Math.min(this.clock, this.driftsUntil - STALL_MS));
    if (Math.abs(change) <= SAME_RPM) return this.mayRest(latest, rpm);

    const unprompted = this.settled && this.isOnly(latest);
    this.settled = false;
    this.lastRpm = rpm;
    this.movedAt = this.explainedAt = this.clock;
    if (this.drift !== 0) return true;
    const cause = this.recent.findIndex(({ demand }) => this.draws(demand, change > 0 ? 1 : -1));
    // The ECU is past every demand before that one, so none of them can excuse a turn back.
    if (cause > 0) this.recent = this.recent.slice(cause);
    return !unprompted && cause >= 0;
  }

  /** The last demand sent, and the last that is known to have arrived, never grow old. */
  private age(answered: Demand | undefined): void {
    this.clock += Math.min(REPORTS_MS, this.host.now() - this.reportedAt);
    this.reportedAt = this.host.now();
    const arrived = answered && this.recent.findLast(({ demand }) => isSame(demand, answered));
    for (const each of [arrived, this.recent.at(-1)]) if (each) each.at = this.clock;
    this.recent = this.recent.filter(({ at }) => this.clock - at <= LAG_MS);
  }

  private isOnly(demand: Demand): boolean {
    return this.recent.every((each) => isSame(each.demand, demand));
  }

  /** In a start the ECU sets its own setpoint, and so does the second shaft's governor for the first shaft. */
  private comparableRpm(shaft: Shaft): number | undefined {
    const comparable =
      this.observer.phase === 'running' && this.recent.every(({ demand }) => shaftOf(demand) === shaft);
    return comparable ? this.observer.value(shaft.rpm) : undefined;
  }

  private mayRest(latest: Demand, rpm: number): boolean {
    const sides = this.recent.map(({ demand }) => this.sideOf(demand));
    const notTooLow = sides.some((side) => side <= 0) || this.isAtCeiling(shaftOf(latest), rpm);
    const notTooHigh = sides.some((side) => side >= 0) || this.isAtFloor(shaftOf(latest), rpm);
    if (notTooLow && notTooHigh) {
      this.explainedAt = this.clock;
      this.settled = this.isOnly(latest) && this.clock - Math.max(0, this.movedAt) >= STALL_MS;
    }
    return this.clock - this.explainedAt < STALL_MS;
  }

  /** Whether a demand could have drawn the setpoint this way, to where it now is. */
  private draws(demand: Demand, direction: 1 | -1): boolean {
    // The percent reads 0 for thousands of rpm above idle, so it would hide a rise.
    if (demand.name === 'thrust' && demand.value === 0) return direction < 0;
    return this.sideOf(demand) !== -direction;
  }

  /** 1 for a demand above the setpoint, -1 for one below, and 0 where no difference can be seen. */
  private sideOf(demand: Demand): number {
    const { rpm, percent } = shaftOf(demand);
    const field = isRpm(demand.name) ? rpm : percent;
    const difference = demand.value - (this.observer.value(field) ?? demand.value);
    return Math.abs(difference) <= toleranceOf(demand) ? 0 : Math.sign(difference);
  }

  private isAtCeiling(shaft: Shaft, rpm: number): boolean {
    const percent = this.observer.value(shaft.percent);
    const { rated, maxRpm } = this.host.spec();
    return percent === undefined ? !rated || rpm >= maxRpm * (1 - RANGE_MARGIN) : percent >= CEILING_PERCENT;
  }

  private isAtFloor(shaft: Shaft, rpm: number): boolean {
    const percent = this.observer.value(shaft.percent);
    const { rated, idleRpm } = this.host.spec();
    return percent === undefined ? !rated || rpm <= idleRpm * (1 + RANGE_MARGIN) : percent <= FLOOR_PERCENT;
  }
}
