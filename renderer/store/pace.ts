/** A timer is not in step with the monitor, so it runs a little faster, and fewer refreshes find nothing new. */
const PERIOD_MS = 1000 / 61;

type Request = (frame: FrameRequestCallback) => void;

/** For a window that draws a frame the moment that it is asked for one, and so would never stop. */
export function ownPace(): Request {
  let dueAt = -Infinity;
  return (frame) => {
    const now = performance.now();
    dueAt = Math.max(dueAt + PERIOD_MS, now);
    if (dueAt === now) requestAnimationFrame(frame);
    else setTimeout(() => requestAnimationFrame(frame), dueAt - now);
  };
}

export const screenPace: Request = (frame) => void requestAnimationFrame(frame);
