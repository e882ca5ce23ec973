import { statSync } from 'node:fs';
import type { Config } from '#shared/config/schema';
import type { Launch } from '../../core/source';
import { openLog, requireProtocol } from '../logs/open';

/** Throws an `InputError` if the file to replay is of no use, before there is a screen to say so on. */
export async function checkReplay({ replay, protocols, dbc }: Launch, config?: Config): Promise<void> {
  // What was read from a pipe would be gone.
  if (replay === undefined || statSync(replay).isFIFO() || statSync(replay).isSocket()) return;
  const log = await openLog(replay, { protocols, config, dbc });
  log.close();
  if (!log.recording) requireProtocol(log);
}
