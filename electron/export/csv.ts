import { InputError } from '#shared/errors';
import { describeSignal } from '#shared/signals/catalogue';
import { heldUnit } from '#shared/signals/units';
import { isDate, type Log } from '../logs/log';
import type { Write } from './output';
import { writeSampled, type SampledTable } from './spool';
import { csvCell } from './spreadsheet';

export interface TableOptions {
  readonly rateHz: number;
  /** Names, or the beginnings of names up to a dot. Empty for every signal. */
  readonly signals: readonly string[];
}

/** Without it, Excel reads `°C` in the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

const CELL = { time: 0, date: 1, events: 2, firstValue: 3 };

interface Column {
  readonly cell: number;
  value: number;
  text: string;
}

const selects = (name: string, signal: string): boolean => signal === name || signal.startsWith(`${name}.`);

/** Enough digits for a position, and few enough to drop the noise of a unit conversion. */
const tidy = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));

function heading(signal: string): string {
  const unit = heldUnit(describeSignal(signal)?.quantity ?? 'number');
  return csvCell(unit ? `${signal} (${unit})` : signal);
}

/** One column for each signal that ever has a value, sampled at a fixed rate. */
export function writeTable(log: Log, { rateHz, signals }: TableOptions, write: Write): Promise<void> {
  const columns = new Map<string, Column>();

  const row: SampledTable['row'] = ({ t, epochMs, board, events }) => {
    const cells = new Array<string>(CELL.firstValue + columns.size).fill('');
    board.forEach((signal, { value }) => {
      if (value === null) return;
      let column = columns.get(signal);
      if (!column) {
        if (signals.length > 0 && !signals.some((name) => selects(name, signal))) return;
        columns.set(signal, (column = { cell: CELL.firstValue + columns.size, value: NaN, text: '' }));
      }
      if (column.value !== value) [column.value, column.text] = [value, tidy(value)];
      cells[column.cell] = column.text;
    });
    const notes = events.map(({ kind, text }) => (kind === 'cleared' ? `${text} cleared` : text));
    cells[CELL.time] = String(Math.round(t) / 1000);
    cells[CELL.date] = isDate(epochMs) ? new Date(Math.round(epochMs)).toISOString() : '';
    cells[CELL.events] = csvCell(notes.join(' / '));
    return cells;
  };

  const layout: SampledTable['layout'] = () => {
    const sorted = [...columns].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
    const missing = signals.find((name) => !sorted.some(([signal]) => selects(name, signal)));
    if (missing) throw new InputError(`${log.path} has no values for ${missing}`);
    const time = log.nominalTimes ? 'nominal time (s)' : 'time (s)';
    const headings = [time, 'utc', ...sorted.map(([signal]) => heading(signal)), 'events'];
    return {
      header: `${BYTE_ORDER_MARK}${headings.join(',')}\n`,
      order: [CELL.time, CELL.date, ...sorted.map(([, { cell }]) => cell), CELL.events],
    };
  };

  return writeSampled(log, { periodMs: 1000 / rateHz, row, layout }, write);
}
