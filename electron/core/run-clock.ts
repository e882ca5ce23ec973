/** The run asks the time at least every 50 ms, so a gap this long means that the process was held up. */
const STALL_MS = 200;

/** Time to read what the kernel queued meanwhile. */
const DRAIN_MS = 30;

/** A busy machine may take the processor away in the middle of that time, so no one gap counts for more than this. */
const LONGEST_DRAIN_STEP_MS = 10;

/** Times are whole microseconds, so that a recording holds them exactly. */
const inMicroseconds = (ms: number): number => Math.round(ms * 1000) / 1000;

/**
 * The run's monotonic clock. Bytes that waited in the kernel while the process was suspended are
 * old, so they are stamped with the time at which the stall began, and not with the time of reading.
 */
export class RunClock {
  private readonly origin: number;
  private lastAsked = 0;
  private drainLeftMs = 0;
  private lastStamp = 0;

  constructor(private readonly read: () => number = () => performance.now()) {
    this.origin = read();
  }

  now(): number {
    return this.read() - this.origin;
  }

  /** The time to give an input that has just been read. */
  stamp(): number {
    const now = this.now();
    const gapMs = now - this.lastAsked;
    this.drainLeftMs =
      gapMs > STALL_MS ? DRAIN_MS : this.drainLeftMs - Math.min(gapMs, LONGEST_DRAIN_STEP_MS);
    this.lastAsked = now;
    if (this.drainLeftMs <= 0) this.lastStamp = Math.max(this.lastStamp, inMicroseconds(now));
    return this.lastStamp;
  }

  /** The time that ends a batch: every later stamp is greater. There is none while a stall is being drained. */
  cut(): number | undefined {
    const t = this.stamp();
    if (this.drainLeftMs > 0) return undefined;
    this.lastStamp = inMicroseconds(t + 0.001);
    return t;
  }
}
