import { createWriteStream, fstatSync, realpathSync, rmSync, statSync, type Stats } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Writable } from 'node:stream';
import { UsageError } from '#shared/errors';
import { syncFolder } from '../../files/sync-folder';
import { fileError, isStandardInput } from '../logs/byte-stream';

/** Resolves once the data has been taken, so a writer that awaits it never runs ahead of a slow reader. */
export type Write = (data: string | Uint8Array) => Promise<void>;

/** Whoever was reading our output, such as `head`, has had enough. */
export class ReaderGone extends Error {}

const isStandardOutput = (path: string): boolean => path === '-' || path === '/dev/stdout';

function statOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}

/** By identity and not by name, which catches links and shell redirection too. */
export function refuseOverwriting(input: string, output: string): void {
  const from = statOf(isStandardInput(input) ? 0 : input);
  const to = statOf(isStandardOutput(output) ? 1 : output);
  if (from?.isFile() && from.dev === to?.dev && from.ino === to.ino)
    throw new UsageError(`the output is the input file ${input}; choose another name`);
}

function writerTo(stream: Writable, name: string): Write {
  // Each write's callback gets the error as well.
  stream.on('error', () => undefined);
  return (data) =>
    new Promise((resolve, reject) => {
      stream.write(data, (error?: NodeJS.ErrnoException | null) => {
        if (!error) resolve();
        else reject(error.code === 'EPIPE' ? new ReaderGone() : fileError('write', name, error));
      });
    });
}

const partialFiles = new Set<string>();

/** For a command that Ctrl+C simply ends: it still ends by that signal, and leaves no half-written file. */
export function removePartialFilesOnSignal(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      for (const path of partialFiles) rmSync(path, { force: true });
      process.kill(process.pid, signal);
    });
  }
}

/** Runs a job that writes to a path, or to standard output for `-`. A file is replaced only when the job is done. */
export async function withOutput(path: string, job: (write: Write) => Promise<void>): Promise<void> {
  if (isStandardOutput(path)) return job(writerTo(process.stdout, 'standard output'));
  const existing = statOf(path);
  if (existing && !existing.isFile()) {
    if (existing.isDirectory()) throw fileError('write', path, { code: 'EISDIR' });
    const device = createWriteStream(path);
    return job(writerTo(device, path)).finally(() => device.end());
  }

  const failed = (error: unknown): never => {
    throw fileError('write', path, error);
  };
  const target = existing ? realpathSync(path) : path;
  const partial = `${target}.${process.pid}.part`;
  const file = await open(partial, 'wx').catch(failed);
  partialFiles.add(partial);
  try {
    await job((data) => file.writeFile(data).catch(failed));
    // The user may pull a USB stick out as soon as we say that it is written.
    await file.sync().catch(failed);
    await file.close();
    await rename(partial, target).catch(failed);
    await syncFolder(dirname(target)).catch(() => undefined);
  } catch (error) {
    await file.close();
    await rm(partial, { force: true });
    throw error;
  } finally {
    partialFiles.delete(partial);
  }
}
