import { NO_TABLES, type Tables } from '#shared/contract/rows';
import type { Topic } from '#shared/contract/topic';
import type { Update } from '#shared/contract/update';
import type { CoreMessage } from '#shared/ipc/messages';
import { UNAVAILABLE } from '#shared/signals/reading';
import { BEAT_MS, every } from './beat';
import { Connection, type Compose } from './connection';
import type { Feed } from './feed';

/** What all connected pages are shown: one feed, and main's own topics beside it. */
export class Screens {
  feed: Feed | undefined;
  private readonly connections = new Set<Connection>();
  private readonly topics = new Map<string, string>();
  private nextId = 1;
  private flushPending = false;
  private tickedAt = performance.now();
  private readonly stopTicking = every(BEAT_MS, () => this.tick());

  connect(label: string, viewOnly: boolean, send: (message: CoreMessage) => void): Connection {
    const connection = new Connection(this.nextId++, label, viewOnly, send, this.compose, this.tables);
    this.connections.add(connection);
    send({ type: 'welcome', client: { id: connection.id, label, viewOnly } });
    connection.flush();
    return connection;
  }

  disconnect(connection: Connection): void {
    this.connections.delete(connection);
    connection.end();
  }

  show(feed: Feed): void {
    if (this.feed) this.feed.listener = undefined;
    this.feed = feed;
    feed.listener = (update, snapshot) => this.pass(update, snapshot);
    this.markAllChanged();
  }

  publish<Value>(topic: Topic<Value>, value: Value): void {
    const json = JSON.stringify(value);
    if (this.topics.get(topic.name) === json) return;
    this.topics.set(topic.name, json);
    for (const connection of this.connections) connection.markChanged([], [topic.name]);
    this.flushSoon();
  }

  withdraw(topics: Iterable<string>): void {
    for (const name of topics) this.topics.delete(name);
    this.markAllChanged();
  }

  close(): void {
    this.stopTicking();
    for (const connection of this.connections) this.disconnect(connection);
  }

  private pass(update: Update, snapshot: boolean): void {
    const readings = Object.keys(update.readings);
    const topics = Object.keys(update.topics);
    for (const connection of this.connections) {
      if (snapshot) connection.markAllChanged();
      else connection.markChanged(readings, topics);
      connection.flush();
    }
  }

  private markAllChanged(): void {
    for (const connection of this.connections) connection.markAllChanged();
    this.flushSoon();
  }

  /** What changes together, such as the feed and the label that says REPLAY, must reach the page together. */
  private flushSoon(): void {
    if (this.flushPending) return;
    this.flushPending = true;
    queueMicrotask(() => {
      this.flushPending = false;
      for (const connection of this.connections) connection.flush();
    });
  }

  private tick(): void {
    const now = performance.now();
    for (const connection of this.connections) connection.tick(now - this.tickedAt);
    this.tickedAt = now;
  }

  private readonly tables = (): Tables => this.feed?.tables ?? NO_TABLES;

  private readonly compose: Compose = (changed) => {
    const { feed } = this;
    const signals = [...(changed?.readings ?? feed?.readings.keys() ?? [])];
    const topics = [...(changed?.topics ?? [...this.topics.keys(), ...(feed?.topics.keys() ?? [])])];
    const valueOf = (name: string): unknown => {
      const json = this.topics.get(name);
      return json === undefined ? feed?.topics.get(name) : JSON.parse(json);
    };
    return {
      readings: Object.fromEntries(
        signals.map((signal) => [signal, feed?.readings.get(signal) ?? UNAVAILABLE]),
      ),
      topics: Object.fromEntries(topics.map((name) => [name, valueOf(name)])),
      validForMs: feed?.validForMs() ?? 0,
      lapses: feed?.lapses,
    };
  };
}
