import { stat } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { EntryPage } from '#shared/ipc/logbook';

/** The newest entries, kept in main, so that the page can open without waiting for a thread to read the logbook. */
export class FirstPage {
  private kept: { readonly stamp: string; readonly page: EntryPage } | undefined;

  constructor(
    private readonly journal: string,
    private readonly read: () => Promise<EntryPage>,
    /** What was given out is no longer so, though the logbook is the same: a recording has gone, or a map has come. */
    private readonly outdated: () => void,
  ) {}

  async get(): Promise<EntryPage> {
    const { kept } = this;
    if (!kept || kept.stamp !== (await this.stamp())) return this.refresh();
    void this.refresh()
      .catch(() => undefined)
      .then((page) => isDeepStrictEqual(page, kept.page) || this.outdated());
    return kept.page;
  }

  /** With no logbook there is nothing to wait for later, so no thread is started now. */
  async prepare(): Promise<void> {
    if (await this.stamp()) await this.refresh().catch(() => undefined);
  }

  private async refresh(): Promise<EntryPage> {
    const stamp = await this.stamp();
    try {
      this.kept = { stamp, page: await this.read() };
      return this.kept.page;
    } catch (error) {
      this.kept = undefined;
      throw error;
    }
  }

  private async stamp(): Promise<string> {
    const file = await stat(this.journal).catch(() => undefined);
    return file ? `${file.size} ${file.mtimeMs}` : '';
  }
}
