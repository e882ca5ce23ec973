import type { Input } from '#shared/pipeline/input';

/** What a frame takes in a CAN log with no times. */
const NOMINAL_FRAME_US = 1000;

/** Frames from different adapters reach a log a little out of order. A longer step back is the clock's. */
const MAX_DISORDER_US = 1e6;

/** A longer silence is taken for a clock that was set, and is shortened to what outlasts every reading. */
const MAX_GAP_US = 3600e6;
const SHORTENED_GAP_US = 300e6;

/** Lays a file's times, which may jump, on the pipeline's clock, which starts at zero and never runs back. */
export class Timeline {
  private nowUs = 0;
  private originUs: number | undefined;
  private announcedUs: number | undefined;

  /** Gives `t` for the next frame, and adds a `clock` input wherever `t` parts from the file's time. */
  place(timeUs: number | undefined, inputs: Input[]): number {
    if (timeUs === undefined) {
      const t = this.nowUs / 1000;
      this.nowUs += NOMINAL_FRAME_US;
      return t;
    }
    this.originUs ??= timeUs - this.nowUs;
    const stepUs = timeUs - this.originUs - this.nowUs;
    if (stepUs < -MAX_DISORDER_US || stepUs > MAX_GAP_US) {
      if (stepUs > 0) this.nowUs += SHORTENED_GAP_US;
      this.originUs = timeUs - this.nowUs;
    } else if (stepUs > 0) this.nowUs += stepUs;

    const t = this.nowUs / 1000;
    if (this.announcedUs !== timeUs - this.nowUs) {
      this.announcedUs = timeUs - this.nowUs;
      inputs.push({ kind: 'clock', t, epochMs: timeUs / 1000 });
    }
    return t;
  }
}
