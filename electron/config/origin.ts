import type { Config } from '#shared/config/schema';
import type { Overrides } from '#shared/ipc/setup';
import type { ConfigFile, Loaded } from './config-file';

/** The file behind a run's configuration. */
export interface Origin {
  readonly file: ConfigFile;
  /** A file that was named with `--config` is no profile. */
  readonly profile?: string;
  readonly loaded: Loaded;
  readonly overrides: Overrides;
}

export function configOf({ loaded, overrides }: Origin): Config {
  return { ...loaded.config, ...overrides };
}
