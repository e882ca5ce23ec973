import type { Worker } from 'node:worker_threads';
import { messageOf } from '#shared/errors';
import { STEP_MS } from '#shared/monitor/monitor';
import type { Input } from '#shared/pipeline/input';
import { DELIVERY_ALLOWANCE_MS, type PipelineUpdate } from '#shared/pipeline/outbox';
import type { Checkpoint } from '#shared/pipeline/pipeline';
import { every } from './beat';
import type { RunClock } from './run-clock';
import { InputPacker, unpackInputs, type PackedInputs } from './worker/packed-inputs';
import type { Batch, BatchResult } from './worker/pipeline-messages';
import { startWorker } from './worker/start-worker';

/**
 * How long input is gathered, and the least time from one batch to the next. Devices send in bursts, and one that is
 * cut in two has everything resolved twice. While readings change that is the lesser evil: a batch that waits may
 * miss the page's next frame.
 */
const PACE = { steady: { gatherMs: 4, gapMs: 8 }, changing: { gatherMs: 0, gapMs: 4 } };
const IDLE_GAP_MS = 50;
const CHECKPOINT_PERIOD_MS = 1000;

/** A hang is counted in timer ticks and not in time, so that suspending the whole process does not look like one. */
const WATCHDOG_TICK_MS = 50;
const HUNG_AFTER_TICKS = 40;
const STARTING_ALLOWANCE_TICKS = 200;
const CRASH_LOOP_PAUSE_MS = 250;

/** Several seconds of a saturated bus. Traffic beyond it would be stale before it was decoded. */
const MAX_WAITING_INPUTS = 50_000;

export interface WorkerEvents {
  update(update: PipelineUpdate, t: number, snapshot: boolean): void;
  checkpoint(checkpoint: Checkpoint): void;
  failed(reason: string): void;
}

/** Keeps a pipeline running in a worker thread: one batch in flight, and a restart that loses nothing. */
export class WorkerHost {
  ages: Record<string, number> = {};
  private worker: Worker | undefined;
  private readonly packer = new InputPacker();
  private waiting: Input[] = [];
  /** The batches sent since the last checkpoint, which bring a new worker up to date. As objects they would outlive the young heap. */
  private journal: PackedInputs[] = [];
  private inFlight = false;
  private answered = false;
  private crashesInARow = 0;
  private ticksLeft = 0;
  private sentAt = -Infinity;
  /** The last two batches that changed a reading. */
  private changedAt: [before: number, last: number] = [-Infinity, -Infinity];
  private reportedUpTo = -1;
  private timer: NodeJS.Timeout | undefined;
  private dueAt = Infinity;
  private finish: (() => void) | undefined;
  private readonly stopWatching = every(WATCHDOG_TICK_MS, () => this.watch());

  constructor(
    private checkpoint: Checkpoint,
    private readonly clock: RunClock,
    private readonly events: WorkerEvents,
  ) {
    this.start();
  }

  push(input: Input): void {
    if (input.kind === 'traffic' && this.waiting.length >= MAX_WAITING_INPUTS) return;
    this.waiting.push(input);
    if (this.waiting.length > 1) return;
    const { gatherMs, gapMs } = this.paceAt(input.t);
    this.sendBy(Math.max(input.t + gatherMs, this.sentAt + gapMs));
  }

