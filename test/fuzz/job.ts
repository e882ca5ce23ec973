import { fuzz } from './campaign';
import { TARGETS } from './targets';

/** Runs in a worker, and leaves the number of the input in hand where the main thread can watch it. */
export function runJob({ name, seed, inputs, progress }) {
  return fuzz(TARGETS[name], { seed, inputs, beforeInput: (index) => Atomics.store(progress, 0, index) });
}
