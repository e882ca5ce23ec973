import { wrap180 } from '../../signals/angles';
import type { Board } from '../board';
import { trustedAltitude } from './height';

const SAMPLE_MS = 1000;
/** Long enough that a gust does not swing the predicted path, and a whole number of GPS reports. */
const WINDOW_S = 4;
/** A second's change that is this far from the others' is a glitch or a change of source, and no manoeuvre. */
const JUMP = { degrees: 12, metres: 8 };

interface Sample {
  readonly track: number | null;
  readonly altitude: number | null;
  readonly climb: number | null;
}

/** How the aircraft has moved lately. */
export interface Trend {
  samples: Sample[];
}

export const noTrend = (): Trend => ({ samples: [] });

export function follow(trend: Trend, board: Pick<Board, 'get' | 'now'>): void {
  if (board.now % SAMPLE_MS !== 0) return;
  const track = board.get('flight.trueTrack').value;
  const altitude = trustedAltitude(board);
  const climb = board.get('flight.verticalSpeed').value;
  trend.samples = [...trend.samples.slice(-WINDOW_S), { track, altitude, climb }];
}

function meanOf(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length === 0 ? null : known.reduce((a, b) => a + b) / known.length;
}

function steadyMeanOf(changes: readonly (number | null)[], jump: number): number | null {
  const sorted = changes.filter((change) => change !== null).sort((a, b) => a - b);
  const median = meanOf(sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1)) ?? 0;
  return meanOf(sorted.filter((change) => Math.abs(change - median) <= jump)) ?? meanOf(sorted);
}

function changesIn(samples: readonly Sample[], key: keyof Sample): (number | null)[] {
  return samples.slice(1).map(({ [key]: value }, index) => {
    const before = samples[index]?.[key] ?? null;
    return value === null || before === null ? null : value - before;
  });
}

/** Of the track, in degrees a second, right positive. */
export function turnRateOf({ samples }: Trend): number | null {
  return steadyMeanOf(
    changesIn(samples, 'track').map((change) => change && wrap180(change)),
    JUMP.degrees,
  );
}

/** From GPS heights where there is no vertical speed. */
export function climbOf({ samples }: Trend): number | null {
  return (
    meanOf(samples.slice(1 - WINDOW_S).map(({ climb }) => climb)) ??
    steadyMeanOf(changesIn(samples, 'altitude'), JUMP.metres)
  );
}
