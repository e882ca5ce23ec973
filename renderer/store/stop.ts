import type { Command } from '#shared/contract/command';
import { send, wasLost } from './connection';
import { showNotice, useNotice } from './notice';
import { useTelemetry } from './store';

/** Main answers a stop before it does anything else, so a longer wait means that the connection has died unseen. */
const ANSWER_WITHIN_MS = 400;
const OTHER_MEANS = 'Stop the engine by other means.';

/** Sends a stop, and says at once if it may not have arrived. */
export function sendStop<Payload>(command: Command<Payload>, payload: Payload): void {
  const doubt = (): void => {
    showNotice(`STOP NOT CONFIRMED. ${OTHER_MEANS} Crosscheck is not answering.`, { alarm: true });
  };
  const timer = setTimeout(doubt, useTelemetry.getState().connected ? ANSWER_WITHIN_MS : 0);
  void send(command, payload).then((result) => {
    clearTimeout(timer);
    if (wasLost(result)) showNotice(`STOP NOT DELIVERED. ${OTHER_MEANS} ${result.reason}`, { alarm: true });
    else if (!result.ok) showNotice(result.reason, { alarm: true });
    // The doubt about this stop, or the failure of the one before, is no longer true.
    else if (useNotice.getState().alarm) showNotice('The stop has now reached Crosscheck.');
  });
}
