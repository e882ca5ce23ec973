import { changesBetween, NO_TABLES, type Tables } from '#shared/contract/rows';
import type { Update } from '#shared/contract/update';
import type { CoreMessage } from '#shared/ipc/messages';
import type { Client } from './service';

/** With nothing to say, an empty update still goes this often. It renews the page's numbers, and its answer shows that the page lives. */
const HEARTBEAT_MS = 90;

/** A longer tick means that main itself was held up, which says nothing about the page. */
const LONGEST_TICK_MS = 200;

/** Gives the named readings and topics as they stand now, or all of them. */
export type Compose = (changed?: { readings: Iterable<string>; topics: Iterable<string> }) => Update;

/** One page. It keeps only the names of what has changed, so a slow page costs a bounded amount and delays no other. */
export class Connection implements Client {
  private readonly changed = { readings: new Set<string>(), topics: new Set<string>() };
  /** Rows come and go under ever new keys, so a list of those that changed would have no bound. */
  private sentTables: Tables = NO_TABLES;
  private needsSnapshot = true;
  private awaitingAnswer = false;
  private answeredAt = performance.now();
  private sentAt = 0;
  private silence = 0;
  private sentAgeMs = 0;
  private seenAgeMs: number | undefined;

  constructor(
    readonly id: number,
    readonly label: string,
    readonly viewOnly: boolean,
    readonly send: (message: CoreMessage) => void,
    private readonly compose: Compose,
    private readonly tables: () => Tables,
  ) {}

  silentForMs(): number {
    return this.silence;
  }

  /**
   * The longest that a command which arrives now can have been on its way: it was sent after the last acknowledgement,
   * and so after the update which that answered. A script that acknowledges nothing cannot be judged.
   */
  commandAgeMs(): number {
    return this.seenAgeMs ?? 0;
  }

  markChanged(readings: readonly string[], topics: readonly string[]): void {
    for (const signal of readings) this.changed.readings.add(signal);
    for (const topic of topics) this.changed.topics.add(topic);
  }

  markAllChanged(): void {
    this.needsSnapshot = true;
  }

  acknowledge(): void {
    if (this.silence === Infinity) return;
    this.awaitingAnswer = false;
    this.answeredAt = performance.now();
    this.silence = 0;
    this.seenAgeMs = this.sentAgeMs;
    this.flush();
  }

  tick(elapsedMs: number): void {
    const passedMs = Math.min(elapsedMs, LONGEST_TICK_MS);
    this.silence += passedMs;
    this.sentAgeMs += passedMs;
    if (this.seenAgeMs !== undefined) this.seenAgeMs += passedMs;
    this.flush();
  }

  flush(): void {
    const { readings, topics } = this.changed;
    const now = performance.now();
    const tables = this.tables();
    const hasNews = this.needsSnapshot || tables !== this.sentTables || readings.size + topics.size > 0;
    if (this.awaitingAnswer || (!hasNews && now - this.sentAt < HEARTBEAT_MS)) return;

    const snapshot = this.needsSnapshot;
    const update = this.compose(snapshot ? undefined : this.changed);
    const rows = changesBetween(snapshot ? NO_TABLES : this.sentTables, tables);
    this.sentTables = tables;
    readings.clear();
    topics.clear();
    this.needsSnapshot = false;
    this.awaitingAnswer = true;
    this.sentAt = now;
    this.sentAgeMs = 0;
    this.send({
      type: 'update',
      snapshot,
      waitedMs: now - this.answeredAt,
      ...update,
      ...(rows.length > 0 && { rows }),
    });
  }

  end(): void {
    this.silence = Infinity;
    this.awaitingAnswer = true;
  }
}
