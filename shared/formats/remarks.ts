import type { Remark } from '../map/data-set';
import { tidy } from './text';

const MOST_KEPT = 1000;

/** A fault that costs one record, and not the file. */
export class BadRecord extends Error {
  constructor(
    message: string,
    /** Where the record has several lines. */
    readonly line?: number,
  ) {
    super(message);
  }
}

/** What a reader has to say about a file's records. */
export class Remarks {
  readonly list: Remark[] = [];
  skipped = 0;

  add(line: number, text: string): void {
    if (this.list.length < MOST_KEPT) this.list.push({ line, text: tidy(text) });
  }

  /** Gives the one record, or none if it is bad. */
  attempt<Value>(line: number, name: string, read: () => Value): [Value] | [] {
    try {
      return [read()];
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error;
      this.skipped++;
      this.add(error.line ?? line, `skipped ${name.slice(0, 60) || 'a record'}: ${error.message}`);
      return [];
    }
  }
}
