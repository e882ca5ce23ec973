import type { UnknownIdentifier } from '#shared/ipc/buses';
import type { Traffic } from '#shared/pipeline/input';
import type { Payload } from '#shared/protocols/protocol';
import type { FrameReader } from './frame-reader';
import type { LinkMeter } from './link-meter';

/** What the last few seconds of a link's traffic were made of. */
export interface Survey {
  readonly sample: readonly Payload[];
  readonly signals: readonly string[];
  readonly decoded: number;
  readonly damaged: number;
  readonly unknown: readonly UnknownIdentifier[];
}

const WINDOW_MS = 3000;
const MAX_SAMPLE_BYTES = 4096;

export function survey(
  link: string,
  meter: LinkMeter,
  recent: readonly Traffic[],
  reader: FrameReader,
  now: number,
): Survey {
  const isFresh = ({ t }: { t: number }): boolean => now - t < WINDOW_MS;
  const sample = lastBytes(recent.filter(isFresh));
  const sampled = sample.flatMap((traffic) => reader.read(traffic));

  // On a busy bus the sample spans only a moment, so each identifier's latest frame is read as well.
  const latest = [...meter.identifiers.values()].flatMap((record) =>
    reader
      .read({ kind: 'traffic', direction: 'rx', link, t: record.at, payload: record.frame })
      .map((read) => ({ ...read, record })),
  );
  const fresh = [...sampled, ...latest.filter(isFresh)];

  const unknown = latest.flatMap(({ outcome, record: { frame, at, count } }) =>
    outcome === 'ignored' || outcome === 'damaged'
      ? { id: frame.id, extended: frame.extended, outcome, count, ageMs: now - at, bytes: [...frame.data] }
      : [],
  );
  return {
    sample: sample.map(({ payload }) => payload),
    signals: fresh.flatMap(({ readings }) => readings.map(([signal]) => signal)),
    decoded: fresh.filter(({ outcome }) => outcome === 'decoded').length,
    damaged: fresh.filter(({ outcome }) => outcome === 'damaged').length,
    unknown: unknown.sort((a, b) => a.id - b.id),
  };
}

/** Serial chunks can be of any size. */
function lastBytes(traffic: readonly Traffic[]): Traffic[] {
  let bytes = 0;
  const from = traffic.findLastIndex(
    ({ payload }) => (bytes += payload instanceof Uint8Array ? payload.length : 0) > MAX_SAMPLE_BYTES,
  );
  return traffic.slice(Math.max(from, 0));
}
