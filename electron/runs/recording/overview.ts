import { InputCursor } from './cursor';
import {
  COARSE,
  decodeEnvelope,
  emptyEnvelope,
  endOf,
  FINE,
  merge,
  type Envelope,
  type Grid,
} from './envelope';
import type { RecordingFile } from './file';
import { SampledPipeline } from './sampled';
import { Tracer } from './tracer';

/** A longer window is drawn from the coarse blocks. */
const LONGEST_FINE_MS = 15 * 60_000;

/** Enough for the longest fine window, or for ten hours of coarse. */
const CACHED_BLOCKS = 128;

/** A block is logged when it is over, give or take the time that the recorder took to hear of it. */
const LOG_SLACK_MS = 1000;

/** More is missing than a sudden end explains. */
const LONGEST_TAIL_MS = 60_000;

type Level = 'fineTrend' | 'coarseTrend';

/** About `buckets` buckets over a window, on boundaries that stay put as the window slides. */
export function gridFor(from: number, to: number, buckets: number): Grid {
  const step = to - from > LONGEST_FINE_MS ? COARSE.bucketMs : FINE.bucketMs;
  const bucketMs = step * Math.max(1, Math.ceil((to - from) / buckets / step));
  const start = Math.floor(from / bucketMs) * bucketMs;
  return { start, bucketMs, count: Math.floor((to - start) / bucketMs) + 1 };
}

/** Reads trends from a recording's blocks. */
export class Overview {
  private readonly cache = new Map<string, Envelope>();
  private readonly tail: Envelope[] = [];

  constructor(private readonly file: RecordingFile) {}

  /** The last seconds before a power cut matter most, and their block was never written: work it out. */
  recoverTail(): void {
    const { file, tail } = this;
    const last = file.track('fineTrend').read(file.track('fineTrend').length - 1, decodeEnvelope);
    const from = Math.max(last ? endOf(last) : file.start, file.end - LONGEST_TAIL_MS);
    const cursor = new InputCursor(file, from);
    const tracer = new Tracer((block) => tail.push(block));
    const sampled = new SampledPipeline(cursor.checkpoint, (t, changes) => tracer.update(t, changes));
    cursor.feedUntil(file.end, sampled);
    sampled.finish(file.end);
    tail.push(tracer.current);
  }

  /** Every signal's envelope if `signals` is left out. */
  read(grid: Grid, signals?: readonly string[]): Envelope {
    const result = emptyEnvelope(grid);
    const take = (level: Level, from: number): number => {
      const track = this.file.track(level);
      let reached = from;
      for (
        let index = track.indexAt(from - LOG_SLACK_MS);
        index < track.length && reached < endOf(grid);
        index++
      ) {
        const block = this.block(level, index, signals);
        if (!block) continue;
        merge(result, block, signals);
        reached = Math.max(reached, endOf(block));
      }
      return reached;
    };
    const isCoarse = grid.bucketMs % COARSE.bucketMs === 0;
    take('fineTrend', isCoarse ? take('coarseTrend', grid.start) : grid.start);
    for (const block of this.tail) merge(result, block, signals);
    return result;
  }

  /** Only the signals that were asked for are kept: all of them would take 30 MB for a long flight. */
  private block(level: Level, index: number, signals: readonly string[] | undefined): Envelope | undefined {
    const read = (): Envelope | undefined =>
      this.file.track(level).read(index, (data) => decodeEnvelope(data, signals));
    if (!signals) return read();
    const key = JSON.stringify([level, index, signals]);
    const block = this.cache.get(key) ?? read();
    // A Map keeps the order of insertion, so its first key is the one used longest ago.
    this.cache.delete(key);
    if (block) this.cache.set(key, block);
    const [oldest] = this.cache.keys();
    if (oldest && this.cache.size > CACHED_BLOCKS) this.cache.delete(oldest);
    return block;
  }
}
