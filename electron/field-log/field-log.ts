// What went wrong in the field, where there is no terminal. A process has one log, and a file command has none.
import { format } from 'node:util';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../paths';
import { LogFile } from './log-file';
import { Ration } from './ration';
import { redact } from './redact';

export type Part = 'run' | 'link' | 'main' | 'worker' | 'page';

const MAX_ENTRY_LENGTH = 6000;

let file: LogFile | undefined;
let startsThreads = true;
let threadsEnded: Promise<unknown> = Promise.resolve();
const rations = new Map<Part, Ration>();

/** Reading a source map would hold main up for longer than a turbine's control allows, so a thread does it. */
function withSourceFrames(text: string): Promise<string> {
  if (!startsThreads || !/\.c?js:\d+:\d+/.test(text)) return Promise.resolve(text);
  return new Promise((resolve) => {
    const thread = new Worker(packagePath('dist', 'frames.worker.cjs'), { workerData: text });
    thread.on('message', resolve).on('error', () => resolve(text));
    const ended = new Promise((exited) => thread.on('exit', exited));
    threadsEnded = threadsEnded.then(() => ended);
  });
}

/** Only an entry's first line starts at the margin, so no text can pass for another entry, or command a terminal. */
function entryOf(part: Part, text: string): string {
  const lines = redact(text)
    .slice(0, MAX_ENTRY_LENGTH)
    .trimEnd()
    .split(/\r?\n\s*/);
  const body = lines.map((line) => line.replace(/\p{Cc}/gu, '?')).join('\n    ');
  return `${new Date().toISOString()} ${part}: ${body}\n`;
}

export function openFieldLog(dataDir: string): void {
  const opened = new LogFile(dataDir, withSourceFrames);
  file = opened;
  process.on('exit', () => {
    for (const ration of rations.values()) ration.endPeriod();
    opened.writeRestNow();
  });
}

/** Takes what `console.error` takes, so an error brings its stack and its cause. */
export function logEntry(part: Part, ...what: unknown[]): void {
  if (!file) return;
  const ration =
    rations.get(part) ??
    new Ration((text) => file?.append(entryOf(part, text)), part === 'link' || part === 'run');
  rations.set(part, ration);
  ration.offer(what.map((one) => format(one)).join(' '));
}

/** Tells the terminal as well. */
export function logFault(part: Part, ...what: unknown[]): void {
  console.error('crosscheck:', ...what);
  logEntry(part, ...what);
}

/** From now on a stack keeps its places in the bundle. */
export async function endFieldLogThreads(): Promise<void> {
  startsThreads = false;
  await threadsEnded;
}

export async function fieldLogWritten(): Promise<void> {
  await file?.written();
}
