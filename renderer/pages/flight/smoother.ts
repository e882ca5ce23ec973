import { wrap180 } from '#shared/signals/angles';
import { clamp } from './geometry';

export interface Motion {
  /** How far apart its samples are taken to be, until some have shown it. */
  readonly usualPeriodMs: number;
  /** It is an angle, and takes the short way round. */
  readonly circular?: boolean;
  /** While its samples come quickly, a sudden change is drawn at once, and only a steady one is spread out. */
  readonly prompt?: boolean;
}

/** Through the vertical, roll and heading turn about in one sample. That is a jump, and must not be drawn as a spin. */
const ABOUT_TURN = 120;

const FRAME_MS = 1000 / 60;

/** Only changes reach a page, so a longer gap is a value that stood still, and says nothing of its rate. */
const LONGEST_PERIOD_MS = 300;
/** Samples arrive in step with frames, so one gap alone may be a frame out. */
const GAPS_AVERAGED = 6;

/** Samples closer than this look like motion even with nothing drawn between them. */
const QUICK_PERIOD_MS = 70;
/** A change is sudden beyond this many times the one before, which allows for a sample that was missed. */
const STEADY_GROWTH = 3;

/** Moves evenly to each sample, and arrives when the next is due. It starts afresh after a gap. */
export class Smoother {
  value: number | null = null;
  private target: number | null = null;
  private lastChange = 0;
  private distance = 0;
  private movedMs = 0;
  private periodMs: number;
  private moveMs: number;
  private readonly gaps: number[] = [];
  private aimedAt = -Infinity;

  constructor(private readonly motion: Motion) {
    this.periodMs = this.moveMs = motion.usualPeriodMs;
  }

  get moving(): boolean {
    return this.value !== this.target;
  }

  aim(target: number | null, now: number): void {
    const { value, target: before } = this;
    if (target === before) return;
    this.target = target;
    const gapMs = now - this.aimedAt;
    this.aimedAt = now;
    if (gapMs > LONGEST_PERIOD_MS) this.lastChange = 0;
    else this.noteGap(gapMs);

    const { circular, prompt } = this.motion;
    const change = this.between(before ?? 0, target ?? 0);
    if (target === null || value === null || (circular && Math.abs(change) > ABOUT_TURN)) {
      this.value = target;
      return;
    }
    const distance = this.between(value, target);
    const isPrompt = prompt && this.periodMs < QUICK_PERIOD_MS;
    this.distance = isPrompt ? clamp(distance, STEADY_GROWTH * Math.abs(this.lastChange)) : distance;
    if (this.distance !== distance) this.value = target - this.distance;
    this.lastChange = change;
    this.movedMs = 0;
  }

  advance(elapsedMs: number): void {
    if (this.target === null || !this.moving) return;
    // A loop that has just been woken has timed only a part of its first frame.
    this.movedMs = Math.max(this.movedMs + elapsedMs, FRAME_MS);
    this.value = this.target - this.distance * Math.max(0, 1 - this.movedMs / this.moveMs);
  }

  private between(from: number, to: number): number {
    return this.motion.circular ? wrap180(to - from) : to - from;
  }

  private noteGap(gapMs: number): void {
    if (this.gaps.push(gapMs) > GAPS_AVERAGED) this.gaps.shift();
    this.periodMs = Math.max(FRAME_MS, this.gaps.reduce((sum, gap) => sum + gap, 0) / this.gaps.length);
    // A move that ended at the mean would stand still for a frame before every late sample.
    this.moveMs = Math.max(this.periodMs, Math.min(Math.max(...this.gaps), this.periodMs + 2 * FRAME_MS));
  }
}
