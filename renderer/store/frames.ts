import { CatchUp } from './catch-up';

/** Does one frame's work, and tells whether it needs another. */
export type FrameTask = (elapsedMs: number) => boolean;

const tasks = { take: new Set<FrameTask>(), move: new Set<FrameTask>() };
const catchUp = new CatchUp();

/** When the loop last ran or was started, or null while it rests. */
let lastFrameAt: number | null = null;

/** A fault in drawing one instrument must not freeze the numbers of the others. */
export function isolated<Result>(draw: () => Result): Result | undefined {
  try {
    return draw();
  } catch (error) {
    reportError(error);
    return undefined;
  }
}

function frame(now: number): void {
  if (catchUp.skips(now)) return void requestAnimationFrame(frame);
  const elapsedMs = Math.max(0, now - (lastFrameAt ?? now));
  for (const stage of [tasks.take, tasks.move]) {
    for (const task of stage) if (!isolated(() => task(elapsedMs))) stage.delete(task);
  }
  lastFrameAt = tasks.take.size + tasks.move.size > 0 ? now : null;
  if (lastFrameAt !== null) requestAnimationFrame(frame);
}

/** The page's one animation loop. Each frame takes in new readings first, and then moves things towards them. */
export function onFrames(stage: keyof typeof tasks, task: FrameTask): void {
  tasks[stage].add(task);
  if (lastFrameAt !== null) return;
  catchUp.rested();
  lastFrameAt = performance.now();
  requestAnimationFrame(frame);
}

/** Says that frames are heavy to draw, until the returned function is called. */
export function expectHeavyFrames(): () => void {
  catchUp.load = 'heavy';
  return () => (catchUp.load = 'usual');
}

export function offFrames(stage: keyof typeof tasks, task: FrameTask): void {
  tasks[stage].delete(task);
}
