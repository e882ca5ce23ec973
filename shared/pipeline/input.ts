import type { Config } from '../config/schema';
import type { AlertLevel } from '../monitor/alert';
import type { Payload } from '../protocols/protocol';

/** Milliseconds on a monotonic clock that starts with the run. Inputs come in this order. */
interface Timed {
  readonly t: number;
}

export interface Traffic extends Timed {
  readonly kind: 'traffic';
  readonly link: string;
  readonly direction: 'rx' | 'tx';
  readonly payload: Payload;
}

/** Comes before a link's first traffic, and again when it opens, is lost or is taken out of the configuration. */
export interface LinkChange extends Timed {
  readonly kind: 'link';
  readonly link: string;
  readonly protocol: string;
  readonly state: 'up' | 'down' | 'removed';
}

/** A user's command to a monitor, such as adding fuel. */
export interface Action extends Timed {
  readonly kind: 'action';
  readonly name: string;
  readonly payload: unknown;
}

/** An alert that main raises, such as a full disk, or withdraws with `null`. */
export interface ConditionChange extends Timed {
  readonly kind: 'condition';
  readonly id: string;
  readonly alert: { readonly text: string; readonly level: AlertLevel } | null;
}

export interface ConfigChange extends Timed {
  readonly kind: 'config';
  readonly config: Config;
}

/** What the wall clock read at `t`. It only labels events, and comes again when that clock jumps. */
export interface ClockChange extends Timed {
  readonly kind: 'clock';
  readonly epochMs: number;
}

/** What a surveyor found in the map data. No page can send one. */
export interface SurveyReport extends Timed {
  readonly kind: 'survey';
  readonly name: string;
  readonly report: unknown;
}

/** All that the pipeline ever learns. The same inputs give the same readings and alerts, live or replayed. */
export type Input =
  Traffic | LinkChange | Action | ConditionChange | ConfigChange | ClockChange | SurveyReport;
