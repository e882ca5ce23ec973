import type { ReactElement } from 'react';
import type { Trend } from '#shared/ipc/trends';
import { spellsOf, type Line } from './panels';

/** A state has no order to plot it by, so it is a strip with each spell's name where there is room. */
export function States({ line, trend }: { readonly line: Line; readonly trend: Trend }): ReactElement {
  const percentAt = (bucket: number): number =>
    Math.min(
      100,
      Math.max(0, (100 * (trend.start + bucket * trend.bucketMs - trend.from)) / (trend.to - trend.from)),
    );
  return (
    <ol className="trend-states" aria-label={line.label}>
      {spellsOf(line.ranges).map(({ value, from, to }) => (
        <li key={from} style={{ left: `${percentAt(from)}%`, right: `${100 - percentAt(to)}%` }}>
          <span data-moving>{line.stateName?.(value)}</span>
        </li>
      ))}
    </ol>
  );
}
