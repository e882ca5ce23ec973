import type { RunEvent } from '#shared/monitor/monitor';
import type { ServiceContext } from '../../core/service';
import { RunDate } from './run-date';

export function gpsTimeEvent(epochMs: number): Omit<RunEvent, 't'> {
  return { kind: 'gpsTime', text: new Date(epochMs).toISOString(), data: { epochMs } };
}

/** Logs how GPS time relates to the run's clock: when it is first known, and again if it shifts. */
export function logGpsTime(context: ServiceContext): void {
  const date = new RunDate(Date.now() - context.now());
  context.onInput((input) => {
    if (input.kind === 'clock') date.correctClock(input.t, input.epochMs);
  });
  context.onUpdate(({ readings }, t) => {
    const epochMs = date.hear(t, { get: (signal) => readings[signal] ?? context.reading(signal) });
    if (epochMs !== undefined) context.log(gpsTimeEvent(epochMs));
  });
}
