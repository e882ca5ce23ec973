import { createHash } from 'node:crypto';
import { mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '#shared/errors';
import { causeOf } from '../../files/read-text';
import { syncFolder } from '../../files/sync-folder';
import { LOGBOOK_VERSION, recordSchema, type LogbookRecord } from './records';

const LINE = /^\{"version":(\d+),"check":"(\w+)","record":(.*)\}\s*$/s;

const checkOf = (json: string): string => createHash('sha256').update(json).digest('hex').slice(0, 12);

/** It begins with a line break too, so that it never runs on from a line that a power cut left unfinished. */
export function lineOf(json: string): string {
  return `\n{"version":${LOGBOOK_VERSION},"check":"${checkOf(json)}","record":${json}}\n`;
}

function recordIn(json: string): LogbookRecord | undefined {
  try {
    return recordSchema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/**
 * A file that is only ever added to, a line at a time. So a power cut can spoil nothing but the last line,
 * and the display and a command can both write to it with no lock.
 */
export class Journal {
  /** Lines that were passed over. They stay in the file. */
  readonly skipped = { damaged: 0, newer: 0 };
  private offset = 0;

  constructor(readonly path: string) {}

  /** The records that have come since the last call, from any process. */
  async news(): Promise<LogbookRecord[]> {
    const bytes = await this.unread().catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return Buffer.of();
      throw new InputError(`${this.path} cannot be read: ${causeOf(error)}`);
    });
    const whole = bytes.lastIndexOf('\n') + 1;
    this.offset += whole;
    const lines = bytes.toString('utf8', 0, whole).split('\n');
    return lines.flatMap((line) => (line.trim() && this.parse(line.trim())) || []);
  }

  async append(record: LogbookRecord): Promise<void> {
    const folder = dirname(this.path);
    try {
      await mkdir(folder, { recursive: true });
      const file = await open(this.path, 'a');
      try {
        await file.appendFile(lineOf(JSON.stringify(record)));
        await file.sync();
      } finally {
        await file.close();
      }
      if (this.offset === 0) for (const each of [folder, dirname(folder)]) await syncFolder(each);
    } catch (error) {
      throw new InputError(`${this.path} cannot be written: ${causeOf(error)}`);
    }
  }

  private async unread(): Promise<Buffer> {
    const file = await open(this.path);
    try {
      const { size } = await file.stat();
      // A shorter file has been put in its place.
      if (size < this.offset) this.offset = 0;
      const buffer = Buffer.alloc(size - this.offset);
      return buffer.subarray(0, (await file.read(buffer, 0, buffer.length, this.offset)).bytesRead);
    } finally {
      await file.close();
    }
  }

  private parse(line: string): LogbookRecord | undefined {
    const [, version, check, json = ''] = LINE.exec(line) ?? [];
    const isNewer = Number(version) > LOGBOOK_VERSION;
    const record = !isNewer && check === checkOf(json) ? recordIn(json) : undefined;
    // An unfinished line was never confirmed to anyone, and its recording is simply read again.
    if (!record && (isNewer || version)) this.skipped[isNewer ? 'newer' : 'damaged']++;
    return record;
  }
}
