import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/**
 * A batch of frames is alive all at once, from which V8 may conclude that frames live long, and make every later
 * one in the old heap. A long job then takes 70 MB more, and a fifth more time.
 */
const KEEP_FRAMES_YOUNG = '--no-allocation-site-pretenuring';

/** Node 20's own limit. Node 24 would go on to 128 MB for no gain, and a limit can be set only as Node starts. */
const MOST_YOUNG_BYTES = 32 * 2 ** 20;
const GROW_NO_MORE = '--semi-space-growth-factor=1';
const LOOK_PERIOD_MS = 50;

/** So that a long file takes no more memory than a short one. */
export function keepHeapLean(): void {
  setFlagsFromString(KEEP_FRAMES_YOUNG);
  const timer = setInterval(() => {
    const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
    if ((young?.space_size ?? 0) <= MOST_YOUNG_BYTES / 2) return;
    setFlagsFromString(GROW_NO_MORE);
    clearInterval(timer);
  }, LOOK_PERIOD_MS).unref();
}
