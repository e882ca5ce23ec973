import type { LinkConfig } from '#shared/config/links';
import type { Config } from '#shared/config/schema';
import type { Broker } from '../config/broker';
import type { DbcTexts } from '#shared/protocols/dbc/options';
import type { Origin } from '../config/origin';
import type { Scenario } from '../simulator/scenario';

/** What the command line asked for. */
export interface Launch {
  readonly demo?: string;
  readonly config?: string;
  readonly replay?: string;
  /** What the replayed file's traffic is, where that cannot be recognised. */
  readonly protocols?: readonly string[];
  /** The files that `--dbc` named. */
  readonly dbc?: DbcTexts;
  readonly links: readonly LinkConfig[];
  readonly allowControl: boolean;
  readonly dataDir: string;
  readonly kiosk: boolean;
  readonly mqtt?: Broker;
}

/** Where a run's data comes from. */
export type RunSource = { readonly config: Config; readonly origin?: Origin } & (
  | { readonly mode: 'live' }
  | { readonly mode: 'simulation'; readonly scenario: Scenario; readonly firstRun?: boolean }
  | { readonly mode: 'replay'; readonly file: string }
);
