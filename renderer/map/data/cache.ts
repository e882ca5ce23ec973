import { Arrivals } from './watch';

/** So that a wide view never queues hundreds of answers ahead of the live values. */
const AT_ONCE = 4;
const RETRY_MS = 1000;

/** What was used this lately is on screen, and is kept even beyond the capacity. */
const IN_USE_MS = 1500;

interface Entry<Value> {
  value: Value | null;
  usedAt: number;
}

/** Things that take time to come. Null is a thing that does not exist, and undefined one that has not come yet. */
export class Cache<Value> extends Arrivals {
  private readonly entries = new Map<string, Entry<Value>>();
  private readonly waiting = new Map<
    string,
    { load: () => Promise<Value | null | undefined>; askedAt: number }
  >();
  private readonly loading = new Set<string>();

  constructor(
    private readonly capacity: number,
    private readonly release?: (value: Value) => void,
  ) {
    super();
  }

  peek(key: string): Value | null | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.usedAt = performance.now();
    return entry?.value;
  }

  /** Starts to load what it has not got. A `load` that gives undefined has failed, and is tried again. */
  get(key: string, load: () => Promise<Value | null | undefined>): Value | null | undefined {
    const value = this.peek(key);
    if (value === undefined && !this.loading.has(key)) {
      this.waiting.set(key, { load, askedAt: performance.now() });
      this.loadMore();
    }
    return value;
  }

  private loadMore(): void {
    for (const [key, { load, askedAt }] of this.waiting) {
      if (this.loading.size >= AT_ONCE) return;
      this.waiting.delete(key);
      // The map may have moved on. If it has not, the next arrival makes it ask again.
      if (performance.now() - askedAt < IN_USE_MS) void this.load(key, load);
    }
  }

  private async load(key: string, load: () => Promise<Value | null | undefined>): Promise<void> {
    this.loading.add(key);
    const value = await load().catch(() => undefined);
    if (value === undefined) await new Promise((due) => setTimeout(due, RETRY_MS));
    else this.keep(key, value);
    this.loading.delete(key);
    this.loadMore();
    this.announce();
  }

  private keep(key: string, value: Value | null): void {
    const now = performance.now();
    this.entries.set(key, { value, usedAt: now });
    const oldestFirst = [...this.entries].sort(([, a], [, b]) => a.usedAt - b.usedAt);
    for (const [oldKey, old] of oldestFirst.slice(0, -this.capacity)) {
      if (now - old.usedAt < IN_USE_MS) return;
      this.entries.delete(oldKey);
      if (old.value !== null) this.release?.(old.value);
    }
  }
}
