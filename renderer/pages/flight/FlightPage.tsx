import type { ReactElement } from 'react';
import { powerplantTopic } from '#shared/ipc/engine';
import { Contained } from '../../frame/Contained';
import { useTopic } from '../../store/topics';
import { EngineStrip } from '../engine/EngineStrip';
import { Pfd } from './Pfd';
import './page.css';

export function FlightPage(): ReactElement {
  const engines = useTopic(powerplantTopic).engines.length;
  return (
    <div className="flight-page">
      <Contained>
        <Pfd />
      </Contained>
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
