import type { Reading } from '../signals/reading';
import type { RowChange } from './rows';

/** Signals and tables that stop being true before the rest of an update does. */
export interface Lapse {
  /** How long before the update's own time runs out. Delay on the way therefore needs no sum of its own. */
  readonly earlyByMs: number;
  readonly signals: readonly string[];
  readonly tables: readonly string[];
}

/** Those whose time has run out, when the update has `leftMs` to go. */
export function lapsedBy(lapses: readonly Lapse[] | undefined, leftMs: number): Lapse[] {
  return lapses?.filter(({ earlyByMs }) => earlyByMs >= leftMs) ?? [];
}

/** What has changed since the last update. */
export interface Update {
  readonly readings: Readonly<Record<string, Reading>>;
  readonly topics: Readonly<Record<string, unknown>>;
  /** In the order in which they apply. Left out when no table has changed. */
  readonly rows?: readonly RowChange[];
  /** How long the screen stays true with no further word. After that the page withdraws every number. */
  readonly validForMs: number;
  /** What goes sooner, the soonest first. Each update replaces the list. */
  readonly lapses?: readonly Lapse[];
}
