import type { Command } from '#shared/contract/command';
import { send } from '../../../store/connection';
import { showNotice } from '../../../store/notice';

/** Ports and drives come and go while their list is on screen. */
export const WATCH_PERIOD_MS = 2000;

/** Sends a command, shows a refusal, and tells whether it was carried out. */
export async function attempt<Payload, Result>(
  command: Command<Payload, Result>,
  payload: Payload,
  done?: (result: Result) => void,
): Promise<boolean> {
  const result = await send(command, payload);
  if (result.ok) done?.(result.value);
  else showNotice(result.reason);
  return result.ok;
}
