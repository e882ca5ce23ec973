import { ENGINE_MAXIMA, FLIGHT_MAXIMA, type Entry } from '#shared/ipc/logbook';
import { formatNumber, shownUnit, toUnit, type Quantity, type UnitChoices } from '#shared/signals/units';
import { csvCell } from '../export/spreadsheet';
import { sumOf } from './records';

type Column = readonly [heading: string, cell: (entry: Entry) => string];

const text = (heading: string, of: (entry: Entry) => string | null): Column => [
  heading,
  (entry) => csvCell(of(entry) ?? ''),
];

const hours = (heading: string, seconds: (entry: Entry) => number | undefined): Column => [
  `${heading} (h)`,
  (entry) => ((seconds(entry) ?? NaN) / 3600).toFixed(3).replace('NaN', ''),
];

/** A row for each entry, in the user's units, with a set of columns for each engine. */
export function logbookCsv(entries: readonly Entry[], units: UnitChoices): string {
  const figure = (
    heading: string,
    quantity: Quantity,
    of: (entry: Entry) => number | null | undefined,
  ): Column => {
    const unit = shownUnit(quantity, units);
    const cell = (entry: Entry): string => {
      const held = of(entry) ?? null;
      return held === null ? '' : formatNumber(toUnit(held, unit), unit.step);
    };
    return [unit.symbol ? `${heading} (${unit.symbol})` : heading, cell];
  };
  const engineColumns = (index: number): Column[] => {
    const name = `Engine ${index + 1}`;
    return [
      text(name, ({ engines }) => engines[index]?.name ?? null),
      figure(`${name} starts`, 'number', ({ engines }) => engines[index]?.starts),
      hours(`${name} run time`, ({ engines }) => engines[index]?.runS),
      figure(`${name} hours`, 'hours', ({ engines }) => engines[index]?.hours),
      ...Object.entries(ENGINE_MAXIMA).map(([key, [label, quantity]]) =>
        figure(`${name} highest ${label}`, quantity, ({ engines }) => engines[index]?.maxima[key]),
      ),
      text(`${name} faults`, ({ engines }) => engines[index]?.faults.join(', ') ?? null),
    ];
  };
  const mostEngines = entries.reduce((most, { engines }) => Math.max(most, engines.length), 0);
  const columns: Column[] = [
    ['Start (UTC)', ({ start }) => start?.slice(0, 19).replace('T', ' ') ?? ''],
    text('Aircraft', ({ aircraft }) => aircraft),
    text('Kind', ({ kind }) => kind),
    text('From', ({ from }) => from),
    text('To', ({ to }) => to),
    hours('Block', ({ blockS }) => blockS),
    hours('Air', ({ airborneS }) => airborneS),
    figure('Landings', 'number', ({ landings }) => landings),
    figure('Fuel', 'volume', ({ fuelUsedL }) => fuelUsedL),
    ...Object.entries(FLIGHT_MAXIMA).map(([key, [label, quantity]]) =>
      figure(`Highest ${label}`, quantity, ({ maxima }) => maxima[key]),
    ),
    ...Array.from({ length: mostEngines }, (_, index) => engineColumns(index)).flat(),
    figure('Beyond limits', 'seconds', ({ beyondLimits }) => sumOf(beyondLimits, ({ seconds }) => seconds)),
    text('Limits passed', ({ beyondLimits }) =>
      [...new Set(beyondLimits.map(({ label }) => label))].join(', '),
    ),
    text('Lane checks', ({ laneChecks }) =>
      laneChecks
        .map(({ lane, changeRpm, verdict }) => `Lane ${lane.toUpperCase()} off ${changeRpm} rpm ${verdict}`)
        .join(', '),
    ),
    text('Note', ({ note }) => note),
  ];
  const rows = [
    columns.map(([heading]) => csvCell(heading)),
    ...entries.map((entry) => columns.map(([, cell]) => cell(entry))),
  ];
  // Without the mark, Excel takes the file for the local code page.
  return `\uFEFF${rows.map((row) => `${row.join(',')}\r\n`).join('')}`;
}
