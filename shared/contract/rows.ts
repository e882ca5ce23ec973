/** Rows by key, in tables by name. It is never changed in place, so a table that is the same object has not changed. */
export type Tables<Row = object> = ReadonlyMap<string, ReadonlyMap<string, Row>>;

/** A row that is new or different, or `null` for one that has gone. */
export type RowChange<Row = object> = readonly [table: string, key: string, row: Row | null];

export const NO_TABLES: Tables<never> = new Map();

export function withChanges(tables: Tables, changes: readonly RowChange[] = []): Tables {
  const changed = new Map<string, Map<string, object>>();
  for (const [table, key, row] of changes) {
    const rows = changed.get(table) ?? new Map(tables.get(table));
    changed.set(table, rows);
    if (row) rows.set(key, row);
    else rows.delete(key);
  }
  return changed.size === 0 ? tables : new Map([...tables, ...changed]);
}

/** What turns `before` into `after`. Rows are compared by identity. */
export function changesBetween<Row>(before: Tables<Row>, after: Tables<Row>): RowChange<Row>[] {
  const changes: RowChange<Row>[] = [];
  for (const table of new Set([...before.keys(), ...after.keys()])) {
    const [old, rows] = [before.get(table), after.get(table)];
    if (old === rows) continue;
    for (const key of old?.keys() ?? []) if (!rows?.has(key)) changes.push([table, key, null]);
    for (const [key, row] of rows ?? []) if (old?.get(key) !== row) changes.push([table, key, row]);
  }
  return changes;
}
