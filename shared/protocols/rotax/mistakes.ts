import type { Finding, Symptoms } from '../protocol';
import { ENGINES, LANE_LETTER, LANES, laneSignal, OTHER_LANE } from './lanes';

export function explainRotax({ signals, decoded }: Symptoms): Finding[] {
  if (decoded === 0) return [];
  const arriving = [...signals];
  return ENGINES.flatMap((engine) => {
    const [lane, second] = LANES.filter((lane) =>
      arriving.some((signal) => signal.startsWith(laneSignal({ engine, lane }, ''))),
    );
    if (!lane || second) return [];
    const other = `Lane ${LANE_LETTER[OTHER_LANE[lane]]}`;
    return {
      problem: `Only Lane ${LANE_LETTER[lane]} of engine ${engine} is heard`,
      remedy: `If ${other} is switched on, its display bus is not connected. Wire it to a CAN adapter of its own, and add a second rotax link.`,
    };
  });
}
