import type { Protocol } from '#shared/protocols/protocol';
import { LIFETIME } from '#shared/signals/signal';

/**
 * - `open` revives an adapter that has restarted. One that is already open refuses or ignores it, so nothing is lost.
 * - `reset` closes the channel first, which alone ends bus-off. It is deaf for a moment, so it needs a reason.
 */
export type Revival = 'open' | 'reset';

const OPEN_PERIOD_MS = 2000;
const ANSWER_WITHIN_MS = 2000;
const SHORTEST_PATIENCE_MS = 5000;
const LONGEST_BACK_OFF_MS = 60_000;

/** The longest silence that is normal on a protocol's bus while its devices are on. */
export function normalSilenceMs({ sendsOnChange, slowestPeriodMs = 0 }: Partial<Protocol> = {}): number {
  return sendsOnChange ? LIFETIME.onceAMinute : Math.max(SHORTEST_PATIENCE_MS, 2.5 * slowestPeriodMs);
}

/** Decides what to do about an adapter from which no frame comes. CANable cannot be asked how it is. */
export class SilenceWatch {
  private now = 0;
  private openAt = OPEN_PERIOD_MS;
  private resetAt = Infinity;
  private backOffMs = Infinity;

  constructor(private readonly patienceMs: number) {}

  heard(): void {
    this.openAt = this.now + OPEN_PERIOD_MS;
    this.backOffMs = this.patienceMs;
    this.resetAt = this.now + this.patienceMs;
  }

  /** Only sending takes a controller bus-off, so a frame of ours that nothing follows is the best sign of it. */
  sent(): void {
    this.resetAt = Math.min(this.resetAt, this.now + ANSWER_WITHIN_MS);
  }

  pass(elapsedMs: number): void {
    this.now += elapsedMs;
  }

  /** What is due, which the caller must then do. */
  take(): Revival | undefined {
    if (this.now < Math.min(this.openAt, this.resetAt)) return undefined;
    this.openAt = this.now + OPEN_PERIOD_MS;
    if (this.now < this.resetAt) return 'open';
    if (this.backOffMs < LONGEST_BACK_OFF_MS)
      this.backOffMs = Math.min(2 * this.backOffMs, LONGEST_BACK_OFF_MS);
    this.resetAt = this.now + this.backOffMs;
    return 'reset';
  }
}
