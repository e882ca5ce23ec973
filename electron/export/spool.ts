import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Log } from '../logs/log';
import { requireProtocol } from '../logs/open';
import { play, type Moment } from '../logs/play';
import { fileError } from '../logs/source';
import { withOutput, type Write } from './output';

export interface SampledTable {
  readonly periodMs: number;
  /** Cells ready for a CSV file. None may hold a tab or a line end. */
  row(moment: Moment): readonly string[];
  /** Asked after the last row: the lines above the rows, and which of a row's cells to write, in order. */
  layout(): { readonly header: string; readonly order: readonly number[] };
}

const WRITE_CHARACTERS = 256 * 1024;

/** Which columns a run needs is known only at its end, so the rows wait in a temporary file, and not in memory. */
export async function writeSampled(log: Log, table: SampledTable, write: Write): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'crosscheck-')).catch((error: unknown) => {
    throw fileError('write', tmpdir(), error);
  });
  try {
    const spool = join(folder, 'rows');
    await withOutput(spool, async (keep) => {
      const rows: string[] = [];
      const flush = (): Promise<void> => keep(rows.splice(0).join(''));
      await play(log, table.periodMs, (moment) => rows.push(`${table.row(moment).join('\t')}\n`), flush);
      await flush();
    });
    requireProtocol(log);

    const { header, order } = table.layout();
    let text = header;
    for await (const row of createInterface({ input: createReadStream(spool) })) {
      const cells = row.split('\t');
      text += `${order.map((index) => cells[index]).join(',')}\n`;
      if (text.length < WRITE_CHARACTERS) continue;
      await write(text);
      text = '';
    }
    await write(text);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
