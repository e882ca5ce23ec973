import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError } from '#shared/errors';
import { describeSignal } from '#shared/signals/catalogue';
import { heldUnit } from '#shared/signals/units';
import { isDate, type Log } from '../logs/log';
import { requireProtocol } from '../logs/open';
import { play, type Moment } from '../logs/play';
import { fileError } from '../logs/source';
import { withOutput, type Write } from './output';
import { csvCell } from './spreadsheet';

export interface TableOptions {
  readonly rateHz: number;
  /** Names, or the beginnings of names up to a dot. Empty for every signal. */
  readonly signals: readonly string[];
}

/** Without it, Excel reads `°C` in the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

const WRITE_CHARACTERS = 256 * 1024;

/** The cells of a spooled row that come before its values: time, date and events. */
const FIXED_CELLS = 3;

/**
 * One column for each signal, sampled at a fixed rate. Which signals there are is known only at the end,
 * so the rows wait in a temporary file, and not in memory.
 */
export async function writeTable(log: Log, options: TableOptions, write: Write): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'crosscheck-')).catch((error: unknown) => {
    throw fileError('write', tmpdir(), error);
  });
  try {
    const spool = join(folder, 'rows');
    const columns = new Map<string, number>();
    await withOutput(spool, (keep) => spoolRows(log, options, columns, keep));
    requireProtocol(log);
    const missing = options.signals.find(
      (name) => ![...columns.keys()].some((signal) => selects(name, signal)),
    );
    if (missing) throw new InputError(`${log.path} has no values for ${missing}`);
    await copyRows(log, spool, columns, write);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

const selects = (name: string, signal: string): boolean => signal === name || signal.startsWith(`${name}.`);

/** Enough digits for a position, and few enough to drop the noise of a unit conversion. */
const tidy = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(10)));

async function spoolRows(
  log: Log,
  options: TableOptions,
  columns: Map<string, number>,
  keep: Write,
): Promise<void> {
  const { signals, rateHz } = options;
  const values: number[] = [];
  const texts: string[] = [];
  let rows = '';

  const visit = ({ t, epochMs, board, events }: Moment): void => {
    const cells = new Array<string>(columns.size).fill('');
    board.forEach((signal, { value }) => {
      if (value === null) return;
      let column = columns.get(signal);
      if (column === undefined) {
        if (signals.length > 0 && !signals.some((name) => selects(name, signal))) return;
        columns.set(signal, (column = columns.size));
      }
      if (values[column] !== value) [values[column], texts[column]] = [value, tidy(value)];
      cells[column] = texts[column] ?? '';
    });
    const notes = events
      .filter(({ kind }) => kind !== 'gpsTime')
      .map(({ kind, text }) => (kind === 'cleared' ? `${text} cleared` : text));
    const date = isDate(epochMs) ? new Date(Math.round(epochMs)).toISOString() : '';
    rows += `${Math.round(t) / 1000}\t${date}\t${csvCell(notes.join(' / '))}\t${cells.join('\t')}\n`;
  };
  const flush = (): Promise<void> => {
    const text = rows;
    rows = '';
    return keep(text);
  };
  await play(log, 1000 / rateHz, visit, flush);
  await flush();
}

function heading(signal: string): string {
  const unit = heldUnit(describeSignal(signal)?.quantity ?? 'number');
  return csvCell(unit ? `${signal} (${unit})` : signal);
}

async function copyRows(
  log: Log,
  spool: string,
  columns: ReadonlyMap<string, number>,
  write: Write,
): Promise<void> {
  const sorted = [...columns].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  const time = log.nominalTimes ? 'nominal time (s)' : 'time (s)';
  let text = `${BYTE_ORDER_MARK}${[time, 'utc', ...sorted.map(([signal]) => heading(signal)), 'events'].join(',')}\n`;
  const order = [0, 1, ...sorted.map(([, column]) => FIXED_CELLS + column), 2];
  for await (const row of createInterface({ input: createReadStream(spool) })) {
    const cells = row.split('\t');
    text += `${order.map((index) => cells[index]).join(',')}\n`;
    if (text.length < WRITE_CHARACTERS) continue;
    await write(text);
    text = '';
  }
  await write(text);
}
