import { parentPort, workerData } from 'node:worker_threads';
import { inSourceTerms } from './source-frames';

parentPort?.postMessage(inSourceTerms(workerData as string));
