import { table, type Column, type Content } from './html';
import type { RunData } from './run-data';
import type { Span } from './series';

/** The lowest, mean and highest of each signal, over some spans of the run. */
export function extremes(
  run: RunData,
  caption: string,
  signals: readonly string[],
  spans: readonly Span[],
): Content {
  const rows = signals
    .map((signal) => ({ signal, unit: run.unitOf(signal), ...run.series(signal).summary(...spans) }))
    .filter(({ mean }) => !Number.isNaN(mean));
  const column = (heading: string, figure: 'min' | 'mean' | 'max'): Column<(typeof rows)[number]> => ({
    heading,
    cell: (row) => run.figure(row.unit, row[figure]),
  });
  return table(caption, rows, [
    { heading: 'Signal', words: true, cell: ({ signal }) => run.catalogue.label(signal) },
    column('Lowest', 'min'),
    column('Mean', 'mean'),
    column('Highest', 'max'),
    { heading: 'Unit', words: true, cell: ({ unit }) => unit.symbol },
  ]);
}
