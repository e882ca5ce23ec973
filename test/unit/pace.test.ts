import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ownPace } from '../../renderer/store/pace';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('requestAnimationFrame', (frame) => setTimeout(frame, 0));
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** When each frame of a loop begins. `lateBy` holds up a frame's request for the next. */
function framesIn(ms, lateBy = () => 0) {
  const [request, begunAt, times] = [ownPace(), performance.now(), []];
  const frame = () => {
    times.push(performance.now() - begunAt);
    setTimeout(() => request(frame), lateBy(times.length));
  };
  request(frame);
  vi.advanceTimersByTime(ms);
  return times;
}

test('a loop that always wants another frame has the first at once, and then 61 a second', () => {
  const times = framesIn(9995);
  expect(times[0]).toBe(0);
  expect(times).toHaveLength(610);
});

test('frames that a stall has missed are not made up in a burst', () => {
  const times = framesIn(2000, (frame) => (frame === 10 ? 500 : 0));
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  expect(Math.max(...gaps)).toBeGreaterThanOrEqual(500);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(15);
});
