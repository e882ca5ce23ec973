import { identifierText } from '#shared/diagnostics/text';
import { MONITOR_DEPTH, type FrameQuery, type MonitoredFrame } from '#shared/ipc/buses';
import type { Traffic } from '#shared/pipeline/input';
import { isCanFrame } from '#shared/protocols/protocol';
import type { FrameReader, ReadFrame } from './frame-reader';
import { Recent } from './recent';

/** One page's view of the traffic. The filter runs here, so that a rare frame is not lost among thousands. */
export class RawMonitor {
  private readonly words: readonly string[];
  private readonly readers = new Map<string, FrameReader | undefined>();
  private readonly matches = new Recent<ReadFrame>(MONITOR_DEPTH);

  constructor(
    readonly query: FrameQuery,
    private readonly openReader: (link: string) => FrameReader | undefined,
  ) {
    this.words = query.filter
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean);
  }

  see(traffic: Traffic): void {
    const { link } = traffic;
    if (this.query.link !== undefined && this.query.link !== link) return;
    if (!this.readers.has(link)) this.readers.set(link, this.openReader(link));
    for (const frame of this.readers.get(link)?.read(traffic) ?? []) {
      if (this.words.length > 0 && !this.words.some((word) => mentions(frame, word))) continue;
      this.matches.add(frame);
    }
  }

  latest(): MonitoredFrame[] {
    return this.matches
      .list()
      .reverse()
      .map(({ payload, ...row }) => {
        if (!isCanFrame(payload)) return { ...row, bytes: [...payload] };
        const { data, ...frame } = payload;
        return { ...row, frame, bytes: [...data] };
      });
  }
}

/** A bare number is taken for an identifier only: most signal names have a digit in them. */
function mentions({ payload, outcome, readings }: ReadFrame, word: string): boolean {
  const frame = isCanFrame(payload) ? payload : undefined;
  if (word === outcome || word === frame?.special) return true;
  if (
    frame &&
    (word === String(frame.id) || identifierText(frame).toLowerCase().includes(word.replace(/^0x/, '')))
  )
    return true;
  return !/^\d+$/.test(word) && readings.some(([signal]) => signal.toLowerCase().includes(word));
}