  /** Takes a last checkpoint if the worker can give one, and ends it. */
  async close(): Promise<void> {
    if (this.worker && this.answered) {
      await new Promise<void>((resolve) => {
        this.finish = resolve;
        this.sendBy(0);
      });
    }
    this.stopWatching();
    clearTimeout(this.timer);
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  /** What is counted up, such as fuel, changes once a step however steady the devices are. */
  private paceAt(t: number): typeof PACE.steady {
    return PACE[t - this.changedAt[0] < STEP_MS ? 'changing' : 'steady'];
  }

  private start(): void {
    const worker = startWorker('pipeline', this.checkpoint);
    worker.on('message', (result: BatchResult) => worker === this.worker && this.receive(result));
    worker.on('error', (error) => worker === this.worker && this.restart(messageOf(error)));
    worker.on('exit', () => worker === this.worker && this.restart('it exited'));
    this.worker = worker;
    this.answered = false;
    this.inFlight = false;
    this.dueAt = Infinity;
    this.sendBy(0);
  }

  private restart(reason: string): void {
    void this.worker?.terminate();
    this.worker = undefined;
    clearTimeout(this.timer);
    this.events.failed(reason);
    if (this.finish) return this.finish();

    // If it dies again before a checkpoint, the same input may be the cause: leave out the traffic, and then all of it.
    const keeps = (input: Input): boolean =>
      this.crashesInARow === 0 ||
      (this.crashesInARow === 1 && input.kind !== 'traffic') ||
      input.kind === 'link';
    this.waiting = [...this.journal.flatMap(unpackInputs).filter(keeps), ...this.waiting];
    this.journal = [];
    this.timer = setTimeout(() => this.start(), this.crashesInARow++ === 0 ? 0 : CRASH_LOOP_PAUSE_MS);
  }

  private watch(): void {
    this.clock.stamp();
    if (this.worker && this.inFlight && --this.ticksLeft <= 0) this.restart('it stopped answering');
  }

  private sendBy(time: number): void {
    if (!this.worker || this.inFlight || time >= this.dueAt) return;
    clearTimeout(this.timer);
    this.dueAt = time;
    const wait = time - this.clock.now();
    // Even with no wait, let the rest of this read join the batch.
    if (wait <= 0) setImmediate(() => this.send());
    else this.timer = setTimeout(() => this.send(), wait);
  }

  private send(): void {
    if (!this.worker || this.inFlight) return;
    clearTimeout(this.timer);
    this.dueAt = Infinity;
    const t = this.clock.cut();
    if (t === undefined) return this.sendBy(this.clock.now() + PACE.steady.gapMs);

    const wantsCheckpoint =
      !this.answered || Boolean(this.finish) || t - this.checkpoint.t >= CHECKPOINT_PERIOD_MS;
    for (const input of this.waiting) this.packer.add(input);
    const inputs = this.packer.take(t);
    this.worker.postMessage({ inputs, t, wantsCheckpoint } satisfies Batch);
    if (this.waiting.length > 0) this.journal.push(inputs);
    this.waiting = [];
    this.inFlight = true;
    this.sentAt = t;
    this.ticksLeft = this.answered ? HUNG_AFTER_TICKS : STARTING_ALLOWANCE_TICKS;
  }

  private receive({ t, update, checkpoint, ages }: BatchResult): void {
    const snapshot = !this.answered;
    this.answered = true;
    this.inFlight = false;

    const events = update.events.filter((event) => event.t > this.reportedUpTo);
    this.reportedUpTo = t;
    if (Object.keys(update.readings).length > 0) this.changedAt = [this.changedAt[1], t];
    this.events.update(
      { ...update, events, validForMs: update.validForMs - (this.clock.now() - t) },
      t,
      snapshot,
    );

    if (checkpoint) {
      this.checkpoint = { config: this.checkpoint.config, ...checkpoint };
      this.ages = ages ?? {};
      this.journal = [];
      this.crashesInARow = 0;
      this.events.checkpoint(this.checkpoint);
      if (this.finish && this.waiting.length === 0) return this.finish();
    }

    const firstExpiry = update.validForMs - (update.lapses?.[0]?.earlyByMs ?? 0) - DELIVERY_ALLOWANCE_MS;
    const busy = this.waiting.length > 0 || this.finish;
    this.sendBy(
      t + (busy ? this.paceAt(t).gapMs : Math.max(PACE.steady.gapMs, Math.min(IDLE_GAP_MS, firstExpiry))),
    );
  }
}
