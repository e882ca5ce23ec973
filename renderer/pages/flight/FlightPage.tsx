import { lazy, Suspense, useState, type ReactElement } from 'react';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { Contained } from '../../controls/Contained';
import { useFromReadings } from '../../store/signals';
import { useConfig, useTopic } from '../../store/topics';
import { EngineStrip } from '../engine/EngineStrip';
import { useSize } from '../../controls/useSize';
import { mapLayoutFor } from './layout';
import { Pfd } from './Pfd';
import './page.css';
import './flight-map.css';

// Loaded after the instruments, so that start-up does not wait for it.
const FlightMap = lazy(() => import('./FlightMap'));

/** A map that has had a position stays, and says that it has lost it. */
function useHadPosition(): boolean {
  const has = useFromReadings((get) => get('flight.latitude').status !== 'unavailable');
  const [had, setHad] = useState(has);
  if (has && !had) setHad(true);
  return had;
}

export function FlightPage(): ReactElement {
  const engines = useTopic(powerplantTopic).engines.length;
  const [instruments, size] = useSize();
  const choice = useConfig().display.flightMap;
  const layout = useHadPosition() && size ? mapLayoutFor(choice, size) : 'off';
  const map = (
    <div className="flight-map">
      <Contained>
        <Suspense>
          <FlightMap compact={layout === 'inset'} />
        </Suspense>
      </Contained>
    </div>
  );
  return (
    <div className="flight-page">
      <div ref={instruments} className="flight-instruments" data-map={layout}>
        <Contained>
          <Pfd inset={layout === 'inset' && map} />
        </Contained>
        {(layout === 'beside' || layout === 'below') && map}
      </div>
      {engines > 0 && (
        <aside data-engines={engines}>
          <Contained>
            <EngineStrip />
          </Contained>
        </aside>
      )}
    </div>
  );
}
