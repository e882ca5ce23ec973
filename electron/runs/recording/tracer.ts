import { MAX_VALIDITY_MS } from '#shared/pipeline/outbox';
import { byName } from '#shared/signals/by-name';
import { ok, type Change } from '#shared/signals/reading';
import { blockAt, columnOf, endOf, FINE, widen, type Envelope } from './envelope';

interface Trace {
  readonly signal: string;
  value: number | null;
  /** Its column in the open block, once it has one. */
  column: Float32Array | undefined;
}

/** Turns the pipeline's updates, which hold only changes, into blocks of fine trend. */
export class Tracer {
  private readonly traces: Trace[] = [];
  private readonly bySignal = byName<Trace>();
  private open = blockAt(0, FINE);
  private time = 0;

  constructor(private readonly finished: (block: Envelope) => void) {}

  /** The block that is still being filled. */
  get current(): Envelope {
    return this.open;
  }

  /** Every value that stands now. */
  readings(): Change[] {
    return this.traces.flatMap(({ signal, value }): Change[] =>
      value === null ? [] : [[signal, ok(value)]],
    );
  }

  update(now: number, changes: readonly Change[]): void {
    const t = Math.max(now, this.time);
    // A value stands between updates for as long as it would on the screen. A longer silence is a gap.
    if (t - this.time <= MAX_VALIDITY_MS) {
      const next = this.time - (this.time % FINE.bucketMs) + FINE.bucketMs;
      for (let start = next; start <= t; start += FINE.bucketMs) this.hold(start);
    }
    const resumed = t - this.time > MAX_VALIDITY_MS;
    this.time = t;

    const bucket = this.bucketAt(t);
    for (const change of changes) {
      const trace = (this.bySignal[change[0]] ??= this.begin(change[0]));
      trace.value = change[1].value;
      this.mark(trace, bucket);
    }
    if (resumed) this.hold(t);
  }

  private hold(t: number): void {
    const bucket = this.bucketAt(t);
    for (const trace of this.traces) this.mark(trace, bucket);
  }

  private begin(signal: string): Trace {
    const trace = { signal, value: null, column: undefined };
    this.traces.push(trace);
    return trace;
  }

  private mark(trace: Trace, bucket: number): void {
    const { value } = trace;
    if (value !== null) widen((trace.column ??= columnOf(this.open, trace.signal)), bucket, value, value);
  }

  private bucketAt(t: number): number {
    if (t >= endOf(this.open)) {
      this.finished(this.open);
      this.open = blockAt(t, FINE);
      for (const trace of this.traces) trace.column = undefined;
    }
    return Math.floor((t - this.open.start) / FINE.bucketMs);
  }
}
