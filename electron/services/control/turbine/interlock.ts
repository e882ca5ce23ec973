import { Refusal } from '#shared/errors';
import { ARM_LAPSES_MS, START_HOLD_MS, type TurbineStatus } from '#shared/ipc/turbine';
import type { Client } from '../../../core/service';
import { HOLD_LAPSES_MS, type EngineHost } from './host';

interface Arming {
  readonly by: Client;
  readonly until: number;
  hold?: { readonly since: number; readonly purpose: unknown; lastAt: number };
}

/** Arm, then hold: the two deliberate acts that stand before a start. One arming allows one start. */
export class Interlock {
  private arming: Arming | undefined;

  constructor(private readonly host: EngineHost) {}

  arm(by: Client): void {
    this.arming = { by, until: this.host.now() + ARM_LAPSES_MS };
  }

  disarm(): void {
    this.arming = undefined;
  }

  /**
   * Takes one repeat of a held button, and is true once, when the hold is complete. It must have lasted by our
   * clock and by the page's, so that neither a faulty page nor a slow network can stretch a short press.
   */
  hold(by: Client, heldMs: number, purpose: unknown): boolean {
    const now = this.host.now();
    const arming = this.current();
    if (arming?.by !== by) throw new Refusal('Not armed. Press Arm first: it lasts 10 s.');

    let { hold } = arming;
    if (!hold || heldMs === 0 || hold.purpose !== purpose || now - hold.lastAt > HOLD_LAPSES_MS)
      hold = arming.hold = { since: now, purpose, lastAt: now };
    hold.lastAt = now;
    if (Math.min(heldMs, now - hold.since) < START_HOLD_MS) return false;
    this.disarm();
    return true;
  }

  status(): TurbineStatus['armed'] {
    const arming = this.current();
    return arming ? { by: arming.by.id, leftS: Math.ceil((arming.until - this.host.now()) / 1000) } : null;
  }

  private current(): Arming | undefined {
    const { arming } = this;
    return arming && this.host.now() < arming.until && arming.by.silentForMs() < Infinity
      ? arming
      : undefined;
  }
}
