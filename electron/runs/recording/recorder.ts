import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Mode } from '#shared/ipc/status';
import type { RunEvent } from '#shared/monitor/monitor';
import type { Input } from '#shared/pipeline/input';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import type { Reading } from '#shared/signals/reading';
import { FINE, spanOf, type Envelope } from './envelope';
import { recordingName, storedRecordings } from './folder';
import { FileLost, Spool } from './spool';
import { Tracer } from './tracer';
import { FLUSH_PERIOD_MS, RecordingWriter } from './writer';

/** About ten minutes of a full panel. If the disk is out for longer, the run goes on in a new file. */
const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;

/** Several seconds of saturated buses, to wait for the checkpoint that a new file starts from. */
const MAX_HELD_INPUTS = 100_000;

/** Counted in flushes and not in time, so that suspending the whole process does not look like a slow disk. */
const SLOW_AFTER_FLUSHES = 5000 / FLUSH_PERIOD_MS;

/** How much trend is kept in memory, where it outlasts any trouble with the disk. */
const RECENT_TREND_MS = 5 * 60_000;

export type DiskTrouble = 'full' | 'readOnly' | 'slow' | 'failed';

const TROUBLE_BY_CODE: Partial<Record<string, DiskTrouble>> = {
  ENOSPC: 'full',
  EDQUOT: 'full',
  EFBIG: 'full',
  EROFS: 'readOnly',
  EACCES: 'readOnly',
  EPERM: 'readOnly',
};

/** One file of a run. There is more than one only after the disk has failed. */
interface Part {
  readonly writer: RecordingWriter;
  readonly spool: Spool;
}

/** Puts a live run on the disk. Nothing that it is told ever waits for the disk, or fails because of it. */
export class Recorder {
  private readonly tracer = new Tracer((block) => this.keep(block));
  private recent: Envelope[] = [];
  private part: Part | undefined;
  /** While there is no part: when the last one was lost, and what has come since. */
  private lostAt = -Infinity;
  private held: Input[] = [];
  private heldEvents: RunEvent[] = [];
  /** The latest time heard of. No input that is still to come is earlier. */
  private time = 0;
  private draining: Promise<void> | undefined;
  private flushesWhileDraining = 0;
  private failure: DiskTrouble | undefined;

  constructor(
    private readonly folder: string,
    private readonly mode: Mode,
  ) {}

  get name(): string | undefined {
    const path = this.part?.spool.path;
    return path && basename(path);
  }

  get trouble(): DiskTrouble | undefined {
    return this.failure ?? (this.flushesWhileDraining >= SLOW_AFTER_FLUSHES ? 'slow' : undefined);
  }

  get tracedTo(): number {
    return this.time;
  }

  /** The last few minutes, oldest first. */
  recentTrend(): readonly Envelope[] {
    return [...this.recent, this.tracer.current];
  }

  input(input: Input): void {
    this.time = Math.max(this.time, input.t);
    if (this.part) this.part.writer.input(input);
    else if (this.held.push(input) > MAX_HELD_INPUTS) this.startHolding();
  }

  journal(event: RunEvent): void {
    if (this.part) this.part.writer.journal(event);
    else this.heldEvents.push(event);
  }

  update(t: number, readings: Readonly<Record<string, Reading>>, events: readonly RunEvent[]): void {
    this.time = Math.max(this.time, t);
    const changes = Object.entries(readings);
    this.tracer.update(t, changes);
    this.part?.writer.values(t, changes);
    for (const event of events) this.part?.writer.event(event);
  }

  checkpoint(checkpoint: Checkpoint): void {
    if (this.part) this.part.writer.checkpoint(checkpoint);
    else if (checkpoint.t >= this.lostAt) this.begin(checkpoint);
  }

  flush(): void {
    const { part } = this;
    if (!part) return;
    part.writer.flush(this.time);
    if (part.spool.backlog > MAX_BACKLOG_BYTES) this.abandon(part);
    else if (this.draining) this.flushesWhileDraining++;
    else this.draining = this.drain(part);
  }

  async close(): Promise<void> {
    const { part } = this;
    if (!part) return;
    this.startHolding();
    this.lostAt = Infinity;
    part.writer.trend(this.tracer.current);
    part.writer.end(this.time);
    await this.draining;
    await part.spool.drain({ sync: true }).finally(() => part.spool.abandon());
  }

  private begin(start: Checkpoint): void {
    const spool = new Spool(() => this.nextPath());
    const writer = new RecordingWriter({ start, mode: this.mode, startEpochMs: start.epochOffsetMs }, spool);
    const resumed = Number.isFinite(this.lostAt);
    for (const input of this.held) if (!resumed || input.t > start.t) writer.input(input);
    for (const event of this.heldEvents) writer.journal(event);
    writer.values(start.t, this.tracer.readings());
    this.held = [];
    this.heldEvents = [];
    this.part = { writer, spool };
    this.flush();
  }

  private async drain(part: Part): Promise<void> {
    try {
      await part.spool.drain();
      this.failure = undefined;
    } catch (error) {
      this.failure = TROUBLE_BY_CODE[(error as NodeJS.ErrnoException).code ?? ''] ?? 'failed';
      if (error instanceof FileLost && part === this.part) this.abandon(part);
    }
    this.draining = undefined;
    this.flushesWhileDraining = 0;
  }

  private abandon({ spool }: Part): void {
    this.failure ??= 'slow';
    this.startHolding();
    void Promise.resolve(this.draining).then(() => spool.abandon());
  }

  private startHolding(): void {
    this.part = undefined;
    this.held = [];
    this.lostAt = this.time;
  }

  private keep(block: Envelope): void {
    this.recent = [...this.recent, block].slice(-RECENT_TREND_MS / spanOf(FINE) - 1);
    this.part?.writer.trend(block);
  }

  private async nextPath(): Promise<string> {
    await mkdir(this.folder, { recursive: true });
    const [newest] = await storedRecordings(this.folder);
    return join(this.folder, recordingName((newest?.number ?? 0) + 1, Date.now(), this.mode));
  }
}
