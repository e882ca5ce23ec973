import { fileURLToPath } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { runnerImport } from 'vite';

const job = fileURLToPath(new URL('job.ts', import.meta.url));
const { module } = await runnerImport(job, { configFile: false, logLevel: 'error' });
parentPort.postMessage(await module.runJob(workerData));
