import { create } from 'zustand';
import { NO_TABLES, type Tables } from '#shared/contract/rows';
import type { Lapse } from '#shared/contract/update';
import type { ClientIdentity } from '#shared/ipc/messages';
import { hasValue, STALE, UNAVAILABLE, type Reading } from '#shared/signals/reading';

export interface Telemetry {
  readonly readings: ReadonlyMap<string, Reading>;
  /** The signals that differ from the state before, or null when any may. */
  readonly changed: ReadonlySet<string> | null;
  readonly topics: Readonly<Record<string, unknown>>;
  readonly tables: Tables;
  /** False once main's word on the readings has run out. No number may then be shown. */
  readonly valid: boolean;
  /** What has run out ahead of the rest. */
  readonly lapsed: readonly Lapse[];
  /** False while main itself is silent. Its topics are then out of date too. */
  readonly connected: boolean;
  /** The server is there, and does not accept this page's token. */
  readonly refused: boolean;
  readonly client: ClientIdentity | null;
}

/** While readings stream in, it changes once a frame. */
export const useTelemetry = create<Telemetry>(() => ({
  readings: new Map(),
  changed: null,
  topics: {},
  tables: NO_TABLES,
  valid: false,
  lapsed: [],
  connected: false,
  refused: false,
  client: null,
}));

export function readingOf(
  signal: string,
  { readings, valid, lapsed }: Telemetry = useTelemetry.getState(),
): Reading {
  const reading = readings.get(signal) ?? UNAVAILABLE;
  const isOver = !valid || lapsed.some(({ signals }) => signals.includes(signal));
  return hasValue(reading) && isOver ? STALE : reading;
}
