import { MAX_VALIDITY_MS } from '#shared/monitor/outbox';
import { ok, type Reading } from '#shared/signals/reading';
import { blockAt, columnOf, endOf, FINE, widen, type Envelope } from './envelope';

/** Turns the pipeline's updates, which hold only changes, into blocks of fine trend. */
export class Tracer {
  private readonly values = new Map<string, number>();
  private open = blockAt(0, FINE);
  private time = 0;

  constructor(private readonly finished: (block: Envelope) => void) {}

  /** The block that is still being filled. */
  get current(): Envelope {
    return this.open;
  }

  /** Every value that stands now. */
  readings(): Record<string, Reading> {
    return Object.fromEntries([...this.values].map(([signal, value]) => [signal, ok(value)]));
  }

  update(now: number, readings: Readonly<Record<string, Reading>>): void {
    const t = Math.max(now, this.time);
    // A value stands between updates for as long as it would on the screen. A longer silence is a gap.
    if (t - this.time <= MAX_VALIDITY_MS) {
      const next = this.time - (this.time % FINE.bucketMs) + FINE.bucketMs;
      for (let start = next; start <= t; start += FINE.bucketMs) this.hold(start);
    }
    const resumed = t - this.time > MAX_VALIDITY_MS;
    this.time = t;

    const bucket = this.bucketAt(t);
    for (const [signal, { value }] of Object.entries(readings)) {
      if (value === null) {
        this.values.delete(signal);
      } else {
        this.values.set(signal, value);
        widen(columnOf(this.open, signal), bucket, value, value);
      }
    }
    if (resumed) this.hold(t);
  }

  private hold(t: number): void {
    const bucket = this.bucketAt(t);
    for (const [signal, value] of this.values) widen(columnOf(this.open, signal), bucket, value, value);
  }

  private bucketAt(t: number): number {
    if (t >= endOf(this.open)) {
      this.finished(this.open);
      this.open = blockAt(t, FINE);
    }
    return Math.floor((t - this.open.start) / FINE.bucketMs);
  }
}
