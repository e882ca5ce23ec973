import { useEffectEvent, useLayoutEffect } from 'react';
import type { Table } from '#shared/signals/table';
import { isolated } from './frames';
import { useTelemetry, type Telemetry } from './store';

/** By key, in no order. `null` once the feed has stopped or a row is overdue, which must not be drawn as a table with nothing in it. */
export type Rows<Row> = ReadonlyMap<string, Readonly<Row>> | null;

const NO_ROWS = new Map<string, never>();

export function rowsOf<Row extends object>(
  { name }: Table<Row>,
  { tables, valid, lapsed }: Telemetry = useTelemetry.getState(),
): Rows<Row> {
  const isCurrent = valid && !lapsed.some((lapse) => lapse.tables.includes(name));
  return isCurrent ? ((tables.get(name) ?? NO_ROWS) as Rows<Row>) : null;
}

/** Calls `draw` now, and then once in each frame in which the table changes, until the returned function is called. */
export function watchRows<Row extends object>(
  table: Table<Row>,
  draw: (rows: Rows<Row>) => void,
): () => void {
  draw(rowsOf(table));
  return useTelemetry.subscribe((state, before) => {
    const rows = rowsOf(table, state);
    if (rows !== rowsOf(table, before)) isolated(() => draw(rows));
  });
}

/** What `useDraw` is for signals: `draw` runs with no React render, and also after each render. */
export function useDrawRows<Row extends object>(table: Table<Row>, draw: (rows: Rows<Row>) => void): void {
  const drawLatest = useEffectEvent(() => draw(rowsOf(table)));
  useLayoutEffect(() => watchRows(table, () => drawLatest()), [table]);
  useLayoutEffect(() => drawLatest());
}
