import type { ReactElement } from 'react';
import { powerplantTopic } from '#shared/ipc/engine';
import { useTopic } from '../../store/topics';
import { EnginePanel } from './EnginePanel';
import { FuelPanel } from './FuelPanel';
import './engine.css';

export function EnginePage(): ReactElement {
  const { engines, extras } = useTopic(powerplantTopic);
  const twin = engines.length > 1;
  if (engines.length === 0) return <p className="engine-absent">No engine data has been heard.</p>;
  return (
    <div className="engine-page" data-twin={twin}>
      {engines.map((profile, index) => (
        <EnginePanel key={profile.engine} profile={profile} twin={twin} extras={index === 0 ? extras : []} />
      ))}
      <FuelPanel twin={twin} />
    </div>
  );
}
