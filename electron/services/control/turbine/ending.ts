/** Why a run ended. */
export interface Ending {
  readonly by: 'intent' | 'safeguard' | 'ecu';
  readonly text: string;
}

export const BY_OPERATOR: Ending = { by: 'intent', text: 'Stopped by the operator' };
export const BY_PROFILE: Ending = { by: 'intent', text: 'Stopped at the end of the profile' };
export const BY_EXIT: Ending = { by: 'intent', text: 'Stopped as Crosscheck closed' };
export const BY_ECU: Ending = { by: 'ecu', text: 'Shut down at the ECU, not by Crosscheck' };

export function bySafeguard(trouble: string): Ending {
  return { by: 'safeguard', text: `Stopped by Crosscheck: ${trouble}` };
}
