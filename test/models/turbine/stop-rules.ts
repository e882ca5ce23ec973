import { IGNITE, isBurning, RUN } from './ecu';

const LAPSES_MS = 10_000;
const REPEAT_MS = 250;
/** An "off" that is heard sooner may be older than the stop. */
const IN_FLIGHT_MS = 2200;
const START_TAKES_MS = 3000;

/** Every stop that stands is delivered, and no other is. */
export class StopRules {
  /** `owed` holds until the ECU is heard to be going down. `needed` is for an engine that may be running. */
  private stop = undefined;
  isIdlePressed = false;
  hasOutlastedRestart = false;
  private sentAt = -Infinity;
  /** The run of the engine that must not outlast the sequence. */
  private doomedRun = undefined;

  constructor(private readonly station) {}

  pressed() {
    const { station } = this;
    const { last, spell, now, ecu } = station;
    const needed =
      Boolean(this.stop?.needed && this.stop.owed) || spell !== undefined || isBurning(last?.state ?? 0);
    this.stop = { at: now, needed, owed: last !== undefined || Boolean(this.stop?.owed) };
    this.sentAt = -Infinity;
    if (needed) this.doomedRun = isBurning(ecu.state) || !spell ? ecu.run : ecu.run + Number(!spell.isLit);
    if (spell) station.world.count('stops of a run');
  }

  /** A stop outlasts a restart of Crosscheck, but is not due again until the ECU has been heard. */
  forget() {
    const { stop, station } = this;
    this.hasOutlastedRestart = Boolean(stop?.needed);
    if (!stop) return;
    stop.owed &&= stop.needed;
    stop.inherited ??= { wasRunning: station.last?.state === RUN };
    if (stop.owed) station.world.count('stops that outlast a restart');
  }

  requireSent() {
    if (this.stop.owed && this.sentAt !== this.station.now)
      this.station.fail('stop delivered', 'not sent at once');
  }

  /** It is withdrawn, or overtaken by a new start or take-over. */
  end() {
    this.stop = this.doomedRun = undefined;
  }

  heard({ state }) {
    const { stop } = this;
    if (!stop) return;
    const { inherited } = stop;
    stop.inherited = undefined;
    if (inherited) this.sentAt = this.station.now;
    if (inherited && (!isBurning(state) || (inherited.wasRunning && state === IGNITE))) return this.end();
    // A false report may pass for a new start.
    if (inherited && this.station.isMisled) stop.owed = false;
    if (isBurning(state)) stop.needed = true;
    else if (this.station.now - stop.at >= IN_FLIGHT_MS) this.end();
    else stop.owed = false;
  }

  offered() {
    const { station } = this;
    if (station.spell && !this.stop) {
      const reason = this.reasonToStop();
      if (reason) station.world.count(`stops by ${reason}`);
      if (reason) this.pressed();
    }
    if (!this.stop) station.fail('no other stop', 'nobody has asked for this one, and no fail-safe is due');
    station.starts.disarm();
    station.spell = undefined;
    this.sentAt = station.now;
  }

  offeredToAll() {
    if (!this.stop) this.station.fail('no other stop', 'a general call');
  }

  inspect(status) {
    const { station, stop } = this;
    if (!stop) return;
    const { now, unheardMs } = station;
    const ageMs = now - stop.at;
    if (!stop.needed && ageMs >= LAPSES_MS - REPEAT_MS) stop.owed = false;
    if (!stop.needed && ageMs > LAPSES_MS + 100) {
      station.world.count('stops lapsed');
      this.stop = undefined;
    }
    if (!stop.owed) return;
    if (!stop.inherited && now - this.sentAt > REPEAT_MS)
      station.fail('stop delivered', 'the stops ceased while it still stood');
    const isNew = now - station.world.crosscheck.startedAt < REPEAT_MS;
    const isShown = status?.stopPending && (!stop.needed || station.hasAlert('STOP PENDING'));
    if (ageMs > 2500 && unheardMs > 2500 && !isShown && !isNew)
      station.fail('stop in view', 'it waits unseen');
  }

  /** Called once every cable has been sound for a while. */
  requireObeyed() {
    const { ecu, isMisled, now, cable } = this.station;
    // A profile or a fail-safe may have sent one in the sequence's last moment.
    if (now - this.stop?.at <= cable.out.delayMs) return;
    if (!isMisled && this.doomedRun === ecu.run && isBurning(ecu.state) && ecu.obeysSerial)
      this.station.fail('stop delivered', 'the engine runs on');
  }

  private reasonToStop() {
    const { spell, now, demands, failSafe, last } = this.station;
    if (failSafe.mayStop()) return 'the fail-safe';
    if (!spell.isLit && now - spell.since >= START_TAKES_MS) return 'a start that never began';
    if (this.isIdlePressed && last.state !== RUN) return 'Idle in a start';
    const { profile } = demands;
    if (profile && last.state === RUN && now - profile.since >= profile.stopsAfterMs - 200)
      return 'a profile';
    return undefined;
  }
}
