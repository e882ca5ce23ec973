import { InputError } from '#shared/errors';
import { byName } from '#shared/signals/by-name';
import type { Log } from '../logs/log';
import type { Write } from './output';
import { CELL_END, writeSampled, type SampledTable } from './sampled-table';
import { csvCell } from './spreadsheet';

export interface TableOptions {
  readonly rateHz: number;
  /** Names, or the beginnings of names up to a dot. Empty for every signal. */
  readonly signals: readonly string[];
}

/** Without it, Excel reads `°C` in the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

const CELL = { events: 0, firstValue: 1 };

interface Column {
  readonly cell: number;
  readonly unit: string;
  readonly signal: string;
  value: number | null;
}

const selects = (name: string, signal: string): boolean => signal === name || signal.startsWith(`${name}.`);

/** Enough for a position, and few enough to drop the noise of a unit conversion. */
const SIGNIFICANT_DIGITS = 10;

function heading({ signal, unit }: Column): string {
  return csvCell(unit ? `${signal} (${unit})` : signal);
}

let written = { second: NaN, text: '' };

/** Writing out a date is slow, and the rows of one second share all but its end. */
function utcOf(epochMs: number): string {
  const second = Math.floor(epochMs / 1000) * 1000;
  if (second !== written.second)
    written = { second, text: new Date(second).toISOString().slice(0, -'000Z'.length) };
  return `${written.text}${String(epochMs - second).padStart(3, '0')}Z`;
}

function stamp(t: number, epochMs: number | null): string {
  return `${Math.round(t) / 1000},${epochMs === null ? '' : utcOf(Math.round(epochMs))}`;
}

/** One column for each signal that ever has a value, sampled at a fixed rate. */
export function writeTable(log: Log, { rateHz, signals }: TableOptions, write: Write): Promise<void> {
  const columns: Column[] = [];
  /** Null for a signal that was not asked for. */
  const bySignal = byName<Column | null>();

  function addColumn(signal: string, unit: string): Column | null {
    if (signals.length > 0 && !signals.some((name) => selects(name, signal))) return null;
    const column = { cell: CELL.firstValue + columns.length, unit, signal, value: null };
    columns.push(column);
    return column;
  }

  const row: SampledTable['row'] = ({ board, events }, cells) => {
    board.forEach((signal, { value }) => {
      if (value === null) return;
      let column = bySignal[signal];
      if (column === undefined)
        column = bySignal[signal] = addColumn(signal, board.catalogue.heldUnit(signal));
      if (column) column.value = value;
    });
    if (events.length > 0) {
      const notes = events.map(({ kind, text }) => (kind === 'cleared' ? `${text} cleared` : text));
      cells.addText(csvCell(notes.join(' / ')));
    }
    cells.addByte(CELL_END);
    for (const column of columns) {
      if (column.value !== null) cells.addRounded(column.value, SIGNIFICANT_DIGITS);
      cells.addByte(CELL_END);
      column.value = null;
    }
  };

  const layout: SampledTable['layout'] = () => {
    const sorted = [...columns].sort((a, b) => a.signal.localeCompare(b.signal, 'en', { numeric: true }));
    const missing = signals.find((name) => !sorted.some(({ signal }) => selects(name, signal)));
    if (missing) throw new InputError(`${log.path} has no values for ${missing}`);
    const time = log.nominalTimes ? 'nominal time (s)' : 'time (s)';
    const headings = [time, 'utc', ...sorted.map(heading), 'events'];
    return {
      header: `${BYTE_ORDER_MARK}${headings.join(',')}\n`,
      order: [...sorted.map(({ cell }) => cell), CELL.events],
    };
  };

  return writeSampled(log, { periodMs: 1000 / rateHz, row, stamp, layout }, write);
}
