import { useShallow } from 'zustand/react/shallow';
import { topicIn } from '#shared/contract/topic';
import { playbackTopic, type Playback } from '#shared/ipc/replay';
import { useTelemetry } from '../store/store';

/** The replay on screen. Its time is rounded down to `resolutionMs`, so that React need not render each frame. */
export function usePlayback(resolutionMs: number): Playback | undefined {
  return useTelemetry(
    useShallow(({ topics }) => {
      const playback = topicIn(topics, playbackTopic);
      return playback ? { ...playback, t: playback.t - (playback.t % resolutionMs) } : undefined;
    }),
  );
}
