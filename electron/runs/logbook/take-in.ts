// Reads files into the logbook. Each is read once, and no other is touched.
import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Config } from '#shared/config/schema';
import { InputError, messageOf } from '#shared/errors';
import { causeOf } from '../../files/read-text';
import type { Log } from '../logs/log';
import { openLog, type OpenOptions } from '../logs/open';
import { keptLogName, recordingPath, type StoredRecording } from '../recording/folder';
import { digest } from './digest';
import type { Logbook } from './logbook';
import type { Digest } from './records';

const LIKELY_LOG = /\.(csv|mcap)(\.gz)?$/i;
const FOLDERS_DOWN = 3;

async function digestFile(path: string, options: OpenOptions): Promise<{ log: Log; found: Digest }> {
  const log = await openLog(path, options);
  const hoursOf = (config?: Config): number => config?.engines[0]?.hoursBefore ?? 0;
  // A recording carries the count on from the run before, and some logs state the hours at which they begin.
  const countsHours = log.recording
    ? log.recording.header.mode !== 'replay'
    : hoursOf(log.config) !== hoursOf(options.config);
  try {
    return { log, found: await digest(log, countsHours) };
  } finally {
    log.close();
  }
}

/** One that cannot be read is noted as such, so that it is not tried again until it changes. */
export async function takeInRecording(
  logbook: Logbook,
  dataDir: string,
  { name, bytes, simulated }: StoredRecording,
): Promise<void> {
  const path = recordingPath(dataDir, name);
  const facts = { kind: 'file', name, title: name, bytes, recorded: true, addedMs: Date.now() } as const;
  const record = await digestFile(path, {}).then(
    // A name can come round again once the folder has been emptied.
    ({ log, found }) => ({ ...found, key: `${name}@${log.startEpochMs ?? 0}` }),
    (error: unknown) => {
      const trouble = messageOf(error).replace(path, name);
      return { key: name, format: 'recording', aircraft: '', demo: simulated, parts: [], trouble };
    },
  );
  if (existsSync(path) || record.parts.length > 0) await logbook.write({ ...facts, ...record });
}

async function fingerprint(path: string): Promise<{ key: string; bytes: number }> {
  try {
    const file = await stat(path);
    if (!file.isFile()) throw new Error('it is not a plain file');
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
    return { key: hash.digest('hex').slice(0, 16), bytes: file.size };
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}

/** The card that a log came on goes back into the aircraft, so replay needs a copy. */
async function keepCopy(path: string, target: string): Promise<void> {
  if (existsSync(target)) return;
  const partial = `${target}.part`;
  try {
    await mkdir(dirname(target), { recursive: true });
    await rm(partial, { force: true });
    await copyFile(path, partial);
    await chmod(partial, 0o644);
    const file = await open(partial, 'r+');
    await file.sync().finally(() => file.close());
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw new InputError(`${path} cannot be copied to ${dirname(target)}: ${causeOf(error)}`);
  }
}

export interface Added {
  /** Missing if the same file had been read before. */
  readonly log?: Log;
  readonly runs: number;
  readonly newEntries: number;
}

/** A file that has been added before is read again only if `afresh`. */
export async function addLog(
  logbook: Logbook,
  dataDir: string,
  path: string,
  options: OpenOptions,
  afresh = false,
): Promise<Added> {
  const { key, bytes } = await fingerprint(path);
  const before = await logbook.count();
  const earlier = await logbook.file(key);
  const { log, found } =
    earlier && !afresh ? { log: undefined, found: earlier } : await digestFile(path, options);
  const title = earlier?.title ?? basename(path);
  const name = keptLogName(title, key);
  if (found.parts.length > 0) await keepCopy(path, recordingPath(dataDir, name));
  if (log || (await logbook.lacksPartOf(key))) {
    const addedMs = earlier?.addedMs ?? Date.now();
    await logbook.write({ ...found, kind: 'file', key, name, title, bytes, recorded: false, addedMs });
  }
  return { log, runs: found.parts.length, newEntries: Math.max(0, (await logbook.count()) - before) };
}

/** The files in a folder that may be flight logs or recordings. */
export async function logsUnder(folder: string, depth = FOLDERS_DOWN): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const paths: string[] = [];
  for (const entry of entries.filter(({ name }) => !/^[.$]/.test(name))) {
    const path = join(folder, entry.name);
    if (entry.isFile() && LIKELY_LOG.test(entry.name)) paths.push(path);
    else if (entry.isDirectory() && depth > 0) paths.push(...(await logsUnder(path, depth - 1)));
  }
  return paths.sort();
}
