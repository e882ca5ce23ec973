import { memo, type ReactElement } from 'react';
import { AreaChart, CartesianGrid, ReferenceDot, ReferenceLine, XAxis, YAxis } from 'recharts';
import type { Outline, Trend } from '#shared/ipc/trends';
import { toUnit } from '#shared/signals/units';
import { limitLines, type LimitLine } from './limits';
import { extentOf, valueTicks, type Line, type Panel, type Range } from './panels';
import { timeOf, Traces } from './Traces';
import { useSize, type Size } from '../../controls/useSize';

/** The room for the scale at the left. The page's CSS puts the cursor and the time axis beside the same. */
const SCALE_WIDTH_EM = 4;

/** A limit is drawn if it is this near, as a share of its value. A far one would only flatten the lines. */
const NEAR_LIMIT = 0.25;

const LIMIT_COLOURS = { caution: 'var(--amber)', warning: 'var(--red)' };

interface PlotProps {
  readonly panel: Panel;
  readonly trend: Trend;
  readonly run: Outline;
  readonly timeTicks: readonly number[];
}

export const Plot = memo(function Plot(props: PlotProps): ReactElement {
  const [element, size] = useSize();
  return (
    <div ref={element} className="trend-plot">
      {size && <Chart {...props} {...size} />}
    </div>
  );
}, isSameTrend);

/** A chart is costly to draw, so news of the run waits for the next trend, which makes new panels. */
function isSameTrend(before: PlotProps, after: PlotProps): boolean {
  return before.panel === after.panel;
}

function Chart({
  panel: { lines },
  trend,
  run,
  timeTicks,
  width,
  height,
  em,
}: PlotProps & Size): ReactElement {
  const extent = extentOf(lines.map(({ ranges }) => extentOf(ranges)));
  const limits = extent ? nearLimits(lines, extent, run) : [];
  const scale = extentOf([extent, ...limits.map(({ value }): Range => [value, value])]);
  const ticks = scale ? valueTicks(scale, Math.max(1, height / (3 * em)), lines[0]?.unit.step ?? 1) : [];

  return (
    <AreaChart
      data={[{ t: trend.from }, { t: trend.to }]}
      width={width}
      height={height}
      margin={{ top: em / 2, bottom: em / 2, left: 0, right: 0 }}
      accessibilityLayer={false}
    >
      <CartesianGrid stroke="var(--panel)" syncWithTicks />
      <XAxis
        dataKey="t"
        type="number"
        domain={[trend.from, trend.to]}
        ticks={timeTicks}
        interval={0}
        allowDataOverflow
        hide
      />
      <YAxis
        width={SCALE_WIDTH_EM * em}
        domain={[ticks[0] ?? 0, ticks.at(-1) ?? 1]}
        ticks={ticks}
        tick={ticks.length > 0 && { fill: 'var(--grey)' }}
        interval={0}
        allowDataOverflow
        tickSize={3}
        stroke="var(--dark-grey)"
      />
      {limits.map(({ value, level, owners }) => (
        <ReferenceLine
          key={`${level} ${value}`}
          y={value}
          label={{ value: owners, position: 'insideBottomLeft', offset: 2, fill: LIMIT_COLOURS[level] }}
          stroke={LIMIT_COLOURS[level]}
          strokeDasharray={level === 'caution' ? '3 5' : '10 4'}
        />
      ))}
      <Traces lines={lines} trend={trend} />
      {lines.length > 1 &&
        lines.map(({ signal, colour, ranges }, index) => {
          // Each line carries its number in the legend, so that colour is not all that tells them apart.
          const drawn = ranges.flatMap((range, bucket) =>
            range ? { x: timeOf(trend, bucket), y: range[1] } : [],
          );
          const point = drawn[Math.floor((drawn.length * (index + 1)) / (lines.length + 1))];
          const label = { value: index + 1, fill: colour };
          return (
            point && (
              <ReferenceDot
                key={signal}
                {...point}
                r={0.55 * em}
                fill="var(--black)"
                stroke={colour}
                label={label}
              />
            )
          );
        })}
    </AreaChart>
  );
}

/** Each limit once, with the numbers of its lines unless it is on them all. */
function nearLimits(
  lines: readonly Line[],
  [low, high]: Range,
  run: Outline,
): (LimitLine & { owners: string })[] {
  const limits = new Map<string, LimitLine & { numbers: Set<number> }>();
  for (const [index, { signal, unit }] of lines.entries()) {
    for (const { value: held, level } of limitLines(signal, run)) {
      const value = toUnit(held, unit);
      if (Math.max(low - value, value - high) > NEAR_LIMIT * Math.abs(value)) continue;
      const key = `${level} ${value}`;
      limits.set(key, {
        value,
        level,
        numbers: (limits.get(key)?.numbers ?? new Set<number>()).add(index + 1),
      });
    }
  }
  return [...limits.values()].map(({ numbers, ...limit }) => ({
    ...limit,
    owners: numbers.size < lines.length ? [...numbers].join(' ') : '',
  }));
}
