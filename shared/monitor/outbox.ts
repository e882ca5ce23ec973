import type { Update } from '../ipc/messages';
import type { Topic } from '../ipc/topic';
import { sameReading, type Reading } from '../signals/reading';
import type { SignalBoard } from './board';
import type { RunEvent } from './monitor';

export interface PipelineUpdate extends Update {
  readonly events: readonly RunEvent[];
}

/** The longest that a page trusts its numbers with no further word. */
export const MAX_VALIDITY_MS = 600;

/** Time for the update that withdraws a number to arrive, before the page gives up on all of them. */
export const DELIVERY_ALLOWANCE_MS = 150;

/** Collects what has changed since the last update. */
export class Outbox {
  private readonly sentReadings = new Map<string, Reading>();
  private readonly sentTopics = new Map<string, string>();
  private readonly topics = new Map<string, unknown>();
  private events: RunEvent[] = [];

  publish<Value>(topic: Topic<Value>, value: Value): void {
    this.topics.set(topic.name, value);
  }

  log(event: RunEvent): void {
    this.events.push(event);
  }

  takeEvents(): RunEvent[] {
    const { events } = this;
    this.events = [];
    return events;
  }

  take(board: SignalBoard): PipelineUpdate {
    const readings: Record<string, Reading> = {};
    board.forEach((signal, reading) => {
      const sent = this.sentReadings.get(signal);
      if (sent && sameReading(sent, reading)) return;
      this.sentReadings.set(signal, reading);
      readings[signal] = reading;
    });

    const topics: Record<string, unknown> = {};
    for (const [name, value] of this.topics) {
      const json = JSON.stringify(value);
      if (this.sentTopics.get(name) === json) continue;
      this.sentTopics.set(name, json);
      topics[name] = JSON.parse(json);
    }
    this.topics.clear();

    const validForMs = Math.min(board.shortestLife() + DELIVERY_ALLOWANCE_MS, MAX_VALIDITY_MS);
    return { readings, topics, events: this.takeEvents(), validForMs };
  }
}
