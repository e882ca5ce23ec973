import { parentPort, workerData } from 'node:worker_threads';
import { inSourceTerms } from './source-frames';

/** Node 18 and 20 can deadlock when a thread ends while V8 is still optimising its code, and the process then never exits. */
const COMPILER_SETTLES_MS = 300;

parentPort?.postMessage(inSourceTerms(workerData as string));
setTimeout(() => undefined, COMPILER_SETTLES_MS);
