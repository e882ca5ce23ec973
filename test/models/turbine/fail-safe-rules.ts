import { isBurning } from './ecu';

const STOP_AFTER_MS = 13_000;
const TOLERANCE_MS = 600;
/** A gust is shorter than the first. Evidence that has lasted the second is flight. Between them, either will do. */
const [GUST_MS, FLIGHT_MS] = [1500, 4000];
const FLYING_KMH = 200;
/** Time enough, on a sound cable, to turn the COM timeout off and to try again. */
const DISARM_MS = 3500;

/** Which fail-safe is in force, and so whether a loss may stop the engine, by our stop or by the ECU's COM timeout. */
export class FailSafeRules {
  /** The ECU may hold a COM timeout that was rightly set. */
  private mayTimeOut = false;
  /** A restart of Crosscheck does not end a flight. */
  private flown = 'no';
  private setBy = undefined;
  private wantedAt = -Infinity;
  private notOursAt = 0;
  private heldSince = 0;

  constructor(private readonly station) {}

  forget() {
    this.fastSince = this.unbrokenSince = Infinity;
    this.holds = 'no';
    this.isExiting = false;
  }

  gained() {
    this.noteSigns();
    this.holds = this.wouldHold();
    this.heldSince = this.station.now;
  }

  heard({ state, kmh }) {
    const { now, unheardMs, spell } = this.station;
    const isFast = kmh >= FLYING_KMH;
    this.fastSince = isFast ? Math.min(this.fastSince, now) : Infinity;
    this.unbrokenSince = isFast && unheardMs < 400 ? Math.min(this.unbrokenSince, now) : Infinity;
    // While Crosscheck starts or stops an engine, it may take an "off" for an old report.
    if (!isBurning(state))
      this.flown = this.flown !== 'no' && (spell || this.station.status?.active) ? 'perhaps' : 'no';
    else if (now - this.unbrokenSince >= FLIGHT_MS) this.flown = 'yes';
    this.noteSigns();
  }

  mayStop() {
    return this.holds !== 'yes' && (this.isExiting || this.lostMs() >= STOP_AFTER_MS - TOLERANCE_MS);
  }

  offered({ value }) {
    const { station } = this;
    if (value === 0) return;
    // Nothing that this life of Crosscheck sends can have reached the ECU yet.
    if (this.setBy !== station.world.crosscheck) station.troubleAt.out = station.now;
    if (station.spell && station.now - this.heldSince > TOLERANCE_MS)
      station.fail('holds', 'the COM timeout was set under hold');
    Object.assign(this, { mayTimeOut: true, setBy: station.world.crosscheck, wantedAt: station.now });
  }

  timedOut(afterMs) {
    const { station } = this;
    const { world, now, troubleAt } = station;
    world.count('COM timeouts');
    const couldKeepAlive =
      this.setBy === world.crosscheck && world.crosscheck.alive && now - troubleAt.out > afterMs + 900;
    if (!this.mayTimeOut)
      station.fail('no other stop', 'the COM timeout was left set, and has stopped the engine');
    else if (couldKeepAlive)
      station.fail('no other stop', 'Crosscheck fell silent, and the COM timeout tripped');
  }

  inspect(status) {
    const { station } = this;
    const { spell, now, world, troubleAt } = station;
    this.noteSigns();
    if (spell && now - world.airborneSince > TOLERANCE_MS) this.flown = 'yes';

    const holds = this.wouldHold();
    if (this.holds !== 'yes' && holds !== 'no') this.holds = holds;
    if (!spell || this.holds !== 'yes') this.heldSince = now;
    if (spell && this.holds !== 'yes') this.wantedAt = now;
    const isOurs = spell || (this.setBy === world.crosscheck && status?.controlLost);
    if (!isOurs) this.notOursAt = now;
    if (now - Math.max(this.wantedAt, this.notOursAt, troubleAt.out, troubleAt.back) > DISARM_MS)
      this.mayTimeOut = false;

    if (!spell || now - spell.since < TOLERANCE_MS) return;
    if (now - this.heldSince > TOLERANCE_MS && status.failSafe !== 'hold')
      station.fail('holds', 'the page says stop');
    if (this.holds !== 'no') return;
    if (status.failSafe !== 'stop') station.fail('fails safe', 'the page says hold');
    if (this.lostMs() > STOP_AFTER_MS + TOLERANCE_MS) station.fail('fails safe', 'no stop after 13 s');
  }

  private noteSigns() {
    const { world, now } = this.station;
    if (this.flown === 'no' && (world.airborneSince <= now || now - this.fastSince >= GUST_MS))
      this.flown = 'perhaps';
  }

  private wouldHold() {
    const { failSafe } = this.station.world.config.turbine;
    return { hold: 'yes', stop: 'no', auto: this.flown }[failSafe];
  }

  private lostMs() {
    const { now, spell, unheardMs } = this.station;
    return Math.max(now - spell.pageSeenAt, unheardMs);
  }
}
