import { setTimeout as sleep } from 'node:timers/promises';

export { sleep };

/** Monotonic, and comparable with the same sum in the page. */
export const now = () => performance.timeOrigin + performance.now();

/** Whether the condition came true in time. */
export async function comes(condition, withinMs = 30_000) {
  const deadline = now() + withinMs;
  while (!(await condition())) {
    if (now() > deadline) return false;
    await sleep(20);
  }
  return true;
}
