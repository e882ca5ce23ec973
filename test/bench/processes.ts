import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const TICKS_PER_SECOND = 100;

function read(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** A process and all that descend from it. */
export function family(pid) {
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    read(`/proc/${pid}/task/${task}/children`).split(' '),
  );
  return [pid, ...children.filter(Boolean).flatMap((child) => family(Number(child)))];
}

const sum = (pid, measure) => family(pid).reduce((total, each) => total + (measure(each) || 0), 0);

function ticksOf(pid) {
  const [user, system] = read(`/proc/${pid}/stat`).split(') ').at(-1).split(' ').slice(11, 13);
  return Number(user) + Number(system);
}

/** In percent of one core. */
export async function cpuOver(pid, seconds) {
  const before = sum(pid, ticksOf);
  await sleep(seconds * 1000);
  return ((sum(pid, ticksOf) - before) / TICKS_PER_SECOND / seconds) * 100;
}

/** Proportional set size, in MB. */
export const ownMemoryOf = (pid) =>
  (Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1]) * 1024) / 1e6;

export const memoryOf = (pid) => sum(pid, ownMemoryOf);
