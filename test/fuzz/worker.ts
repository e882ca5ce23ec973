import { parentPort, workerData } from 'node:worker_threads';
import { fuzz } from './campaign';
import { TARGETS } from './targets';

const { name, seed, inputs, progress } = workerData;

// The number of the input in hand is left where the main thread can watch it.
const beforeInput = (index) => Atomics.store(progress, 0, index);
void fuzz(TARGETS[name], { seed, inputs, beforeInput }).then((result) => parentPort.postMessage(result));
