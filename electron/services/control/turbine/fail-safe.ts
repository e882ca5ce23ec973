import type { FailSafe, TurbineStatus } from '#shared/ipc/turbine';
import { COM_TIMEOUT_FIRMWARE, type EcuCommand } from '#shared/protocols/jetcat/index';
import type { EngineHost } from './host';
import type { Observer } from './observer';

/** 2 s or 20 s, by which part of JetCat's text is right. A keep-alive at 5 Hz suits both. */
const COM_TIMEOUT = 20;
/** Longer than a gust, or a puff into the pitot. */
const FLYING_FOR_MS = 3000;

export function comTimeoutFor(failSafe: FailSafe): EcuCommand {
  return { name: 'comTimeout', value: failSafe === 'stop' ? COM_TIMEOUT : 0 };
}

/** Chooses the fail-safe for one engine. It outlives a spell of control, since a flight does. */
export class FailSafeChoice {
  hasFlown = false;
  private slowAt: number;

  constructor(
    private readonly host: EngineHost,
    private readonly observer: Observer,
  ) {
    this.slowAt = host.now();
  }

  get wanted(): FailSafe {
    const { failSafe } = this.host.config();
    if (failSafe !== 'auto') return failSafe;
    return this.hasFlown ? 'hold' : 'stop';
  }

  /** Flight is remembered until the engine is off, because air data may fail along with the display. */
  update(mayBeRunning: boolean): void {
    const now = this.host.now();
    if (!this.isFast()) this.slowAt = now;
    const flying = this.host.reading('flight.airborne').value === 1 || now - this.slowAt >= FLYING_FOR_MS;
    this.hasFlown = flying || (this.hasFlown && mayBeRunning);
  }

  doubtAbout(inForce: FailSafe): TurbineStatus['failSafeDoubt'] {
    if (inForce === 'hold') return null;
    // Flight instruments tell of an aircraft while it is still on the ground.
    const isAircraft = this.host.reading('flight.airborne').value !== null || this.isFast();
    if (isAircraft && this.host.config().failSafe === 'stop') return 'aircraft';
    return (this.observer.value('firmware') ?? Infinity) < COM_TIMEOUT_FIRMWARE ? 'oldFirmware' : null;
  }

  private isFast(): boolean {
    return (this.observer.value('airspeed') ?? 0) > this.host.flyingSpeed();
  }
}
