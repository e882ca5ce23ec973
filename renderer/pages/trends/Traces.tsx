import type { ReactElement } from 'react';
import { Curve, useXAxisScale, useYAxisScale } from 'recharts';
import type { Trend } from '#shared/ipc/trends';
import { courseOf, type Line } from './panels';

export const timeOf = ({ start, bucketMs }: Trend, bucket: number): number =>
  start + (bucket + 0.5) * bucketMs;

/**
 * Behind each line is the band between its lowest and its highest values, so thinning hides no peak. They are bare
 * curves, since a chart's own series would pass every point through its store, which takes most of a redraw.
 */
export function Traces({ lines, trend }: { lines: readonly Line[]; trend: Trend }): ReactElement | null {
  const [across, up] = [useXAxisScale(), useYAxisScale()];
  if (!across || !up) return null;
  const pointsOf = (values: readonly (number | null | undefined)[]): Record<'x' | 'y', number | null>[] =>
    values.map((value, bucket) => ({
      // The middle of the first or the last bucket may lie outside the window.
      x: across(Math.min(Math.max(timeOf(trend, bucket), trend.from), trend.to)) ?? null,
      y: typeof value === 'number' ? (up(value) ?? null) : null,
    }));

  return (
    <g>
      {lines.map(({ signal, colour, ranges }) => (
        <Curve
          key={signal}
          points={pointsOf(ranges.map((range) => range?.[1]))}
          baseLine={pointsOf(ranges.map((range) => range?.[0]))}
          stroke="none"
          fill={colour}
          fillOpacity={0.3}
        />
      ))}
      {lines.map(({ signal, colour, ranges }) => (
        <Curve
          key={signal}
          className="trend-line"
          points={pointsOf(courseOf(ranges))}
          stroke={colour}
          strokeWidth={1.5}
          strokeLinecap="round"
          strokeLinejoin="round"
          fill="none"
        />
      ))}
    </g>
  );
}
