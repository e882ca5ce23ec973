import { Core } from '../core/core';
import type { Launch, RunSource } from '../core/source';
import { SERVICES } from './services';

/** The core with every service: what each shell carries. */
export function startCore(launch: Launch, source: RunSource): Core {
  return new Core(launch, source, SERVICES);
}
