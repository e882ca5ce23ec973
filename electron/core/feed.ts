import { NO_TABLES, withChanges, type Tables } from '#shared/contract/rows';
import { lapsedBy, type Update } from '#shared/contract/update';
import { hasValue, STALE, UNAVAILABLE, type Reading } from '#shared/signals/reading';

export type FeedListener = (update: Update, snapshot: boolean) => void;

/** Main's copy of what a pipeline last said, and for how long that stays true. */
export class Feed {
  readonly readings = new Map<string, Reading>();
  readonly topics = new Map<string, unknown>();
  tables: Tables = NO_TABLES;
  lapses: Update['lapses'];
  listener: FeedListener | undefined;
  private validUntil = 0;

  constructor(
    readonly kind: 'live' | 'replay',
    readonly ages: () => Promise<Record<string, number>>,
  ) {}

  /** A snapshot, such as the first update from a new pipeline, replaces everything. */
  apply(update: Update, snapshot: boolean): void {
    if (snapshot) {
      this.readings.clear();
      this.topics.clear();
    }
    for (const [signal, reading] of Object.entries(update.readings)) this.readings.set(signal, reading);
    for (const [name, value] of Object.entries(update.topics)) this.topics.set(name, value);
    this.tables = withChanges(snapshot ? NO_TABLES : this.tables, update.rows);
    this.validUntil = performance.now() + update.validForMs;
    this.lapses = update.lapses;
    this.listener?.(update, snapshot);
  }

  validForMs(): number {
    return this.validUntil - performance.now();
  }

  reading(signal: string): Reading {
    const reading = this.readings.get(signal) ?? UNAVAILABLE;
    const leftMs = this.validForMs();
    const isOver =
      leftMs <= 0 || lapsedBy(this.lapses, leftMs).some(({ signals }) => signals.includes(signal));
    return hasValue(reading) && isOver ? STALE : reading;
  }
}
