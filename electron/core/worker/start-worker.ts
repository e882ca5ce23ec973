import { Worker } from 'node:worker_threads';
import { logEntry } from '../../field-log/field-log';
import { packagePath } from '../../paths';

/** V8 would let it grow to 48 MB, and nearly all that a pipeline makes is garbage at once. */
const YOUNG_GENERATION_MB = 6;

/** Starts the file `NAME.worker.ts` on a thread of its own. */
export function startWorker(
  name: 'pipeline' | 'archive' | 'logbook' | 'map' | 'import',
  workerData?: unknown,
): Worker {
  const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
  const worker = new Worker(packagePath('dist', `${name}.worker.cjs`), { workerData, resourceLimits });
  return worker.on('error', (error) => logEntry('worker', `${name}:`, error));
}
