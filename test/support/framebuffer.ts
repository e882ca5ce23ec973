import { openSync, readSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 20_000;

/** One frame may reach the X server in several pieces. */
const SAME_FRAME_MS = 7;

export const isSky = ([blue, , red]) => blue > 120 && red < 80;

/** The pixels that the X server holds, so that a time includes all drawing and compositing. The file is in XWD form. */
export class Framebuffer {
  private file;
  private start;
  private bytesPerLine;

  constructor(path) {
    this.file = openSync(path, 'r');
    const header = Buffer.alloc(100);
    readSync(this.file, header);
    this.bytesPerLine = header.readUInt32BE(48);
    this.start = header.readUInt32BE(0) + header.readUInt32BE(76) * 12;
  }

  /** A run of pixels in one row, as blue, green, red and padding. */
  row({ x, y, width }) {
    const pixels = Buffer.alloc(Math.round(width) * 4);
    readSync(this.file, pixels, {
      position: this.start + Math.round(y) * this.bytesPerLine + Math.round(x) * 4,
    });
    return pixels;
  }

  /** How much of a 1280×800 screen is not black, from 0 to 1. */
  litShare() {
    const rows = Array.from({ length: 80 }, (_, index) => this.row({ x: 0, y: index * 10, width: 1280 }));
    const pixels = new Uint32Array(Uint8Array.from(Buffer.concat(rows)).buffer);
    return pixels.filter((pixel) => (pixel & 0xffffff) !== 0).length / pixels.length;
  }

  /** Milliseconds until the row passes the test. */
  async until(place, test) {
    const startedAt = performance.now();
    while (!test(this.row(place))) {
      if (performance.now() - startedAt > PATIENCE_MS) throw new Error('The screen never showed it.');
      await sleep(1);
    }
    return performance.now() - startedAt;
  }

  async framesPerSecond(places, seconds) {
    let frames = 0;
    let last = Buffer.alloc(0);
    let lastFrameAt = 0;
    for (const end = performance.now() + seconds * 1000; performance.now() < end; await sleep(2)) {
      const pixels = Buffer.concat(places.map((place) => this.row(place)));
      if (!pixels.equals(last) && performance.now() - lastFrameAt > SAME_FRAME_MS) {
        frames++;
        lastFrameAt = performance.now();
      }
      last = pixels;
    }
    return frames / seconds;
  }
}
