import { open, rm, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { syncFolder } from '../../files/sync-folder';
import type { ByteSink } from './container';

/** A power cut takes what has not been synced. Syncing more often than this only wears a card. */
const SYNC_PERIOD_MS = 400;

/** The file has gone or has been cut, so what is waiting can no longer be added to it. */
export class FileLost extends Error {}

interface Write {
  readonly position: number;
  readonly bytes: Uint8Array;
}

/**
 * Stands between the writer, which must never wait, and a disk that may be slow, full or gone. What could
 * not be written is kept for the next try, so a short outage loses nothing.
 */
export class Spool implements ByteSink {
  path: string | undefined;
  /** Bytes that are not on the disk yet. */
  backlog = 0;
  private length = 0;
  private written = 0;
  private readonly queue: Write[] = [];
  private handle: FileHandle | undefined;
  private syncedAt = -Infinity;

  /** `choosePath` is asked when the first bytes are due, and again until a file has been made. */
  constructor(private readonly choosePath: () => Promise<string>) {}

  append(bytes: Uint8Array): void {
    this.overwrite(this.length, bytes);
    this.length += bytes.length;
  }

  overwrite(position: number, bytes: Uint8Array): void {
    this.queue.push({ position, bytes });
    this.backlog += bytes.length;
  }

  /** Writes what is waiting, or throws why it could not. Only one call may be under way. */
  async drain({ sync = false } = {}): Promise<void> {
    try {
      const handle = (this.handle ??= await this.open());
      const writes = [...this.queue];
      for (const write of writes) await this.write(handle, write);
      if (sync || performance.now() - this.syncedAt >= SYNC_PERIOD_MS) {
        this.syncedAt = performance.now();
        await handle.datasync();
        if ((await handle.stat()).nlink === 0) throw new FileLost('the file was deleted');
      }
    } catch (error) {
      // A handle may not outlive a remount, so the next try opens the file again.
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    const { handle } = this;
    this.handle = undefined;
    await handle?.close().catch(() => undefined);
  }

  /** Gives up what is waiting. A file that never took a byte is not left behind. */
  async abandon(): Promise<void> {
    await this.close();
    if (this.path && this.written === 0) await rm(this.path).catch(() => undefined);
  }

  private async write(handle: FileHandle, { position, bytes }: Write): Promise<void> {
    for (let done = 0; done < bytes.length;) {
      done += (await handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
    }
    this.queue.shift();
    this.backlog -= bytes.length;
    this.written = Math.max(this.written, position + bytes.length);
  }

  private async open(): Promise<FileHandle> {
    if (this.path === undefined) {
      const path = await this.choosePath();
      const handle = await open(path, 'wx');
      this.path = path;
      // Some file systems refuse this, which is no reason not to record.
      await syncFolder(dirname(path)).catch(() => undefined);
      return handle;
    }
    const handle = await open(this.path, 'r+').catch((error: unknown) => {
      throw (error as NodeJS.ErrnoException).code === 'ENOENT' ? new FileLost('the file has gone') : error;
    });
    if ((await handle.stat()).size >= this.written) return handle;
    await handle.close();
    throw new FileLost('the file was cut short');
  }
}
