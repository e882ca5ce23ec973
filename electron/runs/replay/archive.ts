import { InputError, Refusal } from '#shared/errors';
import type { RecordingSummary } from '#shared/ipc/recordings';
import type { Moment, Transport } from '#shared/ipc/replay';
import type { Outline } from '#shared/ipc/trends';
import type { Envelope, Grid } from '../recording/envelope';
import { openAsRecorded, openForViewing, type FileRequest } from './open-file';
import type { OpenedRecording } from './opened';
import { Player, type Frame } from './player';

const TICK_MS = 20;
const MAX_VIEWED = 2;

/** While the file is still being read, its timeline is sent this often. */
const TIMELINE_PERIOD_MS = 1000;

/** The replay on screen, or a file. A `growing` one is the recording of the run under way. */
export type Subject = 'replay' | (FileRequest & { readonly growing: boolean });

export interface ReplayNews extends Frame {
  readonly timeline?: readonly Moment[];
}

/** All that is done with recordings once they are written. It runs on a thread of its own. */
export class Archive {
  private player: Player | undefined;
  private timer: NodeJS.Timeout | undefined;
  private timelineDueAt = 0;
  /** The files whose trends were last asked for, the latest at the end. */
  private readonly viewed = new Map<string, OpenedRecording>();

  constructor(private readonly tell: (news: ReplayNews) => void) {}

  /** False if no protocol is recognised in the file. A replay under way goes on unless the new one opens. */
  async play(request: FileRequest, t?: number): Promise<boolean> {
    const recording = await openForViewing(request);
    if (!recording) return false;
    this.stop();
    this.player = new Player(recording, request.name, t);
    this.timelineDueAt = 0;
    this.run(this.player);
    return true;
  }

  steer(transport: Transport): void {
    const player = this.requirePlayer();
    player.steer(transport);
    this.run(player);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.player?.recording.close();
    this.player = undefined;
  }

  ages(): Record<string, number> {
    return this.player?.ages() ?? {};
  }

  async outline(subject: Subject): Promise<Outline> {
    return (await this.find(subject)).outline();
  }

  async trend(subject: Subject, grid: Grid, signals: readonly string[]): Promise<Envelope> {
    return (await this.find(subject)).overview.read(grid, signals);
  }

  /** From what the file itself holds, so that a long list needs no decoding. */
  summary(request: FileRequest): RecordingSummary {
    const recording = openAsRecorded(request);
    try {
      if (!recording.file.finished) recording.overview.recoverTail();
      return recording.summary();
    } finally {
      recording.close();
    }
  }

  private run(player: Player): void {
    clearTimeout(this.timer);
    const now = performance.now();
    const frame = player.takeFrame();
    const { state, progress } = frame.playback;
    const due = now >= this.timelineDueAt || (progress === null && this.timelineDueAt < Infinity);
    if (due) this.timelineDueAt = progress === null ? Infinity : now + TIMELINE_PERIOD_MS;
    this.tell(due ? { ...frame, timeline: player.recording.chronicle.moments() } : frame);

    if (state !== 'playing' && progress === null) return;
    this.timer = setTimeout(() => {
      player.tick(performance.now() - now);
      this.run(player);
    }, TICK_MS);
  }

  private async find(subject: Subject): Promise<OpenedRecording> {
    if (subject === 'replay') return this.requirePlayer().recording;
    const key = `${subject.path} ${subject.growing}`;
    const recording = this.viewed.get(key) ?? (await view(subject));
    // Another request may have opened it meanwhile.
    if (this.viewed.get(key) !== recording) this.viewed.get(key)?.close();
    this.viewed.delete(key);
    this.viewed.set(key, recording);
    for (const [oldest, other] of [...this.viewed].slice(0, -MAX_VIEWED)) {
      this.viewed.delete(oldest);
      other.close();
    }
    if (subject.growing) recording.refresh();
    return recording;
  }

  private requirePlayer(): Player {
    if (!this.player) throw new Refusal('No replay is open.');
    return this.player;
  }
}

async function view(subject: Exclude<Subject, 'replay'>): Promise<OpenedRecording> {
  const recording = subject.growing ? openAsRecorded(subject) : await openForViewing(subject);
  if (!recording) throw new InputError(`${subject.name}: no protocol is recognised in it`);
  return recording;
}
