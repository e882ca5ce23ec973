import { emptyFrame, readFrames, type Packet } from './framing';
import { layoutOf, LIVE_PERIOD_MS } from './messages';

export interface TimedBytes {
  /** Nominal milliseconds since the capture began. */
  readonly t: number;
  readonly bytes: Uint8Array;
}

/**
 * Gives a raw capture, which has no clock, the times that it would have at the nominal 10 Hz. It cuts the bytes
 * after each frame and loses none. Time moves on whenever an engine sends its live message again.
 */
export class CaptureClock {
  private readonly frame = emptyFrame();
  private readonly heardThisTick = new Set<string>();
  private t = 0;

  /** The pieces own their bytes. The last may be part of a frame that the next chunk finishes. */
  cut(chunk: Uint8Array): TimedBytes[] {
    const pieces: TimedBytes[] = [];
    let start = 0;
    const cutAt = (end: number): void => {
      if (end > start) pieces.push({ t: this.t, bytes: new Uint8Array(chunk.subarray(start, end)) });
      start = end;
    };
    readFrames(this.frame, chunk, (packet, end) => {
      if (packet) this.hear(packet);
      cutAt(end);
    });
    cutAt(chunk.length);
    return pieces;
  }

  private hear(packet: Packet): void {
    const layout = layoutOf(packet);
    if (typeof layout === 'string' || layout.periodMs !== LIVE_PERIOD_MS) return;
    const stream = `${packet.address}/${layout.descriptor}/${layout.length}`;
    if (this.heardThisTick.has(stream)) {
      this.t += LIVE_PERIOD_MS;
      this.heardThisTick.clear();
    }
    this.heardThisTick.add(stream);
  }
}
