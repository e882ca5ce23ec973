import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { Refusal } from '#shared/errors';
import type { EngineHealth, Entry, EntryPage } from '#shared/ipc/logbook';
import type { Maintenance, Reminder } from '#shared/ipc/maintenance';
import type { UnitChoices } from '#shared/signals/units';
import {
  logbookPath,
  recordingPath,
  recordingsFolder,
  storedRecordings,
  type StoredRecording,
} from '../recording/folder';
import { assemble, type WholeRun } from './assemble';
import { logbookCsv } from './csv';
import { entryOf, totalsOf } from './entries';
import { healthOf } from './health';
import { historiesOf, latestFirst, type Outing } from './histories';
import { Journal } from './journal';
import { withWorld } from './places';
import { partId, type FileRecord, type LogbookRecord, type ReminderRecord } from './records';
import { afterDoing, maintenanceOf, scheduled } from './reminders';

/** The real runs, or the demos. */
interface Book {
  readonly runs: readonly WholeRun[];
  readonly histories: ReadonlyMap<string, readonly Outing[]>;
}

/** The logbook of a data folder. Each call first takes up what has been written since the last, by anyone. */
export class Logbook {
  private readonly journal: Journal;
  private readonly files = new Map<string, FileRecord>();
  private readonly reminders = new Map<string, ReminderRecord>();
  private readonly notes = new Map<string, string>();
  private readonly removed = new Set<string>();
  private readonly books = new Map<boolean, Book>();
  private reading: Promise<unknown> = Promise.resolve();

  constructor(private readonly dataDir: string) {
    this.journal = new Journal(logbookPath(dataDir));
  }

  /** The recordings that it has not read as they now stand, oldest first. */
  async unread(): Promise<StoredRecording[]> {
    await this.refresh();
    const read = new Set([...this.files.values()].map(({ name, bytes }) => `${bytes} ${name}`));
    const stored = await storedRecordings(recordingsFolder(this.dataDir));
    return stored.filter(({ name, bytes }) => !read.has(`${bytes} ${name}`)).reverse();
  }

  async file(key: string): Promise<FileRecord | undefined> {
    await this.refresh();
    return this.files.get(key);
  }

  /** Whether the user has removed an entry that came from the file. */
  async lacksPartOf(key: string): Promise<boolean> {
    const file = await this.file(key);
    return file?.parts.some((_, index) => this.removed.has(partId(file, index))) ?? false;
  }

  async write(record: LogbookRecord): Promise<void> {
    await this.journal.append(record);
  }

  /** Of the real runs and the demos together. */
  async count(): Promise<number> {
    return (await this.book(false)).runs.length + (await this.book(true)).runs.length;
  }

  async page(demos: boolean, first = 0, count = Infinity): Promise<EntryPage> {
    const book = await this.book(demos);
    const shown = book.runs
      .slice()
      .reverse()
      .slice(first, first + count);
    const { damaged, newer } = this.journal.skipped;
    const unreadable = [...this.files.values()].flatMap(({ trouble, name, demo }) =>
      trouble && demo === demos && existsSync(recordingPath(this.dataDir, name)) ? trouble : [],
    );
    return {
      entries: await this.entries(book, shown, demos),
      totals: totalsOf(book.runs),
      troubles: [
        ...(newer > 0 ? [`Records left out because a newer Crosscheck wrote them: ${newer}`] : []),
        ...(damaged > 0 ? [`Damaged records left out of ${this.journal.path}: ${damaged}`] : []),
        ...unreadable.slice(-3),
      ],
    };
  }

  async csv(demos: boolean, units: UnitChoices): Promise<string> {
    const book = await this.book(demos);
    return logbookCsv(await this.entries(book, book.runs, demos), units);
  }

  async health(demos: boolean, units: UnitChoices): Promise<EngineHealth[]> {
    const { histories } = await this.book(demos);
    return latestFirst(histories).map(([engine, history]) => healthOf(engine, history, units));
  }

  async setNote(id: string, text: string): Promise<void> {
    await this.write({ kind: 'note', parts: await this.partsOf(id), text });
  }

  async remove(id: string): Promise<void> {
    await this.write({ kind: 'removal', parts: await this.partsOf(id) });
  }

  async maintenance(nowMs: number): Promise<Maintenance> {
    const { histories } = await this.book(false);
    return maintenanceOf(this.reminders.values(), histories, nowMs);
  }

  async saveReminder(id: string | undefined, wanted: Reminder, nowMs: number): Promise<void> {
    const reminder = scheduled(wanted, (await this.book(false)).histories, nowMs);
    if ((reminder.dueHours ?? reminder.dueInStarts ?? reminder.dueDate) === undefined)
      throw new Refusal('Give the hours, the starts or the date at which it is due.');
    const { key, done } = id === undefined ? { key: randomUUID(), done: [] } : this.reminder(id);
    await this.write({ kind: 'reminder', key, reminder, savedMs: nowMs, done });
  }

  async markDone(id: string, note: string, nowMs: number): Promise<void> {
    const { histories } = await this.book(false);
    await this.write(afterDoing(this.reminder(id), note, histories, nowMs));
  }

  async dropReminder(id: string): Promise<void> {
    await this.refresh();
    const record = this.reminder(id);
    const { title, engine } = record.reminder;
    await this.write({ ...record, reminder: { title, engine } });
  }

  private reminder(id: string): ReminderRecord {
    const record = this.reminders.get(id);
    if (!record) throw new Refusal('There is no such reminder.');
    return record;
  }

  private async partsOf(id: string): Promise<string[]> {
    const runs = [...(await this.book(false)).runs, ...(await this.book(true)).runs];
    const run = runs.find(({ ids }) => ids.includes(id));
    if (!run) throw new Refusal('That entry is not in the logbook.');
    return [...run.ids];
  }

  private entries({ histories }: Book, runs: readonly WholeRun[], demos: boolean): Promise<Entry[]> {
    const hours = new Map([...histories.values()].flat().map((outing) => [outing.engine, outing.hours]));
    const dataDir = this.dataDir;
    return withWorld(dataDir, demos, (world) =>
      runs.map((run) => entryOf(run, { dataDir, world, hours, notes: this.notes })),
    );
  }

  private async book(demos: boolean): Promise<Book> {
    await this.refresh();
    let book = this.books.get(demos);
    if (!book) {
      const runs = assemble(
        [...this.files.values()].filter(({ demo }) => demo === demos),
        this.removed,
      );
      this.books.set(demos, (book = { runs, histories: historiesOf(runs) }));
    }
    return book;
  }

  /** One at a time, so that no record is taken up twice or out of order. */
  private refresh(): Promise<void> {
    const done = this.reading.then(async () => {
      for (const record of await this.journal.news()) this.apply(record);
    });
    this.reading = done.catch(() => undefined);
    return done;
  }

  private apply(record: LogbookRecord): void {
    if (record.kind === 'reminder') this.reminders.set(record.key, record);
    else if (record.kind === 'note') for (const id of record.parts) this.notes.set(id, record.text);
    else if (record.kind === 'removal') for (const id of record.parts) this.removed.add(id);
    else {
      // A recording that could not be read was filed under its bare name.
      this.files.delete(record.name);
      this.files.set(record.key, record);
      // Adding a log again brings back what was removed of it.
      if (!record.recorded)
        for (const index of record.parts.keys()) this.removed.delete(partId(record, index));
    }
    if (record.kind === 'file' || record.kind === 'removal') this.books.clear();
  }
}
