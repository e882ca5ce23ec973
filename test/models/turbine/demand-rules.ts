import { AUTO_OFF, EXT, GSU, IGNITE, isBurning, RUN } from './ecu';

/** Less than this is rounding. */
const RISE_RPM = 300;
/** A reported setpoint that is this far from ours shows another hand. */
const STRAY_RPM = 3000;
/** While our own demand moves, another hand can hide behind the ECU's lag for this long. */
const HIDDEN_MS = 3000;
/** Three missed reports. A demand that is repeated after that is sent blind. */
const BLIND_MS = 450;
const GAP_MS = 3200;
/** The longest ramp, at the default rate limit. */
const RAMP_MS = 5000;

/** The setpoint rises only as asked. Authority is given up to another hand, and to nothing less. */
export class DemandRules {
  /** The rpm last asked for in this spell. While a profile runs, its peak. */
  asked = -Infinity;
  profile = undefined;
  private askedAt = -Infinity;
  private slackRpm = 0;
  private isRough = false;
  private sentRpm = 0;
  private movedAt = 0;
  /** When an override has been in view for long enough to end what was asked before it. */
  private revokedAt = Infinity;
  private override = undefined;
  private overriddenAt = -Infinity;
  private straySince = Infinity;
  private disturbed = false;
  private mayIdle = false;
  private onSecondShaft = false;

  constructor(private readonly station) {
    // After a restart, the setpoint may still be on its way to a demand that Crosscheck has forgotten.
    if (station.now > 0) this.disturb();
  }

  /** Whether the last thing that a person asked for is still where a step must count from. */
  get standsAsAsked() {
    return !this.mayIdle && !this.onSecondShaft;
  }

  gained(isStart) {
    const { ecu, last, now, troubleAt } = this.station;
    this.ask(isStart || last.state !== RUN ? ecu.idleRpm : last.setpoint);
    Object.assign(this, {
      sentRpm: this.asked,
      movedAt: now,
      straySince: Infinity,
      onSecondShaft: false,
      mayIdle: true,
    });
    this.override = ecu.mode === GSU ? { isLatest: true, hiddenMs: HIDDEN_MS } : undefined;
    const upsetAt = Math.max(this.overriddenAt, troubleAt.out, troubleAt.back);
    this.disturbed = ecu.mode === GSU || now - upsetAt < HIDDEN_MS;
  }

  /** With `slackRpm`, the person's meaning is known only roughly, and serves only as a ceiling. */
  ask(rpm, slackRpm?) {
    this.isRough = slackRpm !== undefined;
    Object.assign(this, {
      asked: rpm,
      slackRpm: slackRpm ?? 0,
      askedAt: this.station.now,
      revokedAt: Infinity,
    });
    if (this.override) this.override.isLatest = false;
    this.profile = undefined;
    this.mayIdle = this.station.world.isLinkUnsound(this.station);
  }

  /** The model's engine has no second shaft, so where such a demand leaves the first is not judged. */
  askOfSecondShaft() {
    this.ask(Infinity);
    this.onSecondShaft = this.disturbed = true;
  }

  runProfile(profile) {
    this.ask(this.station.ecu.rpmOf(profile.peak), 2500);
    this.profile = { ...profile, since: this.station.now };
  }

  pause(paused) {
    const { profile, station } = this;
    if (!profile) return;
    this.ask(paused ? this.sentRpm : station.ecu.rpmOf(profile.peak), 2500);
    this.profile = profile;
  }

  /** Something has happened after which Crosscheck may rightly give up. */
  disturb() {
    this.disturbed = true;
    this.overriddenAt = this.station.now;
  }

  /** Something has happened that cancels a rise, or brings the fail-safe's idle. */
  interrupt() {
    this.mayIdle = true;
  }

  /** Somebody else is about to set the engine. */
  overridden(rpm) {
    const { now } = this.station;
    const isSteady = now - Math.max(this.movedAt, this.overriddenAt) > HIDDEN_MS;
    this.override = { isLatest: true, rpm, hiddenMs: isSteady ? 0 : HIDDEN_MS };
    this.disturb();
  }

