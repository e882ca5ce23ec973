import { demandRange, IDLE, isRpm, STANDING_FIELDS, type Demand, type RunStatus } from '#shared/ipc/turbine';
import type { EngineSpec } from '#shared/monitor/turbine/options';
import type { EcuCommand } from '#shared/protocols/jetcat/index';
import { BEAT_MS, type EngineHost } from './host';
import type { Observer } from './observer';
import type { SetpointWatch } from './setpoint-watch';

/** An estimate may lie above the engine by this share of its range, so a fall begins that much below it. */
const ESTIMATE_MARGIN = 0.1;
/** Idle as a share of the maximum rpm. The data sheets give 0.27 to 0.33. */
const USUAL_IDLE = 0.32;

/** By the captured ECU's law: percent is cubic in rpm above idle. Nothing is known of the second shaft's but idle. */
function estimate(demand: Demand, name: Demand['name'], spec: EngineSpec): number | undefined {
  const { idleRpm, maxRpm, rated } = spec;
  if (demand.name === IDLE.name && demand.value === IDLE.value) return demandRange(name, spec)[0];
  if (!rated) return undefined;
  if (demand.name === 'thrust' && name === 'rpm')
    return idleRpm + (maxRpm - idleRpm) * Math.cbrt(demand.value / 100);
  if (demand.name === 'rpm' && name === 'thrust')
    return 100 * Math.max(0, (demand.value - idleRpm) / (maxRpm - idleRpm)) ** 3;
  return undefined;
}

/** The demand that goes to the ECU, which follows a target within the engine's range and the rate limit. */
export class Throttle {
  demand = IDLE;
  target = IDLE;
  /** Where the demand stood, in its present unit, when it changed to that unit. */
  private enteredAt = IDLE.value;

  constructor(
    private readonly host: EngineHost,
    private readonly observer: Observer,
    private readonly setpoint: SetpointWatch,
  ) {}

  /** The present demand in the given unit, so that a change of unit makes no jump. */
  standing(name: Demand['name']): number {
    return this.convert(this.demand, name);
  }

  asked(): RunStatus['asked'] {
    const inUnit = (name: Demand['name']): number => this.convert(this.target, name);
    return {
      rpm: inUnit('rpm'),
      thrust: inUnit('thrust'),
      shaftRpm: inUnit('shaftRpm'),
      shaftPercent: inUnit('shaftPercent'),
    };
  }

  aim({ name, value }: Demand): void {
    const [min, max] = demandRange(name, this.host.spec());
    const [from, to] = [this.standing(name), Math.min(max, Math.max(min, value))];
    const isEstimate = name !== this.demand.name && !this.setpoint.hasReached(this.demand);
    const margin = isEstimate ? (this.host.spec().rated ? ESTIMATE_MARGIN : 1) * (max - min) : 0;
    this.moveTo({ name, value: Math.min(from, Math.max(to, from - margin)) });
    this.target = { name, value: to };
  }

  /** With no ramp. */
  set(demand: Demand): void {
    this.moveTo(demand);
    this.target = demand;
  }

  /** Gives up any rise, back to what the ECU is known to have had. A fall goes on. */
  holdBack(answered?: EcuCommand): void {
    const { name } = this.demand;
    const had = answered && (answered.name === name ? answered.value : this.enteredAt);
    const value = Math.min(this.demand.value, had ?? Infinity);
    this.demand = { name, value };
    this.target = { name, value: Math.min(value, this.target.value) };
  }

  /** A rise waits while it cannot be sent, or a lower target would later be approached from above. */
  beat(mayRise: boolean): void {
    if (!mayRise && this.target.value > this.demand.value) return;
    const { rampRpmPerSecond, rampPercentPerSecond } = this.host.config();
    const { name, value } = this.demand;
    const most = ((isRpm(name) ? rampRpmPerSecond : rampPercentPerSecond) * BEAT_MS) / 1000;
    this.demand = { name, value: Math.min(value + most, Math.max(value - most, this.target.value)) };
  }

  /** The ECU's report gives a demand in another unit exactly, but only once it has caught up. */
  private convert(demand: Demand, name: Demand['name']): number {
    if (name === demand.name) return demand.value;
    const spec = this.host.spec();
    const [min, max] = demandRange(name, spec);
    const reported = Math.min(max, this.observer.value(STANDING_FIELDS[name]) ?? min);
    if (this.setpoint.hasReached(demand)) return reported;
    // The ECU's range is not quite the data sheet's. A guess at it may lower the answer, but never raise it.
    const guessed = estimate(demand, name, this.guessedSpec()) ?? max;
    return Math.max(min, Math.min(max, guessed, estimate(demand, name, spec) ?? reported));
  }

  /** The range that gives the reported setpoint its reported percent. */
  private guessedSpec(): EngineSpec {
    const spec = this.host.spec();
    const [rpm, percent] = [this.observer.value('rpmSetpoint'), this.observer.value('setpointPercent')];
    if (!rpm || percent === undefined) return spec;
    const maxRpm = rpm / (USUAL_IDLE + (1 - USUAL_IDLE) * Math.cbrt(percent / 100));
    return { ...spec, rated: true, maxRpm, idleRpm: USUAL_IDLE * maxRpm };
  }

  private moveTo(demand: Demand): void {
    if (demand.name !== this.demand.name) this.enteredAt = demand.value;
    this.demand = demand;
  }
}
