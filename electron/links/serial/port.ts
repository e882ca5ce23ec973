import { readSync, statSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '#shared/errors';
import { LinkFault } from '../reconnect';
import { loadSerialDriver, type Poller, type PortBinding } from './serialport';

export interface PortEvents {
  /** The bytes are valid only during the call. */
  readonly data: (bytes: Uint8Array) => void;
  readonly lost: (fault: LinkFault) => void;
}

const READ_SIZE = 64 * 1024;
/** A terminal gives about 4 kB a read at most. One this short has emptied it, and another would only cost an exception. */
const SHORT_READ = 1024;
const DRAIN_LIMIT_MS = 500;
/** Windows can only write in the background. This much may be waiting for it. */
const MAX_PENDING_BYTES = 1024;
const PLUG_IN = 'Plug the adapter in. `crosscheck ports` lists the ports that are there.';

/** An open serial port, which hands each write to the driver at once or not at all. */
export class OpenPort {
  private readonly node: string | undefined;
  private readonly buffer = Buffer.alloc(READ_SIZE);
  private pendingWrites = Promise.resolve();
  private pendingBytes = 0;

  private constructor(
    private readonly path: string,
    private readonly binding: PortBinding,
    private readonly events: PortEvents,
  ) {
    this.node = deviceNode(path);
    if (binding.poller) this.readWhenReady(binding.poller);
    else this.readInBackground().catch(() => events.lost(this.unplugged()));
  }

  static async open(path: string, baudRate: number, events: PortEvents): Promise<OpenPort> {
    try {
      const driver = await loadSerialDriver();
      return new OpenPort(path, await driver.open({ path, baudRate }), events);
    } catch (error) {
      throw explainOpenError(path, messageOf(error));
    }
  }

  write(bytes: Uint8Array): boolean {
    if (process.platform === 'win32' ? this.writeInBackground(bytes) : this.writeNow(bytes)) return true;
    // Reopening empties the driver's buffer, so that no command is delivered late or holds up a stop.
    this.events.lost(
      new LinkFault(`${this.path} has stopped taking data`, 'Unplug the adapter, and plug it in again.'),
    );
    return false;
  }

  /** An unplugged adapter may give no event, but its device node goes. */
  check(): void {
    if (deviceNode(this.path) !== this.node) throw this.unplugged();
  }

  async setBaudRate(baudRate: number): Promise<void> {
    await this.drain();
    await this.binding.update({ baudRate });
  }

  async close(): Promise<void> {
    // The kernel would hold up the close for half a minute over bytes that cannot be sent.
    if (!(await this.drain())) await this.binding.flush().catch(() => undefined);
    await this.binding.close();
  }

  private drain(): Promise<boolean> {
    const drained = this.pendingWrites.then(() => this.binding.drain()).then(() => true);
    return Promise.race([drained.catch(() => false), sleep(DRAIN_LIMIT_MS, false, { ref: false })]);
  }

  /**
   * serialport's own read goes through the thread pool, so it can wait behind the disk, or come so long after a
   * stall that old bytes pass for new. Nor may a promise stand between: the poller runs no microtasks, and
   * from Node 26.4 the bytes would wait for the next timer.
   */
  private readWhenReady(poller: Poller): void {
    poller.once('readable', (error) => {
      const { binding, buffer } = this;
      try {
        if (error) throw error;
        const length = binding.fd === null ? 0 : readWaiting(binding.fd, buffer);
        if (length > 0) this.events.data(buffer.subarray(0, length));
        if (binding.isOpen) this.readWhenReady(poller);
      } catch {
        this.events.lost(this.unplugged());
      }
    });
  }

  private async readInBackground(): Promise<void> {
    const { binding, buffer } = this;
    while (binding.isOpen) {
      const { bytesRead } = await binding.read(buffer, 0, READ_SIZE);
      if (bytesRead > 0) this.events.data(buffer.subarray(0, bytesRead));
    }
  }

  /** The descriptor never blocks. serialport's own write would queue, behind the disk too, in the thread pool. */
  private writeNow(bytes: Uint8Array): boolean {
    try {
      return this.binding.fd !== null && writeSync(this.binding.fd, bytes) === bytes.length;
    } catch {
      return false;
    }
  }

  private writeInBackground(bytes: Uint8Array): boolean {
    if (this.pendingBytes + bytes.length > MAX_PENDING_BYTES) return false;
    this.pendingBytes += bytes.length;
    this.pendingWrites = this.pendingWrites
      .then(async () => {
        await this.binding.write(Buffer.from(bytes));
        this.pendingBytes -= bytes.length;
      })
      .catch(() => this.events.lost(this.unplugged()));
    return true;
  }

  private unplugged(): LinkFault {
    return new LinkFault(`${this.path} was unplugged`, PLUG_IN);
  }
}

/** Takes all that the driver holds. */
function readWaiting(fd: number, buffer: Buffer): number {
  let length = 0;
  while (length < buffer.length) {
    try {
      const count = readSync(fd, buffer, length, buffer.length - length, null);
      if (count === 0) throw new Error('The port has hung up');
      length += count;
      if (count < SHORT_READ) break;
    } catch (failure) {
      // What has been read comes first. A real failure will be met again by the next read.
      if (length > 0 || (failure as NodeJS.ErrnoException).code === 'EAGAIN') break;
      throw failure;
    }
  }
  return length;
}

/** Changes when a port is removed, or replaced by another of the same name. A COM port has none. */
function deviceNode(path: string): string | undefined {
  if (process.platform === 'win32') return undefined;
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.ino}:${stats.rdev}`;
}

/** serialport's errors have no codes, only the operating system's words. */
export function explainOpenError(path: string, message: string): LinkFault {
  if (/no such (file|device)|not found/i.test(message))
    return new LinkFault(`There is no port ${path}`, PLUG_IN);
  if (/permission denied|not permitted/i.test(message))
    return new LinkFault(
      `No permission to open ${path}`,
      'Run `sudo usermod -aG dialout $USER`, then log out and in again.',
    );
  // Windows says "Access denied" of a port that is in use.
  if (/cannot lock|busy|access denied/i.test(message))
    return new LinkFault(
      `${path} is busy: another program has it open`,
      'Close that program. It may be a terminal, slcand, ModemManager or another Crosscheck.',
    );
  if (/inappropriate ioctl|is a directory/i.test(message))
    return new LinkFault(`${path} is not a serial port`, 'To play a file, use `--replay`.');
  return new LinkFault(
    `${path} cannot be opened: ${message
      .replace(/^Error:? /, '')
      .split('\n', 1)
      .join('')}`,
  );
}
