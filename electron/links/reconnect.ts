import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '#shared/errors';
import type { Finding, Payload } from '#shared/protocols/protocol';
import type { Link, LinkEvents } from './link';

/** Why a link cannot be up, and what the user can do about it. */
export class LinkFault extends Error {
  constructor(
    reason: string,
    readonly remedy?: string,
  ) {
    super(reason);
  }
}

/** One spell of being open. A lost connection is closed, and never used again. */
export interface Connection extends Link {
  /** Throws once the port has gone. An unplugged adapter does not always say so by itself. */
  check(): void;
}

export interface ConnectionEvents {
  readonly receive: (payload: Payload) => void;
  readonly lost: (fault: unknown) => void;
  /** Says what is wrong with a connection that still works, or that nothing is any longer. */
  readonly found: (finding: Finding | undefined) => void;
  /** Aborts once the connection is lost or no longer wanted, so that a slow attempt can be given up. */
  readonly signal: AbortSignal;
}

/** Opens a connection, or throws the reason why it cannot. */
export type Connect = (events: ConnectionEvents) => Promise<Connection>;

const CHECK_PERIOD_MS = 250;
const RETRY_PERIOD_MS = 500;

/** A link that keeps one connection open, for as long as there is one to be had. */
export class ReconnectingLink implements Link {
  private readonly closing = new AbortController();
  private readonly finished: Promise<void>;
  private connection: Connection | undefined;
  private reason: string | undefined;

  constructor(
    private readonly connect: Connect,
    private readonly events: LinkEvents,
  ) {
    this.finished = this.run();
  }

  send(payload: Payload): boolean {
    return this.connection?.send(payload) ?? false;
  }

  async setBitrate(bitrate: number): Promise<void> {
    if (!this.connection?.setBitrate) throw new LinkFault('Only an open serial port can change its rate');
    await this.connection.setBitrate(bitrate);
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.finished;
  }

  private async run(): Promise<void> {
    const { signal } = this.closing;
    // No event may come before the caller holds the link.
    await Promise.resolve();
    while (!signal.aborted) {
      await this.useOneConnection();
      await pause(RETRY_PERIOD_MS, signal);
    }
  }

  private async useOneConnection(): Promise<void> {
    const ending = new AbortController();
    const ended = (): boolean => ending.signal.aborted;
    const end = (): void => {
      this.connection = undefined;
      ending.abort();
    };
    const lost = (fault: unknown): void => {
      if (ended()) return;
      end();
      this.reportDown(fault);
    };
    const receive = (payload: Payload): void => {
      if (!ended()) this.events.receive(payload);
    };
    let problem: string | undefined;
    const found = (finding: Finding | undefined): void => {
      if (ended() || finding?.problem === problem) return;
      problem = finding?.problem;
      this.events.state({ up: true, finding });
    };

    let connection: Connection | undefined;
    this.closing.signal.addEventListener('abort', end);
    try {
      connection = await this.connect({ receive, lost, found, signal: ending.signal });
      if (!ended()) this.reportUp(connection);
      while (await pause(CHECK_PERIOD_MS, ending.signal)) connection.check();
    } catch (fault) {
      lost(fault);
    }
    this.closing.signal.removeEventListener('abort', end);
    // A port that has gone may fail to close, and there is nothing more to do about it.
    await connection?.close().catch(() => undefined);
  }

  private reportUp(connection: Connection): void {
    this.connection = connection;
    this.reason = undefined;
    this.events.state({ up: true });
  }

  private reportDown(fault: unknown): void {
    const reason = messageOf(fault);
    if (reason === this.reason) return;
    this.reason = reason;
    this.events.state({ up: false, reason, remedy: fault instanceof LinkFault ? fault.remedy : undefined });
  }
}

/** False when the signal cut the wait short. */
function pause(ms: number, signal: AbortSignal): Promise<boolean> {
  return sleep(ms, true, { signal }).catch(() => false);
}
