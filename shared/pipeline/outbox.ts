import { changesBetween, NO_TABLES, type RowChange, type Tables } from '../contract/rows';
import type { Topic } from '../contract/topic';
import type { Lapse, Update } from '../contract/update';
import type { SignalBoard } from '../monitor/board';
import type { RunEvent } from '../monitor/monitor';
import type { TableBoard, TableEntry } from '../monitor/tables';
import type { Reading } from '../signals/reading';

export interface PipelineUpdate extends Update {
  readonly events: readonly RunEvent[];
}

/** The longest that a page trusts its numbers with no further word. */
export const MAX_VALIDITY_MS = 600;

/** Time for the update that withdraws a number to arrive, before the page gives it up. */
export const DELIVERY_ALLOWANCE_MS = 150;

/** Collects what has changed since the last update. */
export class Outbox {
  private readonly sentTopics = new Map<string, string>();
  private readonly topics = new Map<string, unknown>();
  private sentRows: Tables<string> = NO_TABLES;
  /** A decoder's row is turned into JSON once, however many updates it outlasts. */
  private readonly rowTexts = new WeakMap<TableEntry, string>();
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

  take(board: SignalBoard, tables: TableBoard): PipelineUpdate {
    const readings: Record<string, Reading> = {};
    board.takeChanges((signal, reading) => (readings[signal] = reading));

    const topics: Record<string, unknown> = {};
    for (const [name, value] of this.topics) {
      const json = JSON.stringify(value);
      if (this.sentTopics.get(name) === json) continue;
      this.sentTopics.set(name, json);
      topics[name] = JSON.parse(json);
    }
    this.topics.clear();

    const rows = this.takeRows(tables);
    const shortestLife = Math.min(board.shortestLife(), tables.shortestLife());
    const validForMs = Math.min(shortestLife + DELIVERY_ALLOWANCE_MS, MAX_VALIDITY_MS);
    return { readings, topics, ...(rows.length > 0 && { rows }), events: this.takeEvents(), validForMs };
  }

  /** The numbers and tables that were last sent, and that the boards no longer bear out. */
  outdatedBy(board: SignalBoard, tables: TableBoard): Omit<Lapse, 'earlyByMs'> {
    const changes = changesBetween(this.sentRows, this.textsOf(tables));
    return { signals: board.outdated(), tables: [...new Set(changes.map(([table]) => table))] };
  }

  private textsOf(tables: TableBoard): Tables<string> {
    const texts = new Map<string, Map<string, string>>();
    tables.forEach((name, entries) =>
      texts.set(name, new Map(entries.map((entry) => [entry.key, this.textOf(entry)]))),
    );
    return texts;
  }

  private takeRows(tables: TableBoard): RowChange[] {
    const texts = this.textsOf(tables);
    const changes = changesBetween(this.sentRows, texts);
    this.sentRows = texts;
    return changes.map(([table, key, text]) => [
      table,
      key,
      text === null ? null : (JSON.parse(text) as object),
    ]);
  }

  private textOf(entry: TableEntry): string {
    const text = this.rowTexts.get(entry) ?? JSON.stringify(entry.row);
    this.rowTexts.set(entry, text);
    return text;
  }
}
