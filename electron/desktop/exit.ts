import { setTimeout as delay } from 'node:timers/promises';
import { app } from 'electron';
import { endFieldLogThreads, fieldLogWritten } from '../field-log/field-log';

/** A disk that has stopped answering must not keep the app from ending. */
const LOG_PATIENCE_MS = 5000;

/**
 * Electron aborts if it exits while the field log's thread is starting. The status would be lost, and the launcher
 * would take a refusal for a window that cannot open.
 */
export async function exitApp(status: number): Promise<void> {
  for (const finish of [fieldLogWritten, endFieldLogThreads])
    await Promise.race([finish(), delay(LOG_PATIENCE_MS)]);
  app.exit(status);
}
