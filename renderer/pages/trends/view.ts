import { create } from 'zustand';
import type { Outline } from '#shared/ipc/trends';

const LIVE_SPAN_MS = 5 * 60_000;
const SHORTEST_SPAN_MS = 5000;

/** A run that has only begun fills this much axis from the left, so the scale does not change at each redraw. */
const YOUNG_RUN_SPAN_MS = 60_000;

export interface TimeWindow {
  readonly from: number;
  readonly to: number;
}

interface Zoom {
  /** Left out, it is a few minutes of a live run and all of any other. */
  readonly span?: number;
  /** Left out, the window follows the end of the run. */
  readonly end?: number;
}

interface View {
  /** A name in the recordings folder, or `null` for the run on screen. */
  readonly recording: string | null;
  /** A ready-made set by name, or signals that were picked one by one. */
  readonly choice: string | readonly string[] | undefined;
  readonly zoom: Zoom;
  readonly cursor: number | null;
}

/** It outlives the page, so a look at another one loses nothing. */
export const useView = create<View>(() => ({ recording: null, choice: undefined, zoom: {}, cursor: null }));

export function viewRecording(recording: string | null, window?: TimeWindow): void {
  const zoom = window ? { span: window.to - window.from, end: window.to } : {};
  useView.setState({ recording, zoom, cursor: null });
}

export function windowOf({ span, end }: Zoom, run: Outline, live: boolean): TimeWindow {
  const length = Math.max(run.end - run.start, live ? YOUNG_RUN_SPAN_MS : SHORTEST_SPAN_MS);
  const shown = Math.min(span ?? (live ? LIVE_SPAN_MS : Infinity), length);
  const to = Math.max(Math.min(end ?? run.end, run.end), run.start + shown);
  return { from: to - shown, to };
}

export function zoomTo({ from, to }: TimeWindow, run: Outline): void {
  const span = Math.max(to - from, SHORTEST_SPAN_MS);
  const end = (from + to + span) / 2;
  useView.setState({ zoom: { span, end: end < run.end ? end : undefined } });
}

/** Keeps the cursor where it is on the screen, or else the end of the run, or else the middle. */
export function zoomBy(factor: number, { from, to }: TimeWindow, run: Outline): void {
  const { cursor } = useView.getState();
  const fallback = to >= run.end ? to : (from + to) / 2;
  const pivot = cursor !== null && cursor >= from && cursor <= to ? cursor : fallback;
  zoomTo({ from: pivot - (pivot - from) * factor, to: pivot + (to - pivot) * factor }, run);
}

export function panBy(fraction: number, { from, to }: TimeWindow, run: Outline): void {
  const shift = (to - from) * fraction;
  zoomTo({ from: from + shift, to: to + shift }, run);
}
