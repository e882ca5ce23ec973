import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Refusal } from '#shared/errors';
import type { Mode } from '#shared/ipc/status';

export interface StoredRecording {
  readonly name: string;
  readonly bytes: number;
  /** Its place among the recordings made here. A file that the user has brought in or renamed has none. */
  readonly number: number | undefined;
  readonly simulated: boolean;
}

const OUR_NAME = /^(\d{5,})-[\d-]+T\d{4}Z(-simulation)?\.mcap$/;

export function recordingsFolder(dataDir: string): string {
  return join(dataDir, 'recordings');
}

export function logbookPath(dataDir: string): string {
  return join(dataDir, 'logbook', 'logbook.jsonl');
}

const KEPT_LOG = /^[\w.-]+\.[0-9a-f]{16}$/;

/** The name of the logbook's copy of a log, which `recordingPath` takes as it does a recording's. */
export function keptLogName(title: string, fingerprint: string): string {
  return `${title.replace(/[^\w.-]/g, '_').slice(0, 100)}.${fingerprint}`;
}

export const isStoredName = (name: string): boolean =>
  KEPT_LOG.test(name) || (name === basename(name) && isRecording(name));

/** The name may come from a page, so it must not lead out of the folder. */
export function recordingPath(dataDir: string, name: string): string {
  if (KEPT_LOG.test(name)) return join(dataDir, 'logbook', 'logs', name);
  if (!isStoredName(name)) throw new Refusal(`${name} is not a recording's name`);
  return join(recordingsFolder(dataDir), name);
}

const isRecording = (name: string): boolean => /\.mcap$/i.test(name);

/** The number gives the order. The date is only a label, since the clock may be wrong. */
export function recordingName(number: number, epochMs: number, mode: Mode): string {
  const date = new Date(epochMs).toISOString().slice(0, 16).replace(':', '');
  return `${String(number).padStart(5, '0')}-${date}Z${mode === 'simulation' ? '-simulation' : ''}.mcap`;
}

/** Newest first, then those with no number. One file at a time, to leave Node's few I/O threads to the ports. */
export async function storedRecordings(folder: string): Promise<StoredRecording[]> {
  const stored: StoredRecording[] = [];
  for (const name of (await readdir(folder).catch(() => [])).filter(isRecording).sort()) {
    const file = await stat(join(folder, name)).catch(() => undefined);
    if (!file?.isFile()) continue;
    const [, number, simulated] = OUR_NAME.exec(name) ?? [];
    stored.push({
      name,
      bytes: file.size,
      number: number ? Number(number) : undefined,
      simulated: Boolean(simulated),
    });
  }
  return stored.sort((a, b) => (b.number ?? 0) - (a.number ?? 0));
}
