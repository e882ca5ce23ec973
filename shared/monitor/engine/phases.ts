import type { AlertLevel } from '../alert';

/** `lost` has no sensor to tell by, and has to be taken as running: it was, or the aircraft is flying. */
export const PHASES = {
  unknown: 'Unknown',
  stopped: 'Stopped',
  starting: 'Starting',
  running: 'Running',
  lost: 'Data lost',
};
export type PhaseName = keyof typeof PHASES;

/** The value of `engine1.phase` is a place in this list. */
export const PHASE_NAMES = Object.keys(PHASES) as readonly PhaseName[];

/** `powered` is whenever there is data, `running` only once the start is over. */
export type During = 'always' | 'powered' | 'running';

/** Running, or last seen running. */
export const isUnderWay = (phase: PhaseName): boolean => phase === 'running' || phase === 'lost';

/** Whether an alert or a limit applies to an engine in this phase. */
export function appliesIn(
  { during, level }: { readonly during: During; readonly level: AlertLevel },
  phase: PhaseName,
  rpm: number | null,
): boolean | undefined {
  if (during === 'always' || isUnderWay(phase)) return true;
  // Silence at idle is taken as a shutdown, but only taken: it clears a caution, and never a warning.
  if (phase === 'stopped' && rpm === null) return level === 'warning' ? undefined : false;
  return during === 'powered';
}
