import { memo, useMemo, type ReactElement } from 'react';
import { CartesianGrid, Line, LineChart, ReferenceLine, XAxis, YAxis } from 'recharts';
import type { BenchProfilePreview } from '#shared/ipc/bench-profile';

const MOST_MARKS = 30;
const AXIS = { stroke: 'var(--grey)', tick: { fill: 'var(--grey)' } };

interface BenchProfilePlotProps {
  readonly profile: BenchProfilePreview;
  readonly idleRpm: number;
  /** Where a run has got to. */
  readonly atS: number | undefined;
}

export default memo(function BenchProfilePlot({
  profile,
  idleRpm,
  atS,
}: BenchProfilePlotProps): ReactElement {
  const isRpm = profile.unit === 'rpm';
  const points = useMemo(
    () => profile.points.map((point) => ({ ...point, value: point.value ?? (isRpm ? idleRpm : 0) })),
    [profile, isRpm, idleRpm],
  );
  return (
    <LineChart
      responsive
      width="100%"
      height="100%"
      data={points}
      accessibilityLayer={false}
      margin={{ top: 16, right: 48, bottom: 0, left: 0 }}
    >
      <CartesianGrid stroke="var(--panel)" />
      <XAxis
        {...AXIS}
        type="number"
        dataKey="atS"
        domain={[0, 'auto']}
        unit=" s"
        tickMargin={10}
        height={44}
      />
      <YAxis
        {...AXIS}
        width="auto"
        domain={isRpm ? [0, 'auto'] : [0, 100]}
        unit={isRpm ? '\u00a0rpm' : '\u00a0%'}
      />
      {profile.marks.slice(0, MOST_MARKS).map((mark, index) => (
        <ReferenceLine key={index} x={mark.atS} stroke="var(--grey)" strokeDasharray="3 3" />
      ))}
      <Line dataKey="value" stroke="var(--cyan)" strokeWidth={2} dot={false} isAnimationActive={false} />
      {atS !== undefined && <ReferenceLine x={atS} stroke="var(--white)" strokeWidth={2} />}
    </LineChart>
  );
});