  heard({ at, state, mode, setpoint, strayRpm }) {
    const { spell, now, last, unheardMs } = this.station;
    if (!spell || at <= spell.since) return;
    const revoke = (afterMs) => (this.revokedAt = Math.min(this.revokedAt, now + afterMs));
    if (mode === GSU) revoke(0);
    if (state === undefined) return;
    if (setpoint !== last?.setpoint && !this.override) this.movedAt = now;
    const hasEnded = (spell.isLit && !isBurning(state)) || state === AUTO_OFF;
    if (hasEnded || (state === IGNITE && last.state === RUN) || unheardMs > GAP_MS) revoke(0);
    // A setpoint on its way to our demand is just what an ECU with another lag would report, whoever moved it.
    const isOnItsWay = (setpoint - last?.setpoint) * (this.sentRpm - setpoint) > 0;
    const isStray = strayRpm > STRAY_RPM && Math.abs(setpoint - this.sentRpm) > STRAY_RPM && !isOnItsWay;
    if (isStray && this.override?.isLatest) revoke(this.override.hiddenMs);
    this.straySince = isStray && unheardMs < BLIND_MS ? Math.min(this.straySince, now) : Infinity;
  }

  /** Notes on the command itself what could excuse it, since the ECU may get it much later. */
  offered(command) {
    const { station } = this;
    const { spell, now, unheardMs, ecu } = station;
    station.world.count('demands');
    const isIdleBeforeStart = station.starts.allowedFor && command.value === 0;
    if (!spell && !isIdleBeforeStart)
      station.fail('in control', 'a demand after a stop, or before any start');
    if (command.name === 'shaft') return;

    const rpm = ecu.rpmOf(command);
    if (rpm !== this.sentRpm) this.movedAt = now;
    if (this.override && rpm !== this.sentRpm && this.revokedAt === Infinity)
      this.override.hiddenMs = HIDDEN_MS;
    const rises = rpm > this.sentRpm + RISE_RPM;
    this.sentRpm = rpm;
    if (now >= this.revokedAt) command.fault = 'authority had been lost';
    else if (unheardMs > BLIND_MS) command.fault = 'it was sent blind';
    else if (rises && rpm > this.asked + this.slackRpm + RISE_RPM && !this.onSecondShaft)
      command.fault = `${Math.round(this.asked)} was asked for`;
  }

  raised(command, from, to) {
    const { station } = this;
    if (to - from <= RISE_RPM) return;
    station.world.count('rises');
    const { fault } = command;
    if (fault)
      station.fail('no unasked rise', `from ${Math.round(from)} to ${Math.round(to)} rpm, but ${fault}`);
    else if (this.override?.isLatest && !this.profile && from === this.override.rpm)
      station.world.count('overrides undone before they could be seen');
  }

  /** The page no longer shows a run, and no stop was sent. */
  lost({ controlLost, phase }) {
    const { station } = this;
    if (!station.spell.onlyGuards) station.world.count('losses of authority');
    if (!this.disturbed) station.fail('no nagging', `undisturbed, but ${controlLost}`);
    if (phase === 'running' && controlLost && !station.hasAlert('CONTROL LOST'))
      station.fail('yields', 'authority was lost without a caution');
  }

  inspect() {
    const { station } = this;
    const { spell, now, ecu } = station;
    if (!spell) return;
    if (station.unheardMs > BLIND_MS) this.straySince = Infinity;
    if (spell.page.silentForMs() > 2500) this.interrupt();
    if (now - this.straySince > HIDDEN_MS + 500 && now - this.movedAt > HIDDEN_MS && !this.onSecondShaft)
      station.fail('yields', "another's setpoint has long been in view");
    const mustFollow = !this.disturbed && !this.mayIdle && !this.isRough && ecu.mode === EXT;
    if (mustFollow && now - this.askedAt > RAMP_MS && Math.abs(ecu.setpoint.held - this.asked) > RISE_RPM)
      station.fail(
        'works',
        `${Math.round(this.asked)} rpm was asked for, and the ECU holds ${ecu.setpoint.held}`,
      );
  }
}
