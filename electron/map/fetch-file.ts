import { mkdir, open, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '#shared/errors';
import { causeOf } from '../files/read-text';
import { requireAtMost } from './import/importer';

const LARGEST_MB = 64;
const SILENCE_MS = 30_000;
const WAITS_MS = [500, 1000, 2000, 4000];
/** However much each one brings. */
const MOST_TRIES = 50;

export interface FetchListener {
  progress(bytes: number, total: number | undefined): void;
  retrying(cause: string): void;
}

const sizeOf = (path: string): Promise<number> =>
  stat(path).then(
    ({ size }) => size,
    () => 0,
  );

/** Holds the server's mark for the version that is partly here, so that halves of two versions are never joined. */
const versionPath = (path: string): string => `${path}.version`;

export async function discardFetched(path: string): Promise<void> {
  await Promise.all([path, versionPath(path)].map((file) => rm(file, { force: true })));
}

/** An `InputError` is final. Any other is worth another try. */
async function fetchRest(
  url: string,
  path: string,
  listener: FetchListener,
  signal: AbortSignal,
): Promise<boolean> {
  const version = await readFile(versionPath(path), 'latin1').catch(() => '');
  // Only a gzip has a checksum that would show a bad join.
  const had = version || url.endsWith('.gz') ? await sizeOf(path) : 0;
  const headers = new Headers({ 'accept-encoding': 'identity' });
  if (had > 0) headers.set('range', `bytes=${had}-`);
  if (had > 0 && version) headers.set('if-range', version);

  const response = await fetch(url, { headers, signal });
  const { status } = response;
  if (status === 404) return false;
  const isRest = status === 206 && response.headers.get('content-range')?.startsWith(`bytes ${had}-`);
  if (status !== 200 && !isRest) {
    if (status === 206 || status === 416) await discardFetched(path);
    const mayPass = status >= 500 || [206, 408, 416, 429].includes(status);
    throw new (mayPass ? Error : InputError)(`the server answered ${status}`);
  }

  let bytes = isRest ? had : 0;
  const length = response.headers.get('content-length');
  const total = length === null ? undefined : bytes + Number(length);
  requireAtMost(total ?? 0, LARGEST_MB);
  const file = await open(path, isRest ? 'a' : 'w');
  try {
    const tag = response.headers.get('etag')?.replace(/^W\/.*/, '');
    if (!isRest)
      await writeFile(versionPath(path), [tag, response.headers.get('last-modified')].find(Boolean) ?? '');
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      requireAtMost((bytes += chunk.length), LARGEST_MB);
      await file.appendFile(chunk);
      listener.progress(bytes, total);
    }
  } finally {
    await file.close();
  }
  return true;
}

/** Carries on from whatever is at `path` already. False means that the server has no such file. */
export async function fetchFile(url: string, path: string, listener: FetchListener): Promise<boolean> {
  await mkdir(dirname(path), { recursive: true });
  for (let tries = 1, fruitless = 0, most = 0; ; tries++) {
    const request = new AbortController();
    const silence = setTimeout(() => request.abort(new Error('the server has gone quiet')), SILENCE_MS);
    const progress: FetchListener['progress'] = (bytes, total) => {
      silence.refresh();
      if (bytes > most) [most, fruitless] = [bytes, 0];
      listener.progress(bytes, total);
    };
    try {
      return await fetchRest(url, path, { ...listener, progress }, request.signal);
    } catch (error) {
      const cause = causeOf((error as Error).cause ?? error) || 'no connection';
      const wait = WAITS_MS[fruitless++];
      if (error instanceof InputError || wait === undefined || tries === MOST_TRIES)
        throw new InputError(`${url}: ${cause}`);
      listener.retrying(cause);
      await sleep(wait);
    } finally {
      clearTimeout(silence);
      request.abort();
    }
  }
}
