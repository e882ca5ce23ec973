import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CatchUp } from '../../renderer/store/catch-up';

let clock, catchUp, posted, port1;

beforeEach(() => {
  [posted, port1] = [[], {}];
  const port2 = { postMessage: (data) => posted.push({ data }) };
  vi.stubGlobal('MessageChannel', function () {
    return { port1, port2 };
  });
  vi.spyOn(performance, 'now').mockImplementation(() => clock);
  catchUp = new CatchUp();
});
afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** Plays frames 20 ms apart, and gives the numbers of those that were left out. */
function skipped(frames, paintMs) {
  return Array.from({ length: frames }, (_, frame) => frame).filter((frame) => {
    const skips = catchUp.skips(frame * 20);
    clock = frame * 20 + paintMs(frame);
    posted.splice(0).forEach(port1.onmessage);
    return skips;
  });
}

test('frames that are painted in time are all drawn', () => {
  expect(skipped(200, () => 10)).toEqual([]);
});

test('the frame after a late one is left out', () => {
  expect(skipped(200, (frame) => (frame === 70 ? 11 : 5))).toEqual([71]);
});

test('a machine that is always late loses one frame in 1.5 s, and no more', () => {
  expect(skipped(200, () => 14)).toEqual([1, 76, 151]);
});

test('while frames are heavy, it loses one in 0.5 s', () => {
  catchUp.load = 'heavy';
  expect(skipped(100, () => 14)).toEqual([1, 26, 51, 76]);
});
