import type { ReactElement } from 'react';
import { Digits } from '../../instruments/Readout';
import { choose, type EngineProps, type ShownEngine } from './engines';

const TABS_IN_VIEW = 3;

export function EngineHeader({
  engine,
  engines,
}: EngineProps & { readonly engines: readonly ShownEngine[] }): ReactElement {
  const firstInView = Math.floor(engines.indexOf(engine) / TABS_IN_VIEW) * TABS_IN_VIEW;
  const next = engines[firstInView + TABS_IN_VIEW] ?? engines[0];

  return (
    <header>
      {engines.length > 1 && (
        <div className="button-row turbine-tabs" role="tablist" aria-label="Engines">
          {engines.slice(firstInView, firstInView + TABS_IN_VIEW).map((each) => (
            <button
              key={`${each.id.link} ${each.id.address}`}
              role="tab"
              aria-selected={each === engine}
              onClick={() => choose(each.id)}
            >
              <span>{each.spec.name}</span>
              <span>
                <Digits signal={each.signal('rpm')} step={100} width={6} /> <span className="unit">rpm</span>
              </span>
            </button>
          ))}
          {engines.length > TABS_IN_VIEW && next && (
            <button className="turbine-more" aria-label="More engines" onClick={() => choose(next.id)}>
              +{engines.length - Math.min(TABS_IN_VIEW, engines.length - firstInView)}
            </button>
          )}
        </div>
      )}
      <div className="turbine-title">
        <h1>
          {engine.spec.name} <span className="label">{engine.spec.model}</span>
        </h1>
        <Digits signal={engine.signal('state')} width={8} />
      </div>
    </header>
  );
}
