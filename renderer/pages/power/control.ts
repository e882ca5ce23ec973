import { controlTopic, modeTopic } from '#shared/ipc/status';
import { useTopic, useViewOnly } from '../../store/topics';

/** Why this screen cannot command anything, in a word or two. */
export function useControlBar(): string | undefined {
  const isReplay = useTopic(modeTopic) === 'replay';
  const { allowed } = useTopic(controlTopic);
  const viewOnly = useViewOnly();
  if (isReplay) return 'Replay';
  if (viewOnly) return 'View only';
  return allowed ? undefined : 'Control off';
}
