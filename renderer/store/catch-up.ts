/** A frame whose layout and paint end later than this leaves too little of its 16.7 ms for raster and compositing. */
const LATE_MS = 10;

/** So catching up costs one frame in 90 at most, or one in 30 while frames are heavy, and fall behind sooner. */
const LEAST_GAP_MS = { usual: 1500, heavy: 500 };

/**
 * Once a frame has missed its turn, Chromium shows every later one a whole frame late, until it is given a
 * frame with nothing to draw. A moving horizon never gives it one, so this says when to leave one out.
 */
export class CatchUp {
  load: keyof typeof LEAST_GAP_MS = 'usual';
  private readonly painted = new MessageChannel();
  private behind = false;
  private skippedAt = -Infinity;

  constructor() {
    // A message posted in an animation frame is delivered after that frame's paint.
    this.painted.port1.onmessage = ({ data: begunAt }: MessageEvent<number>) => {
      if (performance.now() - begunAt > LATE_MS) this.behind = true;
    };
  }

  /** Call at the start of each frame. */
  skips(now: number): boolean {
    if (this.behind && now - this.skippedAt >= LEAST_GAP_MS[this.load]) {
      this.behind = false;
      this.skippedAt = now;
      return true;
    }
    if (!this.behind) this.painted.port2.postMessage(now);
    return false;
  }

  /** The loop has been at rest, which let Chromium catch up by itself. */
  rested(): void {
    this.behind = false;
  }
}
