import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { messageOf, Refusal } from '#shared/errors';
import {
  addFromDrives,
  askEntries,
  askHealth,
  ENTRIES_PER_PAGE,
  exportLogbook,
  logbookTopic,
  removeEntry,
  setNote,
} from '#shared/ipc/logbook';
import {
  askMaintenance,
  dropReminder,
  markDone,
  saveReminder,
  type ReminderStatus,
} from '#shared/ipc/maintenance';
import { exchangePlaces } from '../../config/exchange';
import type { ServiceContext } from '../../core/service';
import { Remote } from '../../core/worker/remote';
import { startWorker } from '../../core/worker/start-worker';
import { logbookPath, recordingsFolder, storedRecordings } from '../recording/folder';
import { destinations } from '../replay/destinations';
import { writeNewFile } from '../replay/recordings';
import { runTool } from '../report/tool';
import { FirstPage } from './first-page';
import type { Logbook } from './logbook';

const TICK_MS = 500;

/** After power-up the instruments come first, and after a stop the recorder has to write it. */
const SETTLE_MS = 8000;

/** The thread is given up after this long unused, so that a flight does not pay for it. */
const IDLE_MS = 30_000;

/**
 * Keeps the logbook up to date, and answers its page. Main only passes messages: recordings are read by a
 * process of low priority, and the logbook itself by a thread.
 */
export class LogbookService {
  private readonly thread: Remote<Logbook>;
  private readonly firstPage: FirstPage;
  private readonly closing = new AbortController();
  private jobs: Promise<unknown> = Promise.resolve();
  private jobCount = 0;
  private callCount = 0;
  private idleAt = Infinity;
  private revision = 0;
  private trouble: string | null = null;
  /** When the recordings of earlier runs are to be read, and when the one under way is. */
  private readonly dueAt = { earlier: SETTLE_MS, underWay: Infinity };
  private activeTicks = 0;
  /** Once an engine has run, power-up is over. */
  private hasRun = false;
  private announced: readonly ReminderStatus[] = [];

  constructor(
    private readonly context: ServiceContext,
    private readonly recordingUnderWay: () => string | undefined,
  ) {
    this.thread = new Remote(() => startWorker('logbook', context.dataDir), 'The logbook could not be read');
    this.firstPage = new FirstPage(
      logbookPath(context.dataDir),
      () => this.call('page', false, 0, ENTRIES_PER_PAGE),
      () => this.revision++,
    );
    void this.firstPage.prepare();
    context.every(TICK_MS, () => this.tick());
    this.handleEntries();
    this.handleReminders();
    void this.remind();
  }

  /** Resolves once the logbook has all that a recording holds. */
  takeIn(name: string): Promise<void> {
    return this.readRecordings((each) => each === name);
  }

  close(): void {
    this.closing.abort();
    this.thread.close();
  }

  private get isAloft(): boolean {
    const { source } = this.context;
    // The demo that stands in until something is set up never lands, and must not keep an owner from old logs.
    if (source.mode === 'simulation' && source.firstRun) return false;
    return ['flight.airborne', 'flight.mayBeAirborne', 'engine1.inFlight', 'engine2.inFlight'].some(
      (signal) => this.context.reading(signal).value === 1,
    );
  }

  private handleEntries(): void {
    const { context } = this;
    context.handle(askEntries, ({ demos, first, count }) => {
      if (this.dueAt.earlier < Infinity) this.dueAt.earlier = 0;
      const isFirstPage = !demos && first === 0 && count === ENTRIES_PER_PAGE;
      return isFirstPage ? this.firstPage.get() : this.call('page', demos, first, count);
    });
    context.handle(askHealth, ({ demos }) =>
      this.isAloft ? null : this.call('health', demos, context.config().units),
    );
    context.handle(setNote, ({ id, text }) => this.change(this.call('setNote', id, text)));
    context.handle(removeEntry, ({ id }) => this.change(this.call('remove', id)));
    context.handle(exportLogbook, async ({ demos, folder }) => {
      if (!(await destinations(context.dataDir)).some((known) => known.folder === folder))
        throw new Refusal(`${folder} is not there now.`);
      const csv = await this.call('csv', demos, context.config().units);
      return writeNewFile(folder, demos ? 'logbook-demos' : 'logbook', '.csv', (path) =>
        writeFile(path, csv),
      );
    });
    context.handle(addFromDrives, async () => {
      if (this.isAloft) throw new Refusal('Logs are added only on the ground.');
      const places = await exchangePlaces(context.dataDir);
      const present = places.filter((place) => existsSync(place));
      const before = await this.call('count');
      const config = context.launch.config === undefined ? [] : ['--config', context.launch.config];
      const remarks =
        present.length > 0 ? await this.queue(() => this.runCommand(['add', ...config], present)) : '';
      const added = (await this.call('count')) - before;
      const unread = remarks.match(/(?<=^Passed over ).+/gm) ?? [];
      return [
        added > 0
          ? `Entries added: ${added}.`
          : `No new flights were found on a drive or in ${places.at(-1) ?? ''}.`,
        ...unread.slice(0, 1).map((first) => `Files passed over: ${unread.length}, such as ${first}`),
      ].join(' ');
    });
  }

