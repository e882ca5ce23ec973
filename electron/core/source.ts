import type { LinkConfig } from '#shared/config/links';
import type { Config } from '#shared/config/schema';
import type { Origin } from '../config/origin';
import type { Scenario } from '../simulator/scenario';

/** What the command line asked for. */
export interface Launch {
  readonly demo?: string;
  readonly config?: string;
  readonly replay?: string;
  /** What the replayed file's traffic is, where that cannot be recognised. */
  readonly protocols?: readonly string[];
  readonly links: readonly LinkConfig[];
  readonly allowControl: boolean;
  readonly dataDir: string;
  readonly kiosk: boolean;
}

/** Where a run's data comes from. */
export type Source = { readonly config: Config; readonly origin?: Origin } & (
  | { readonly mode: 'live' }
  | { readonly mode: 'simulation'; readonly scenario: Scenario; readonly firstRun?: boolean }
  | { readonly mode: 'replay'; readonly file: string }
);
