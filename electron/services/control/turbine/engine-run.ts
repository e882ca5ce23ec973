import { Refusal } from '#shared/errors';
import { PROFILE_STARTED } from '#shared/ipc/bench-profile';
import {
  demandRange,
  IDLE,
  IDLE_AFTER_MS,
  STOP_AFTER_MS,
  type Demand,
  type FailSafe,
  type RunStatus,
} from '#shared/ipc/turbine';
import type { Client } from '../../../core/service';
import type { BenchProfile } from '../bench-profiles/profile';
import { Authority } from './authority';
import type { Transmitter } from './transmitter';
import { BY_PROFILE, bySafeguard, type Ending } from './ending';
import { comTimeoutFor } from './fail-safe';
import type { EngineHost } from './host';
import { LimitWatch } from './limits';
import type { Observer } from './observer';
import { BenchProfileRun } from './profile-run';
import { Throttle } from './throttle';

const OUT_OF_TOUCH_AFTER_MS = 1500;
/** After two missed reports, somebody else may have set the engine unseen. */
const UNSEEN_AFTER_MS = 300;
/** For this long, an Idle is still sent to an unseen engine. Any other demand might raise it. */
const JUST_IDLED_MS = 600;
const MOVED = 'the throttle was moved';

const isIdle = ({ name, value }: Demand): boolean => name === IDLE.name && value === IDLE.value;

/** One spell of controlling an engine: its demand, its profile and its fail-safes. */
export class EngineRun {
  readonly throttle: Throttle;
  readonly authority: Authority;
  /** What has been lost for long enough that the fail-safe has acted. */
  lost: 'page' | 'telemetry' | undefined;
  private readonly limits: LimitWatch;
  private profile: BenchProfileRun | undefined;
  private operatorSeenAt: number;
  private lostMs = 0;
  private idledAt = -Infinity;
  private isRelinquished = false;

  constructor(
    private readonly host: EngineHost,
    private readonly observer: Observer,
    private readonly transmitter: Transmitter,
    private operator: Client,
    public failSafe: FailSafe,
  ) {
    this.authority = new Authority(host, observer, transmitter);
    this.throttle = new Throttle(host, observer, this.authority.setpoint);
    this.limits = new LimitWatch(observer, host);
    this.operatorSeenAt = host.now();
  }

  /** The `stop` fail-safe wants idle, and the ECU is not known to have had it. */
  get owesIdle(): boolean {
    const wantsIdle = this.failSafe === 'stop' && isIdle(this.throttle.target);
    return wantsIdle && this.transmitter.status('demand') !== 'confirmed';
  }

  requireOperator(client: Client): void {
    if (client !== this.operator)
      throw new Refusal('This engine is run from another page. Take it over first.');
  }

  handTo(client: Client): void {
    this.operator = client;
    this.operatorSeenAt = this.host.now();
  }

  /** Begins from where the engine already stands. */
  adopt(demand: Demand): void {
    this.throttle.set(demand);
    this.authority.setpoint.adopted(demand);
  }

  /** From now on it only guards the engine. */
  relinquish(): void {
    this.endProfile('control was lost');
    this.isRelinquished = true;
  }

  /** It applies at once, since it may happen in the air. There is no way back before the next start or take-over. */
  changeToHold(): void {
    const wasLost = this.transmitter.status('comTimeout') === 'unanswered';
    if (this.failSafe === 'stop' || wasLost) this.transmitter.post(comTimeoutFor('hold'));
    this.failSafe = 'hold';
  }

  setDemand(demand: Demand): void {
    if (this.observer.phase !== 'running')
      throw new Refusal('The throttle works once the start is complete.');
    const lowers = demand.name === this.throttle.demand.name && demand.value <= this.throttle.demand.value;
    if (this.observer.silentForMs() >= OUT_OF_TOUCH_AFTER_MS) {
      if (demand.value <= demandRange(demand.name, this.host.spec())[0]) return this.idle(MOVED);
      if (lowers) throw new Refusal('The ECU is not heard, so even this could raise it. Use Idle or Stop.');
    }
    if (!lowers) this.requireInTouch();
    this.endProfile(MOVED);
    this.throttle.aim(demand);
  }

  idle(why: string): void {
    this.endProfile(why);
    this.throttle.set(IDLE);
    this.idledAt = this.host.now();
  }

  runProfile(profile: BenchProfile): void {
    this.endProfile('another was started');
    // Its first ramp would otherwise begin from a rise that has not been made yet.
    this.throttle.holdBack();
    this.profile = new BenchProfileRun(profile, this.host, this.observer, this.throttle);
    this.host.log(PROFILE_STARTED + profile.name);
  }

