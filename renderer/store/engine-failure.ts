import { topicIn } from '#shared/contract/topic';
import { alertsTopic } from '#shared/monitor/alert';
import { PHASE_NAMES } from '#shared/monitor/engine/phases';
import { isEngineFailure } from '#shared/monitor/terrain/glide';
import { isOnGround } from '#shared/monitor/terrain/height';
import { ENGINES } from '#shared/protocols/rotax/index';
import { readingOf, useTelemetry, type Telemetry } from './store';

/** `ENGINE STOPPED` or `POWER LOSS` stands, in flight, and no other engine is known to run. */
export function hasEngineFailed(state: Telemetry = useTelemetry.getState()): boolean {
  const failures = (topicIn(state.topics, alertsTopic) ?? []).filter(isEngineFailure);
  const runs = (engine: number): boolean =>
    !failures.some(({ id }) => id.startsWith(`engine${engine}.`)) &&
    readingOf(`engine${engine}.phase`, state).value === PHASE_NAMES.indexOf('running');
  return (
    failures.length > 0 && !ENGINES.some(runs) && !isOnGround({ get: (signal) => readingOf(signal, state) })
  );
}

export const useEngineFailed = (): boolean => useTelemetry(hasEngineFailed);
