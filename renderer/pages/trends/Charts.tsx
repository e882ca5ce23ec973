import { useMemo, type ReactElement } from 'react';
import { catalogueOf } from '#shared/config/catalogue';
import { askTrend, type Outline } from '#shared/ipc/trends';
import { elapsed, elapsedInTenths, utcTime } from '../../replay/time';
import { useConfig } from '../../store/topics';
import { Legend, type Showing } from './Legend';
import { Overlay } from './Overlay';
import { panelsOf, timeTicks } from './panels';
import { Plot } from './Plot';
import { States } from './States';
import { useLatestResult } from './useLatestResult';
import { useView, type TimeWindow } from './view';

/** Every peak is kept however few there are, and more would only take longer to draw. */
const BUCKETS = 360;
const TIME_LABELS = 6;

export type TrendSource = 'live' | 'replay' | 'recording';

interface ChartsProps {
  readonly window: TimeWindow;
  readonly source: TrendSource;
  readonly run: Outline;
  readonly signals: readonly string[];
}

/** Plots on one time axis, each with its legend. */
export function Charts({ source, run, signals, window }: ChartsProps): ReactElement {
  const { recording, cursor } = useView();
  const { units } = useConfig();
  const answer = useLatestResult(
    askTrend,
    { recording, signals: [...signals], ...window, buckets: BUCKETS },
    { subject: signals.join(), repeat: source === 'live' && window.to > run.end },
  );
  const trend = answer?.ok ? answer.value : undefined;
  const chosen = signals.join();
  const catalogue = catalogueOf(run.config);
  const panels = useMemo(
    () => (trend ? panelsOf(chosen.split(','), trend, units, catalogue) : []),
    [chosen, trend, units, catalogue],
  );
  if (!trend) return <p className="trend-message">{answer?.ok === false && answer.reason}</p>;

  const { from, to } = trend;
  const ticks = timeTicks(from, to, TIME_LABELS);
  const at = cursor !== null && cursor >= from && cursor <= to ? cursor : undefined;
  const atRest = source === 'live' && window.to >= run.end ? 'now' : 'highest';
  const showing: Showing = at === undefined ? atRest : Math.floor((at - trend.start) / trend.bucketMs);
  const { epochOffsetMs } = run;

  return (
    <div className="trend-charts" data-from={from} data-to={to}>
      {panels.map((panel) => (
        <section
          key={panel.key}
          className="trend-panel"
          style={{ flexGrow: panel.lines[0]?.stateName ? 0 : Math.max(3, panel.lines.length) }}
        >
          {panel.lines[0]?.stateName ? (
            <States line={panel.lines[0]} trend={trend} />
          ) : (
            <Plot panel={panel} trend={trend} run={run} timeTicks={ticks} />
          )}
          <Legend panel={panel} showing={showing} />
        </section>
      ))}
      <footer className="trend-footer">
        <div className="trend-times">
          {ticks.map((t) => (
            <span
              key={t}
              className="unit"
              style={{ left: `${(100 * (t - from)) / (to - from)}%` }}
              data-moving
            >
              {elapsed(t)}
            </span>
          ))}
        </div>
        <span className="label">
          {at === undefined
            ? { now: 'Now', highest: 'Highest in view' }[atRest]
            : `At ${elapsedInTenths(at)}`}
          {at !== undefined && epochOffsetMs !== null && `, ${utcTime(epochOffsetMs + at)}`}
        </span>
      </footer>
      <Overlay from={from} to={to} run={run} showsReplay={source === 'replay'} />
    </div>
  );
}