  private handleReminders(): void {
    const { context } = this;
    context.handle(askMaintenance, () => this.call('maintenance', Date.now()));
    context.handle(saveReminder, ({ id, reminder }) =>
      this.change(this.call('saveReminder', id, reminder, Date.now())),
    );
    context.handle(markDone, ({ id, note }) => this.change(this.call('markDone', id, note, Date.now())));
    context.handle(dropReminder, ({ id }) => this.change(this.call('dropReminder', id)));
  }

  private tick(): void {
    const { context, dueAt } = this;
    const now = context.now();
    // The worker's word can lapse for a moment, which passes for activity.
    this.activeTicks = context.activity() ? this.activeTicks + 1 : 0;
    const isRunning = ['engine1.running', 'engine2.running'].some(
      (signal) => context.reading(signal).value === 1,
    );
    if (this.isAloft || isRunning || this.activeTicks * TICK_MS >= SETTLE_MS) {
      this.hasRun = true;
      dueAt.underWay = now + SETTLE_MS;
      // Nothing is read while a real engine runs. A demo may never stop, and so holds up only its own recording.
      if (context.mode === 'live') dueAt.earlier = Infinity;
      this.announce([]);
    }
    const hasStopped = now >= dueAt.underWay;
    if (hasStopped || now >= dueAt.earlier) {
      dueAt.earlier = Infinity;
      if (hasStopped) dueAt.underWay = Infinity;
      // The reason for a failure is on the page, and the next stop or power-up tries again.
      this.readRecordings((name) => hasStopped || name !== this.recordingUnderWay()).catch(() => undefined);
    }
    if (now >= this.idleAt && this.callCount === 0) {
      this.idleAt = Infinity;
      this.thread.interrupt('The logbook was put away.');
    }
    this.publish();
  }

  private async readRecordings(isWanted: (name: string) => boolean): Promise<void> {
    const stored = await storedRecordings(recordingsFolder(this.context.dataDir));
    if (!stored.some(({ name }) => isWanted(name))) return;
    await this.queue(async () => {
      const names = (await this.call('unread')).map(({ name }) => name).filter(isWanted);
      // One at a time, so that entries appear as they are made, and a recording that fails holds up no other.
      const failures: string[] = [];
      for (const name of names) {
        if (this.closing.signal.aborted) throw new Refusal('The run has ended.');
        await this.runCommand(['take-in'], [name]).catch((error: unknown) =>
          failures.push(`${name}: ${messageOf(error)}`),
        );
      }
      this.trouble = failures[0] ?? null;
      if (this.trouble) throw new Refusal(this.trouble);
    });
  }

  private runCommand(command: readonly string[], operands: readonly string[]): Promise<string> {
    const args = ['logbook', ...command, '--data-dir', this.context.dataDir, '--', ...operands];
    return this.change(runTool(args, this.closing.signal));
  }

  private queue<Result>(job: () => Promise<Result>): Promise<Result> {
    this.jobCount++;
    const done = this.jobs.then(job).finally(() => this.jobCount--);
    this.jobs = done.catch(() => undefined);
    return done;
  }

  private change<Result>(work: Promise<Result>): Promise<Result> {
    return work.finally(() => {
      this.revision++;
      this.publish();
      void this.remind();
      void this.firstPage.prepare();
    });
  }

  private publish(): void {
    const { revision, trouble } = this;
    if (!this.closing.signal.aborted)
      this.context.publish(logbookTopic, {
        revision,
        reading: this.jobCount > 0,
        aloft: this.isAloft,
        trouble,
      });
  }

  private call<Method extends keyof Logbook>(
    method: Method,
    ...args: Parameters<Logbook[Method]>
  ): Promise<Awaited<ReturnType<Logbook[Method]>>> {
    if (this.closing.signal.aborted) return Promise.reject(new Refusal('The run has ended.'));
    this.callCount++;
    return this.thread.call(method, ...args).finally(() => {
      this.callCount--;
      this.idleAt = this.context.now() + IDLE_MS;
    });
  }

  /** Reminders stand as advisories from power-up until an engine runs. */
  private async remind(): Promise<void> {
    const isPowerUp = (): boolean =>
      this.context.mode === 'live' && !this.hasRun && !this.closing.signal.aborted;
    if (!isPowerUp() || !existsSync(logbookPath(this.context.dataDir))) return;
    const maintenance = await this.call('maintenance', Date.now()).catch(() => undefined);
    if (maintenance && isPowerUp())
      this.announce(maintenance.reminders.filter(({ state }) => state === 'due' || state === 'near'));
  }

  private announce(reminders: readonly ReminderStatus[]): void {
    for (const { id } of this.announced)
      if (!reminders.some((reminder) => reminder.id === id)) this.context.alert(`maintenance.${id}`, null);
    for (const { id, title, when } of reminders)
      this.context.alert(`maintenance.${id}`, { text: `${title} ${when}`.toUpperCase(), level: 'advisory' });
    this.announced = reminders;
  }
}
