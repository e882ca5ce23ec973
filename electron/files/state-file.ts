import { copyFileSync, readFileSync } from 'node:fs';
import type { z } from 'zod';
import { messageOf } from '#shared/errors';
import { logFault } from '../field-log/field-log';
import { writeAtomically } from './write-atomically';

/** A small JSON file that Crosscheck keeps for itself. The latest value wins, and a bad disk never throws. */
export class StateFile<State> {
  /** Why the last write failed, until one succeeds. */
  trouble: string | undefined;
  private wanted: string | undefined;
  private written: string | undefined;
  private writing = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly schema: z.ZodType<State>,
    private readonly mode?: number,
  ) {}

  read(): State | undefined {
    try {
      this.written = readFileSync(this.path, 'utf8');
    } catch {
      return undefined;
    }
    try {
      return this.schema.parse(JSON.parse(this.written));
    } catch {
      this.setAside();
      return undefined;
    }
  }

  write(state: State): Promise<void> {
    const text = `${JSON.stringify(state)}\n`;
    const alreadyQueued = this.wanted !== undefined;
    this.wanted = text;
    if (!alreadyQueued) this.writing = this.writing.then(() => this.writeWanted());
    return this.writing;
  }

  private async writeWanted(): Promise<void> {
    const text = this.wanted;
    this.wanted = undefined;
    if (text === undefined || text === this.written) return;
    try {
      await writeAtomically(this.path, text, this.mode);
      this.written = text;
      this.trouble = undefined;
    } catch (error) {
      this.trouble = messageOf(error);
    }
  }

  /** What we cannot read may come from a newer release, or be mended by hand, so it is kept. */
  private setAside(): void {
    const copy = `${this.path}.unreadable`;
    try {
      copyFileSync(this.path, copy);
      logFault('main', `${this.path} cannot be read; it is kept as ${copy}`);
    } catch (error) {
      logFault('main', `${this.path} cannot be read or kept: ${messageOf(error)}`);
    }
  }
}
