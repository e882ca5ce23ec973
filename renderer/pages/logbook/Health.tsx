import type { ReactElement } from 'react';
import { askHealth, type HealthPlot } from '#shared/ipc/logbook';
import { formatNumber, toUnit } from '#shared/signals/units';
import { useResult } from '../../store/answer';
import { useUnit } from '../../store/topics';
import { Unanswered } from './Unanswered';

export const ONLY_ON_THE_GROUND = 'Health is shown only on the ground.';

/** So that a steady value does not fill the plot with its noise. */
const LEAST_STEPS = 20;

export function Health({ demos, revision }: { demos: boolean; revision: number }): ReactElement {
  const result = useResult(askHealth, { demos }, { revision });
  if (!result?.ok) return <Unanswered result={result} />;
  const engines = result.value;
  if (engines === null) return <p className="logbook-message">{ONLY_ON_THE_GROUND}</p>;
  if (engines.length === 0)
    return <p className="logbook-message">Too few flights to tell: the logbook has no engine run.</p>;
  return (
    <div className="logbook-scroll" data-moving>
      {engines.map(({ engine, summary, findings, plots }) => (
        <section key={engine} className="logbook-health">
          <p tabIndex={0}>
            <b>{engine}.</b> {summary}
          </p>
          {findings.map(({ text, evidence }) => (
            <p key={text}>
              <b>{text}.</b> <span className="unit">{evidence}</span>
            </p>
          ))}
          {[...plots]
            .sort((a, b) => Math.sign(b.departed) - Math.sign(a.departed))
            .map((plot) => (
              <Plot key={plot.signal} {...plot} />
            ))}
        </section>
      ))}
      <p className="unit">
        Dots are flights, large where a finding rests on them. Dashes are what was usual in like conditions.
        These are observations, not diagnoses.
      </p>
    </div>
  );
}

function Plot({ label, quantity, points, departed }: HealthPlot): ReactElement {
  const unit = useUnit(quantity);
  const values = points.flatMap(({ value, usual }) =>
    [value, usual ?? value].map((held) => toUnit(held, unit)),
  );
  const margin = Math.max(0, LEAST_STEPS * unit.step - (Math.max(...values) - Math.min(...values))) / 2;
  const [low, high] = [Math.min(...values) - margin, Math.max(...values) + margin];
  const hours = points.map((point) => point.hours);
  const [first, last] = [Math.min(...hours), Math.max(...hours)];
  const x = (at: number): number => 46 + (186 * (at - first)) / (last - first || 1);
  const y = (held: number): number => 92 - (66 * (toUnit(held, unit) - low)) / (high - low);
  return (
    <svg viewBox="0 0 240 114" role="img" aria-label={label} data-departed={departed > 0} tabIndex={0}>
      <text x="2" y="13">
        {label}, {unit.symbol}
      </text>
      <path d="M39 20V98H238" />
      <text x="36" y="30" textAnchor="end">
        {formatNumber(high, unit.step)}
      </text>
      <text x="36" y="95" textAnchor="end">
        {formatNumber(low, unit.step)}
      </text>
      <text x="40" y="111">
        {first.toFixed(1)} h
      </text>
      <text x="238" y="111" textAnchor="end">
        {last.toFixed(1)} h
      </text>
      {points.map(({ hours: at, value, usual }, index) => (
        <g key={index}>
          {usual !== null && <path d={`M${x(at) - 6} ${y(usual)}h12`} />}
          <circle cx={x(at)} cy={y(value)} r={index >= points.length - departed ? 4.5 : 2.5} />
        </g>
      ))}
    </svg>
  );
}
