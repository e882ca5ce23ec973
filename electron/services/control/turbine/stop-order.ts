import { STOP_LAPSES_MS, type TurbineStatus } from '#shared/ipc/turbine';
import { controlModeText, obeysSerial } from '#shared/protocols/jetcat/index';
import type { Transmitter } from './transmitter';
import type { EngineHost } from './host';
import type { RunNote } from './memory';
import type { Observer } from './observer';

const TAKES_EFFECT_MS = 2000;
/** Longer than any telemetry that was already on its way when a command left. */
const IN_FLIGHT_MS = 1000;

/** A stop, from when it is asked for until the engine is seen to go down. It sends nothing itself. */
export class StopOrder {
  private readonly since: number;
  private askedAt: number;
  /** It dates from before a restart, and is held until a report shows that the run is the same. */
  inherited: RunNote['stop'] = null;
  /** No report can be older than a stop from before a restart. */
  private hasOutlastedRestart = false;

  constructor(
    private readonly host: EngineHost,
    private readonly observer: Observer,
    private readonly transmitter: Transmitter,
    /** Whether the engine may have been running at any time since. Such a stop never lapses. */
    public needed: boolean,
  ) {
    this.since = this.askedAt = host.now();
  }

  /** A stop for an engine last seen off must not lie in wait for some later run. */
  get lapsed(): boolean {
    return this.lapsesInMs() <= 0;
  }

  renew(): void {
    this.askedAt = this.host.now();
    this.inherited = null;
  }

  /** What a restart must know of it. */
  note(): RunNote['stop'] {
    if (!this.needed) return null;
    const { phase } = this.observer;
    return this.inherited ?? (phase === 'running' || phase === 'stopping' ? 'running' : 'starting');
  }

  /** Judges a report of the engine's state. */
  isDone(): boolean {
    const { phase, burning } = this.observer;
    const { inherited } = this;
    this.inherited = null;
    this.hasOutlastedRestart ||= inherited !== null;
    if (inherited && (!burning || (inherited === 'running' && phase === 'starting'))) return true;
    this.needed ||= burning;
    if (burning) return false;
    // An "off" from before our start arrived would end the stops too soon.
    const current = this.transmitter.status('stop') === 'confirmed' || this.ageMs() >= IN_FLIGHT_MS;
    return phase === 'stopping' || current || this.hasOutlastedRestart;
  }

  pending(): TurbineStatus['stopPending'] {
    const unheard = !this.host.linkUp() || this.observer.value('state') === undefined;
    if (!unheard && this.ageMs() < TAKES_EFFECT_MS) return null;
    return { unheard, lapsesInS: this.needed ? null : Math.ceil(this.lapsesInMs() / 1000) };
  }

  trouble(): string | null {
    if (!this.needed || this.ageMs() < TAKES_EFFECT_MS) return null;
    if (!this.host.linkUp()) return 'The link is down. The stop goes out as soon as it is back.';
    if (this.inherited) return 'The stop is from before the restart, and goes out once the ECU is heard.';
    if (this.observer.value('state') === undefined)
      return 'The stop is being sent, but nothing comes back from the ECU.';
    const controlMode = this.observer.value('controlMode');
    if (controlMode === undefined)
      return 'The ECU runs on. An engine started from the RC transmitter ignores a serial stop.';
    if (obeysSerial(controlMode)) return 'The ECU runs on.';
    return `The ECU is in ${controlModeText(controlMode)}, which ignores a serial stop. Use the RC transmitter or the GSU.`;
  }

  private ageMs(): number {
    return this.host.now() - this.since;
  }

  private lapsesInMs(): number {
    return this.needed ? Infinity : this.askedAt + STOP_LAPSES_MS - this.host.now();
  }
}
