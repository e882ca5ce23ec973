import { wrap180 } from '#shared/signals/angles';

export interface Motion {
  readonly timeConstantMs: number;
  /** It is an angle, and takes the short way round. */
  readonly circular?: boolean;
}

/** In any held unit, this is far less than a pixel. */
const ARRIVED = 0.004;

/** Through the vertical, roll and heading turn about in one sample. That is a jump, and must not be drawn as a spin. */
const ABOUT_TURN = 120;

/** A first-order lag between samples. It starts afresh after a gap, and comes to rest exactly. */
export class Smoother {
  value: number | null = null;
  private target: number | null = null;

  constructor(private readonly motion: Motion) {}

  get moving(): boolean {
    return this.value !== this.target;
  }

  aim(target: number | null): void {
    const before = this.target;
    this.target = target;
    if (target === null || before === null) this.value = target;
    else if (this.motion.circular && Math.abs(wrap180(target - before)) > ABOUT_TURN) this.value = target;
  }

  advance(elapsedMs: number): void {
    if (this.value === null || this.target === null) return;
    const error = this.motion.circular ? wrap180(this.value - this.target) : this.value - this.target;
    const remaining = error * Math.exp(-elapsedMs / this.motion.timeConstantMs);
    this.value = Math.abs(remaining) < ARRIVED ? this.target : this.target + remaining;
  }
}
