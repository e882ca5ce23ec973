import type { ReactElement } from 'react';
import { axis, curvePath, RUN_DASHES, type ComparedPlot } from '#shared/ipc/comparison';
import { tickText } from '#shared/signals/units';
import { useSize, type Size } from '../../controls/useSize';

export const RUN_COLOURS = ['var(--white)', 'var(--magenta)', 'var(--trend-blue)', 'var(--green)'];

export function ComparedChart({ plot }: { plot: ComparedPlot }): ReactElement {
  const [element, size] = useSize();
  return (
    <div ref={element} className="trend-plot compared-chart">
      {size && plot.curves.flat().some(Boolean) && <Drawing {...plot} {...size} />}
    </div>
  );
}

function Drawing({
  title,
  unit,
  xTitle,
  points,
  xTicks,
  yTicks,
  curves,
  width,
  height,
  em,
}: ComparedPlot & Size): ReactElement {
  const [left, right, top, bottom] = [4.5 * em, width - 2 * em, 1.6 * em, height - 2.5 * em];
  const [x, y] = [axis(xTicks, left, right), axis(yTicks, bottom, top)];
  return (
    <svg width={width} height={height} role="img" aria-label={title} fill="var(--grey)">
      <path
        stroke="var(--dark-grey)"
        d={[
          ...yTicks.map((tick) => `M${left} ${y(tick)}H${right}`),
          ...xTicks.map((tick) => `M${x(tick)} ${top}V${bottom}`),
        ].join('')}
      />
      <g textAnchor="end">
        <text x={left - 6} y={0.8 * em}>
          {unit}
        </text>
        {yTicks.map((tick) => (
          <text key={tick} x={left - 6} y={y(tick) + em / 4}>
            {tickText(tick)}
          </text>
        ))}
      </g>
      <g textAnchor="middle">
        <text x={(left + right) / 2} y={height - em / 4}>
          {xTitle}
        </text>
        {xTicks.map((tick) => (
          <text key={tick} x={x(tick)} y={bottom + 1.1 * em}>
            {tickText(tick)}
          </text>
        ))}
      </g>
      {curves.map((curve, run) => (
        <g key={run} fill="none" stroke={RUN_COLOURS[run]} strokeWidth={2} strokeLinecap="round">
          {points ? (
            curve.map(
              (point, index) =>
                point && <circle key={index} cx={x(point[0])} cy={y(point[1])} r={3 + 3 * run} />,
            )
          ) : (
            <path d={curvePath(curve, x, y)} strokeDasharray={RUN_DASHES[run]} />
          )}
        </g>
      ))}
    </svg>
  );
}