  endProfile(why: string): void {
    if (this.profile) this.host.notify(`Profile ended: ${why}.`);
    this.profile = undefined;
  }

  pauseProfile(paused: boolean): void {
    if (!this.profile) throw new Refusal('No profile is running.');
    if (paused) this.throttle.set(this.throttle.demand);
    else this.requireInTouch();
    this.profile.paused = paused;
    this.host.log(paused ? 'Profile paused' : 'Profile resumed');
  }

  /** Raises the demand no further. An engine that is out of touch will come back to no more than it had. */
  holdBack(): void {
    this.throttle.holdBack(this.inTouch() ? undefined : this.transmitter.lastAnswered('demand'));
    if (!this.profile || this.profile.paused) return;
    this.profile.paused = true;
    this.host.notify('Profile paused: the ECU or the page was out of touch.');
  }

  /** Moves the demand on by one beat, and sends it. Returns a reason if the engine must stop. */
  beat(): Ending | undefined {
    const broken =
      this.limits.check(this.host.config().limits, this.host.now()) ?? this.profile?.brokenLimit();
    const trouble = broken ?? this.applyFailSafe();
    if (trouble) return bySafeguard(trouble);

    const outcome = this.profile?.beat();
    if (outcome === 'stop') return BY_PROFILE;
    if (outcome === 'finished') this.idle('it is complete');
    if (outcome === 'unstable') this.idle('the rpm did not settle in time');
    const seen = this.observer.silentForMs() < UNSEEN_AFTER_MS;
    this.throttle.beat(seen);
    this.keepAlive(seen);
    return undefined;
  }

  status(): RunStatus {
    const { demand, target } = this.throttle;
    const { id, label } = this.operator;
    const { lost, failSafe } = this;
    const leftS = Math.ceil((STOP_AFTER_MS - this.lostMs) / 1000);
    return {
      operator: { id, label },
      demand,
      target,
      asked: this.throttle.asked(),
      profile: this.profile?.progress() ?? null,
      countdown: lost && failSafe === 'stop' ? { lost, leftS } : null,
    };
  }

  /** An ECU that is not heard gets a packet that changes nothing, so that a cable put back brings no old demand. */
  private keepAlive(seen: boolean): void {
    const idledByFailSafe = this.lost !== undefined && this.failSafe === 'stop';
    const mustIdle = idledByFailSafe || this.host.now() - this.idledAt < JUST_IDLED_MS;
    if ((seen && !this.isRelinquished) || (mustIdle && isIdle(this.throttle.demand))) {
      if (this.transmitter.repeat(this.throttle.demand)) this.authority.setpoint.sent(this.throttle.demand);
    } else {
      this.transmitter.sendUnlisted(comTimeoutFor(this.failSafe));
      if (this.observer.silentForMs() >= IDLE_AFTER_MS) this.transmitter.forget('demand');
    }
  }

  private inTouch(): boolean {
    const answersCeased =
      this.transmitter.status('demand') === 'unanswered' && this.transmitter.lastAnswered('demand');
    return this.host.linkUp() && this.observer.silentForMs() < OUT_OF_TOUCH_AFTER_MS && !answersCeased;
  }

  private requireInTouch(): void {
    this.observer.requireFresh();
    if (!this.inTouch()) throw new Refusal('The ECU is not answering commands.');
  }

  private applyFailSafe(): string | undefined {
    const now = this.host.now();
    const silence = this.operator.silentForMs();
    if (silence < Infinity) this.operatorSeenAt = now - silence;
    const pageLostMs = now - this.operatorSeenAt;
    const lostMs = Math.max(pageLostMs, this.observer.silentForMs());
    this.lostMs = lostMs;
    const what = lostMs === pageLostMs ? 'page' : 'telemetry';

    if (silence >= IDLE_AFTER_MS || !this.inTouch()) this.holdBack();
    if (lostMs < IDLE_AFTER_MS) this.lost = undefined;
    else if (!this.lost) {
      this.lost = what;
      if (this.failSafe === 'stop') this.idle(`the ${what} was lost`);
      this.host.notify(
        `The ${what} was lost for 3 s, so ${this.failSafe === 'stop' ? 'idle was commanded' : 'the demand was held'}.`,
      );
    }
    return this.failSafe === 'stop' && lostMs >= STOP_AFTER_MS ? `the ${what} was lost` : undefined;
  }
}
