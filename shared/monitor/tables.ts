import type { DeviceTable, Table } from '../signals/table';

export interface TableEntry<Row extends object = object> {
  readonly key: string;
  readonly row: Readonly<Row>;
  /** When it was last heard, or resolved. */
  readonly at: number;
}

/** What monitors can see of the tables, as they stand now. */
export interface TableReader {
  /** A decoder's rows with the longest unheard first, or a monitor's in its own order. */
  rows<Row extends object>(table: Table<Row>): readonly TableEntry<Row>[];
  /** True while the cap keeps out a row that would otherwise be there, so that the table is not the whole truth. */
  overflows(table: Table): boolean;
}

/** Gives all the rows of a resolved table, the most important first: those past its cap are left out. */
export type SetRows = <Row extends object>(
  table: Table<Row>,
  rows: readonly (readonly [key: string, row: NoInfer<Row>])[],
) => void;

/** A decoder's table, as a checkpoint holds it. */
export interface SavedTable {
  readonly name: string;
  readonly lifetimeMs: number;
  readonly overflowsUntil: number;
  readonly entries: readonly TableEntry[];
}

interface HeardTable {
  lifetimeMs: number;
  overflowsUntil: number;
  /** In the order in which they were last heard, so the first is the next to lapse. */
  readonly entries: Map<string, TableEntry>;
}

/** Ages and caps the tables. A lapsed row is passed over until its place is needed, so reading changes nothing. */
export class TableBoard implements TableReader {
  private readonly heard = new Map<string, HeardTable>();
  private readonly resolved = new Map<string, { entries: TableEntry[]; overflows: boolean }>();
  private supposedSilenceMs = 0;

  constructor(
    private readonly now: () => number,
    saved: readonly SavedTable[] = [],
  ) {
    for (const { name, entries, ...times } of saved)
      this.heard.set(name, { ...times, entries: new Map(entries.map((entry) => [entry.key, entry])) });
  }

  rows<Row extends object>({ name }: Table<Row>): readonly TableEntry<Row>[] {
    return this.entriesOf(name) as TableEntry<Row>[];
  }

  overflows({ name }: Table): boolean {
    return this.resolved.get(name)?.overflows ?? this.now() < (this.heard.get(name)?.overflowsUntil ?? 0);
  }

  hear({ name, maxRows, lifetimeMs }: DeviceTable, key: string, row: object | null): void {
    const table: HeardTable = this.heard.get(name) ?? { lifetimeMs, overflowsUntil: 0, entries: new Map() };
    this.heard.set(name, table);
    table.lifetimeMs = lifetimeMs;
    table.entries.delete(key);
    if (!row) return;
    // The copy is what a checkpoint would give back, and the decoder may go on changing its own.
    table.entries.set(key, { key, row: JSON.parse(JSON.stringify(row)) as object, at: this.now() });
    for (const oldest of table.entries.values()) {
      if (table.entries.size <= maxRows) break;
      table.entries.delete(oldest.key);
      table.overflowsUntil = oldest.at + lifetimeMs;
    }
  }

  readonly resolve: SetRows = ({ name, maxRows }, rows) => {
    const entries = rows.slice(0, maxRows).map(([key, row]) => ({ key, row, at: this.now() }));
    this.resolved.set(name, { entries, overflows: rows.length > maxRows });
  };

  /** A resolved table lasts for one round, as a resolved reading does. */
  withdrawResolved(): void {
    if (this.resolved.size > 0) this.resolved.clear();
  }

  /** Every table that has been heard or resolved. */
  forEach(visit: (name: string, entries: readonly TableEntry[]) => void): void {
    for (const name of [...this.heard.keys(), ...this.resolved.keys()]) visit(name, this.entriesOf(name));
  }

  /** How long until the first row lapses. */
  shortestLife(): number {
    const ends = [...this.heard].map(
      ([name, { lifetimeMs }]) => (this.entriesOf(name)[0]?.at ?? Infinity) + lifetimeMs,
    );
    return Math.min(...ends) - this.now();
  }

  /** Leaves out the rows that would lapse in `ms`, until the returned function is called. */
  supposeSilence(ms: number): () => void {
    this.supposedSilenceMs = ms;
    return () => (this.supposedSilenceMs = 0);
  }

  export(): SavedTable[] {
    return [...this.heard].map(([name, table]) => ({ name, ...table, entries: this.entriesOf(name) }));
  }

  private entriesOf(name: string): TableEntry[] {
    const table = this.heard.get(name);
    if (!table) return this.resolved.get(name)?.entries ?? [];
    const now = this.now() + this.supposedSilenceMs;
    return [...table.entries.values()].filter(({ at }) => now - at < table.lifetimeMs);
  }
}
