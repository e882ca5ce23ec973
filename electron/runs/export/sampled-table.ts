import { appendFile, createReadStream } from 'node:fs';
import { promisify } from 'node:util';
import type { Pipeline } from '#shared/pipeline/pipeline';
import { openScratchFile, scratchFileError } from '../../files/scratch-file';
import { TextBuffer } from '../../files/text-buffer';
import type { Log } from '../logs/log';
import { requireProtocol } from '../logs/open';
import { play, type Instant } from '../logs/play';
import type { RunDate } from '../recording/run-date';
import type { Write } from './output';

export interface SampledTable {
  readonly periodMs: number;
  /** Adds cells that are ready for a CSV file, with `CELL_END` after each. None may hold a tab or a line end. */
  row(instant: Instant, cells: TextBuffer): void;
  /** The cells that begin a row. They are asked for last, when the run's date is known, if it has one. */
  stamp(t: number, epochMs: number | null): string;
  /** Asked after the last row: the lines above the rows, and which of a row's cells to write, in order. */
  layout(pipeline: Pipeline): { readonly header: string; readonly order: readonly number[] };
}

export const CELL_END = '\t'.charCodeAt(0);
const LINE_END = '\n'.charCodeAt(0);
const COMMA = ','.charCodeAt(0);

const CHUNK_BYTES = 256 * 1024;

const append = promisify(appendFile);

/** Writes the rows that are whole, and gives their length. A row has no cell for a column that came after it. */
function layOut(
  rows: Buffer,
  order: readonly number[],
  stamp: (t: number) => string,
  text: TextBuffer,
): number {
  const ends: number[] = [];
  let rowAt = 0;
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    const byte = rows[at];
    if (byte === CELL_END) ends[count++] = at;
    if (byte !== LINE_END) continue;
    text.addText(stamp(Number(rows.toString('latin1', rowAt, ends[0]))));
    for (const cell of order) {
      text.addByte(COMMA);
      if (cell + 1 < count) text.addRange(rows, (ends[cell] ?? 0) + 1, ends[cell + 1] ?? 0);
    }
    text.addByte(LINE_END);
    rowAt = at + 1;
    count = 0;
  }
  return rowAt;
}

/** Which columns a run needs is known only at its end, so the rows wait in a temporary file, and not in memory. */
export async function writeSampled(log: Log, table: SampledTable, write: Write): Promise<void> {
  const fd = openScratchFile();
  // It reads nothing until it is asked to, and closes the file as it is destroyed.
  const waiting = createReadStream('', { fd, start: 0, highWaterMark: CHUNK_BYTES });
  const text = new TextBuffer(2 * CHUNK_BYTES);
  const flush = (): Promise<void> =>
    append(fd, text.take()).catch((error: unknown) => {
      throw scratchFileError(error);
    });
  let date: RunDate | undefined;
  const keep = (instant: Instant): void => {
    date = instant.date;
    text.addNumber(instant.t);
    text.addByte(CELL_END);
    table.row(instant, text);
    text.addByte(LINE_END);
  };
  try {
    const pipeline = await play(log, table.periodMs, keep, () =>
      text.byteLength < CHUNK_BYTES ? undefined : flush(),
    );
    await flush();
    requireProtocol(log);

    const { header, order } = table.layout(pipeline);
    text.addText(header);
    const stamp = (t: number): string => table.stamp(t, date?.epochAt(t) ?? null);
    let rows = Buffer.alloc(0);
    for await (const chunk of waiting as AsyncIterable<Buffer>) {
      rows = Buffer.concat([rows, chunk]);
      rows = rows.subarray(layOut(rows, order, stamp, text));
      await write(Buffer.from(text.take()));
    }
    if (text.byteLength > 0) await write(text.take());
  } finally {
    waiting.destroy();
  }
}
