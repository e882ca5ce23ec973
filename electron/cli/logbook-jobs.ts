import { statSync } from 'node:fs';
import { completeConfig, type Config } from '#shared/config/schema';
import { InputError } from '#shared/errors';
import { hoursAndMinutes } from '#shared/ipc/logbook';
import { formatNumber, shownUnit, toUnit } from '#shared/signals/units';
import { Profiles } from '../config/profiles';
import { readConfig } from '../config/read-config';
import { defaultDataDir } from '../paths';
import { Logbook } from '../runs/logbook/logbook';
import { addLog, logsUnder, takeInRecording } from '../runs/logbook/take-in';
import { isSimulated, unknownColumnsNote } from '../runs/logs/log';

export interface LogbookOptions {
  readonly dataDir?: string;
  readonly config?: string;
  readonly protocol?: readonly string[];
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly demos?: boolean;
}

/** A name or a note must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/\p{C}/gu, ' ');

function printTable(rows: readonly (readonly string[])[]): void {
  const widths = rows[0]?.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  for (const row of rows)
    console.log(
      printable(row.map((cell, column) => cell.padEnd(widths?.[column] ?? 0)).join('  ')).trimEnd(),
    );
}

const printJson = (value: unknown): void => console.log(JSON.stringify(value, null, 2));

export class LogbookJobs {
  private readonly dataDir: string;
  private readonly logbook: Logbook;
  private readonly demos: boolean;

  constructor(private readonly options: LogbookOptions) {
    this.dataDir = options.dataDir ?? defaultDataDir();
    this.logbook = new Logbook(this.dataDir);
    this.demos = options.demos ?? false;
  }

  /** With no name, all the recordings that are new. */
  async takeIn(name?: string): Promise<void> {
    for (const recording of await this.logbook.unread())
      if (name === undefined ? this.demos || !recording.simulated : recording.name === name)
        await takeInRecording(this.logbook, this.dataDir, recording);
  }

  async list(): Promise<void> {
    const { units } = this.config();
    await this.takeIn();
    if (this.options.csv) return void process.stdout.write(await this.logbook.csv(this.demos, units));
    const { entries: newestFirst, totals, troubles } = await this.logbook.page(this.demos);
    const entries = newestFirst.slice().reverse();
    for (const trouble of troubles) console.error(printable(trouble));
    if (this.options.json) {
      printJson(entries);
      return;
    }
    if (entries.length === 0) {
      console.log('The logbook is empty. Add logs with: crosscheck logbook add FILE');
      return;
    }
    const unit = shownUnit('volume', units);
    const fuel = (litres: number | null): string =>
      litres === null ? '' : formatNumber(toUnit(litres, unit), unit.step);
    const times = (of: { blockS: number; airborneS: number }, runS: number): string[] =>
      [runS, of.blockS, of.airborneS].map(hoursAndMinutes);
    printTable([
      [
        'Start (UTC)',
        'Aircraft',
        'From',
        'To',
        'Run',
        'Block',
        'Air',
        'Landings',
        `Fuel ${unit.symbol}`,
        'Hours',
        'Note',
      ],
      ...entries.map((entry) => [
        entry.start?.slice(0, 16).replace('T', ' ') ?? 'No date',
        entry.aircraft,
        entry.from ?? '',
        entry.to ?? '',
        ...times(
          entry,
          entry.engines.reduce((sum, { runS }) => sum + runS, 0),
        ),
        String(entry.landings),
        fuel(entry.fuelUsedL),
        entry.engineHours?.toFixed(1) ?? '',
        entry.note,
      ]),
      [
        `Total of ${totals.entries}`,
        '',
        '',
        '',
        ...times(totals, totals.runS),
        String(totals.landings),
        fuel(totals.fuelUsedL),
      ],
    ]);
  }

  /** A file that cannot be read holds up no other. In a folder, where anything may lie, it is no failure. */
  async add(paths: readonly string[]): Promise<void> {
    const { protocol: protocols, config: named } = this.options;
    const options = { protocols, config: this.config() };
    for (const given of paths) {
      const isFolder = statSync(given, { throwIfNoEntry: false })?.isDirectory() ?? false;
      const afresh = !isFolder && (named ?? protocols) !== undefined;
      for (const path of isFolder ? await logsUnder(given) : [given]) {
        try {
          const { log, runs, newEntries } = await addLog(this.logbook, this.dataDir, path, options, afresh);
          const added =
            newEntries > 0
              ? `${newEntries} new ${newEntries === 1 ? 'entry' : 'entries'}`
              : 'already in the logbook';
          const demo = log && isSimulated(log) ? ', among the demos' : '';
          console.log(
            printable(`${path}: ${runs === 0 ? 'it holds no engine run or flight' : added + demo}`),
          );
          const damaged = log && log.skipped.damagedLines + (log.recording?.damaged ?? 0);
          const remarks = [log && unknownColumnsNote(log), damaged && `Damaged parts skipped: ${damaged}`];
          for (const remark of remarks.filter(Boolean)) console.error(remark);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          const isPassedOver = isFolder && !/cannot be (written|copied)/.test(error.message);
          console.error(isPassedOver ? 'Passed over' : 'crosscheck:', error.message);
          if (!isPassedOver) process.exitCode = 1;
        }
      }
    }
  }

  async health(): Promise<void> {
    await this.takeIn();
    const engines = await this.logbook.health(this.demos, this.config().units);
    // With --json, standard output holds the findings alone.
    const say = (line: string): void => console[this.options.json ? 'error' : 'log'](printable(line));
    if (engines.length === 0) say('Too few flights to tell: the logbook has no engine run.');
    for (const { engine, summary, findings } of engines) {
      say(`${engine}: ${summary}`);
      if (!this.options.json) for (const { text, evidence } of findings) say(`- ${text}. ${evidence}`);
    }
    if (this.options.json) printJson(engines.flatMap(({ findings }) => findings));
  }

  async reminders(): Promise<void> {
    await this.takeIn();
    const { reminders } = await this.logbook.maintenance(Date.now());
    if (this.options.json) {
      printJson(reminders);
      return;
    }
    if (reminders.length === 0) console.log('There are no reminders. Add them on the logbook page.');
    for (const { title, when, done } of reminders) {
      console.log(printable(`${title}: ${when}`));
      for (const { date, hours, note } of done)
        console.log(
          printable(
            `  Done on ${date}${hours === null ? '' : ` at ${hours.toFixed(1)} h`}. ${note}`,
          ).trimEnd(),
        );
    }
  }

  private config(): Config {
    if (this.options.config !== undefined) return readConfig(this.options.config);
    const profiles = new Profiles(this.dataDir);
    const chosen = profiles.chosen();
    return chosen === undefined ? completeConfig() : profiles.file(chosen).load().config;
  }
}
