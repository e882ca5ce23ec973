import { InputError } from '#shared/errors';
import { readGivenDbc, reportDbcProblems } from '../config/dbc-files';
import {
  ReaderGone,
  refuseOverwriting,
  removePartialFilesOnSignal,
  withOutput,
  type Write,
} from '../runs/export/output';
import { ProtocolChoice } from '../runs/logs/choice';
import { unknownColumnsNote, type Log } from '../runs/logs/log';
import { openLog } from '../runs/logs/open';
import type { FileOptions, MapOptions } from './file-options';
import { keepHeapLean } from './lean-heap';

const PROGRESS_PERIOD_MS = 500;
const CLEAR_LINE = '\r\x1b[K';

/** Gives back lines for standard error, to follow those on the file itself. */
type Job = (log: Log, write: Write) => Promise<readonly string[]>;

/** Reads one file and writes another, with progress on a terminal and an account of the file at the end. */
export async function runFileJob(
  file: string,
  output: string,
  options: FileOptions & MapOptions,
  job: Job,
): Promise<void> {
  keepHeapLean();
  refuseOverwriting(file, output);
  if (options.config) refuseOverwriting(options.config, output);
  if (options.route) refuseOverwriting(options.route, output);
  for (const path of options.dbc ?? []) refuseOverwriting(path, output);
  const dbc = readGivenDbc(options.dbc);
  const config = options.config
    ? (await import('../config/read-config')).readConfig(options.config, dbc)
    : undefined;
  const log = await openLog(file, { protocols: options.protocol, config, dbc });
  reportDbcProblems(log.config.dbc.texts);
  if (output !== '-') removePartialFilesOnSignal();
  const stopProgress = showProgress(log, output);
  let summary: readonly string[] = [];
  try {
    await withOutput(output, async (write) => {
      summary = await job(log, write);
      requireNamedChannels(log, options.protocol ?? []);
    });
  } catch (error) {
    if (error instanceof ReaderGone) return;
    throw error;
  } finally {
    stopProgress();
    log.close();
  }
  console.error([...account(log), ...summary].join('\n'));
}

function requireNamedChannels({ path, channels }: Log, protocols: readonly string[]): void {
  const names = channels.map(({ name }) => name);
  const { entries } = new ProtocolChoice(protocols);
  const absent = entries.find(({ channel }) => channel !== undefined && !names.includes(channel))?.channel;
  if (absent !== undefined)
    throw new InputError(`${path} has no channel "${absent}", only ${names.join(', ')}`);
}

function showProgress(log: Log, output: string): () => void {
  if (!process.stderr.isTTY || (output === '-' && process.stdout.isTTY)) return () => undefined;
  const startedAt = performance.now();
  const timer = setInterval(() => {
    const done = log.progress();
    const seconds = Math.round((performance.now() - startedAt) / 1000);
    process.stderr.write(
      `${CLEAR_LINE}${done === undefined ? '' : `${Math.floor(done * 100)} % read, `}${seconds} s`,
    );
  }, PROGRESS_PERIOD_MS);
  return () => {
    clearInterval(timer);
    process.stderr.write(CLEAR_LINE);
  };
}

export function account(log: Log): string[] {
  const { path, title, channels, nominalTimes, skipped, recording } = log;
  const found = channels.map(
    ({ name, protocols }) => `${protocols.join(' and ') || 'no known protocol'} on ${name}`,
  );
  const unlisted = skipped.damagedLines - skipped.examples.length;
  return [
    `${path}: ${[title, ...found].join(', ')}`,
    nominalTimes && 'It has no clock, so its times are nominal.',
    unknownColumnsNote(log),
    ...skipped.examples.map((example) => `Skipped ${example}`),
    unlisted > 0 && `Skipped ${unlisted} more damaged lines`,
    skipped.longMessages > 0 && `Skipped ${skipped.longMessages} messages longer than one frame`,
    recording && recording.damaged > 0 && `Skipped ${recording.damaged} damaged records`,
  ].filter((line) => typeof line === 'string');
}
