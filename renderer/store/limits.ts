import { applies, passed, type Limit } from '#shared/monitor/alerts/limit';
import { useFromReadings } from './signals';

/** Whether a limit applies and its signal is beyond it, with no delay. */
export function useIsPassed(limit: Limit | undefined): boolean {
  const isBeyond = limit && passed(limit);
  return useFromReadings(
    (get) => limit !== undefined && applies(limit, { get }) && isBeyond?.({ get }, false) === true,
  );
}
