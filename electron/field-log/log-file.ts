import { appendFileSync, mkdirSync } from 'node:fs';
import { appendFile, mkdir, rename, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export const MAX_LOG_BYTES = 256 * 1024;

/** A disk that has stopped answering must not cost memory without end. */
const MAX_WAITING = 500;

/** The file that is being written, and the one before it. */
export function logPaths(dataDir: string): [string, string] {
  return [join(dataDir, 'logs', 'field.log'), join(dataDir, 'logs', 'field.previous.log')];
}

/** Appends in order, and never makes main wait. A full or read-only disk costs the text, and nothing else. */
export class LogFile {
  private readonly waiting: string[] = [];
  private writing = Promise.resolve();

  constructor(
    private readonly dataDir: string,
    /** The last word on each text before it is written. */
    private readonly finish: (text: string) => Promise<string>,
  ) {}

  append(text: string): void {
    if (this.waiting.length >= MAX_WAITING) return;
    this.waiting.push(text);
    this.writing = this.writing
      .then(async () => this.write(await this.finish(text)))
      .catch(() => undefined)
      .then(() => void this.waiting.shift());
  }

  written(): Promise<void> {
    return this.writing;
  }

  /** For the moment of exit, when nothing can be waited for. */
  writeRestNow(): void {
    const [path] = logPaths(this.dataDir);
    if (this.waiting.length === 0) return;
    try {
      mkdirSync(dirname(path), { recursive: true });
      appendFileSync(path, this.waiting.splice(0).join(''));
    } catch {
      // There is nobody left to tell.
    }
  }

  private async write(text: string): Promise<void> {
    const [path, previous] = logPaths(this.dataDir);
    await mkdir(dirname(path), { recursive: true });
    // Asked afresh, since a second Crosscheck may share the folder.
    const { size } = await stat(path).catch(() => ({ size: 0 }));
    if (size > 0 && size + Buffer.byteLength(text) > MAX_LOG_BYTES) await rename(path, previous);
    await appendFile(path, text);
  }
}
