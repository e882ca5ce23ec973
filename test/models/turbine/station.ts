import { DemandRules } from './demand-rules';
import { Ecu, isBurning } from './ecu';
import { FailSafeRules } from './fail-safe-rules';
import { StartRules } from './start-rules';
import { StopRules } from './stop-rules';

/** One engine, with what is known of it from the presses and the wire. It knows nothing of how the controller works. */
export class Station {
  /** A false report may rightly end a stop. */
  isMisled = false;
  /** When the way to the ECU, and the way back, were last other than sound. */
  troubleAt = { out: -Infinity, back: -Infinity };

  constructor(
    readonly world,
    readonly cable,
    address,
    traits,
  ) {
    this.id = { link: cable.id, address };
    this.ecu = new Ecu(world.clock, address, traits, {
      report: (frame, report) => cable.toHost(Object.assign(frame, { station: this, report })),
      raised: (command, from, to) => this.demands.raised(command, from, to),
      timedOut: (afterMs) => this.failSafe.timedOut(afterMs),
    });
    this.failSafe = new FailSafeRules(this);
    this.stops = new StopRules(this);
    this.forget();
  }

  get now() {
    return this.world.now;
  }

  get unheardMs() {
    return this.now - this.heardAt;
  }

  /** What the page is shown. */
  get status() {
    const { link, address } = this.id;
    return this.world.crosscheck.topics['turbine.control']?.find(
      (s) => s.link === link && s.address === address,
    );
  }

  /** Crosscheck starts afresh. */
  forget() {
    this.stops.forget();
    this.last = undefined;
    this.heardAt = -Infinity;
    /** From a start or a take-over until a stop: `{ since, page, pageSeenAt, isLit, onlyGuards }`. */
    this.spell = undefined;
    this.starts = new StartRules(this);
    this.demands = new DemandRules(this);
    this.failSafe.forget();
  }

  gainAuthority(page, isStart) {
    this.spell = { since: this.now, page, pageSeenAt: this.now, isLit: !isStart };
    this.ecu.trust();
    this.demands.gained(isStart);
    this.failSafe.gained();
  }

  heard(report) {
    if (this.spell && report.state !== undefined) this.spell.isLit ||= isBurning(report.state);
    this.demands.heard(report);
    if (report.state === undefined) return;
    this.stops.heard(report);
    this.failSafe.heard(report);
    this.last = report;
    this.heardAt = this.now;
  }

  offered(command) {
    if (command.name === 'start') this.starts.offered();
    else if (command.name === 'stop') this.stops.offered();
    else if (command.name === 'timeout') this.failSafe.offered(command);
    else if (command.name !== 'setting') this.demands.offered(command);
  }

  /** Called ten times a second. */
  inspect() {
    const { cable, spell, now, status } = this;
    for (const way of ['out', 'back'])
      if (!cable.portUp || cable[way].cut || cable[way].toLose > 0) this.troubleAt[way] = now;
    if (!this.world.crosscheck.alive) return;
    if (spell && !spell.page.gone) spell.pageSeenAt = now - spell.page.silentForMs();
    if (spell && now - spell.since >= 50 && !status.run) {
      this.demands.lost(status);
      if (status.guarded) spell.onlyGuards = true;
      else this.spell = undefined;
    }
    this.demands.inspect();
    this.stops.inspect(status);
    this.failSafe.inspect(status);
  }

  hasAlert(text) {
    return [...this.world.crosscheck.alerts.values()].some((alert) => alert.endsWith(text));
  }

  fail(rule, text) {
    this.world.fail(rule, `engine ${this.world.stations.indexOf(this)}: ${text}`);
  }
}
