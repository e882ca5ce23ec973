import { roughDistance } from '#shared/geo/geodesy';
import type { LatLon } from '#shared/geo/point';
import { playbackTopic } from '#shared/ipc/replay';
import { askOutline, askTrend, type Trend } from '#shared/ipc/trends';
import { send } from '../../store/connection';
import { readingOf } from '../../store/store';
import { Arrivals, topicNow } from './watch';

const SIGNALS = ['flight.latitude', 'flight.longitude'];
const STEP_METRES = 30;
/** No aircraft gets this far between two fixes. */
const JUMP_METRES = 5000;
const MOST_POINTS = 2000;
const RETRY_MS = 2000;

/** After this long with no fix, or with no map in view, a straight line would be a guess. */
const GAP_MS = 20_000;

export interface Fix extends LatLon {
  /** On the run's clock. Only a replay's is used. */
  readonly t: number;
}

/** Stretches of unbroken position, oldest first. A stretch that changes is replaced. */
let stretches: readonly (readonly Fix[])[] = [];
let run: string | undefined;
let lastPlace: LatLon | undefined;
let lastFixAt = -Infinity;

export const trailArrives = new Arrivals();

const runNow = (): string | undefined => topicNow(playbackTopic)?.name;

export function trail(): typeof stretches {
  if (run !== runNow()) [run, stretches, lastPlace] = [runNow(), [], undefined];
  return stretches;
}

/** Where the map stays when the position is lost. */
export function lastKnownPlace(): LatLon | undefined {
  const first = trail()[0]?.[0];
  return lastPlace ?? first;
}

export function extendTrail(): void {
  const [lat = null, lon = null] = SIGNALS.map((signal) => readingOf(signal).value);
  const last = trail().at(-1) ?? [];
  if (lat === null || lon === null) return;
  const fix = { lat, lon, t: 0 };
  lastPlace = fix;
  const [end, gap] = [last.at(-1), performance.now() - lastFixAt > GAP_MS];
  lastFixAt = performance.now();
  if (run !== undefined) return;
  if (gap || !end || roughDistance(end, fix) > JUMP_METRES) stretches = [...stretches, [fix]];
  else if (roughDistance(end, fix) >= STEP_METRES) {
    const kept = last.length < MOST_POINTS ? last : last.filter((_, index) => index % 2 === 0);
    stretches = [...stretches.slice(0, -1), [...kept, fix]];
  }
}

export function stretchesOf({ start, bucketMs, ranges }: Trend): Fix[][] {
  const [latitudes = [], longitudes = []] = SIGNALS.map((signal) => ranges[signal]);
  const found: Fix[][] = [];
  let last = -Infinity;
  latitudes.forEach((lat, index) => {
    const lon = longitudes[index];
    if (!lat || !lon) return;
    if ((index - last - 1) * bucketMs > GAP_MS) found.push([]);
    last = index;
    // A bucket that holds both ends of the scale has crossed the date line.
    const middle = lon[1] - lon[0] > 180 ? 180 : (lon[0] + lon[1]) / 2;
    found.at(-1)?.push({ lat: (lat[0] + lat[1]) / 2, lon: middle, t: start + (index + 0.5) * bucketMs });
  });
  return found;
}

/** Fetches the run's whole track, with what was flown while no map was in view. The returned function gives up. */
export function recallTrail(): () => void {
  let timer: number | undefined;
  let wanted = true;
  const recall = async (): Promise<void> => {
    const asked = runNow();
    const outline = await send(askOutline, { recording: null });
    const span = outline.ok && { from: outline.value.start, to: outline.value.end };
    const trend =
      span && (await send(askTrend, { recording: null, signals: SIGNALS, ...span, buckets: MOST_POINTS }));
    if (!wanted) return;
    if (trend && trend.ok && asked === runNow()) {
      trail();
      const found = stretchesOf(trend.value);
      if (found.length > 0) stretches = found;
      trailArrives.announce();
      if (outline.value.progress === null) return;
    }
    timer = setTimeout(() => void recall(), RETRY_MS);
  };
  void recall();
  return () => {
    wanted = false;
    clearTimeout(timer);
  };
}
