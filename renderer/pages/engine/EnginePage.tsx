import type { ReactElement } from 'react';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { Readout } from '../../instruments/Readout';
import { useTopic } from '../../store/topics';
import { EnginePanel } from './EnginePanel';
import { FuelPanel } from './FuelPanel';
import { useGauges } from './gauge';
import { Spares } from './Spares';
import './engine.css';

export function EnginePage(): ReactElement {
  const { engines, extras } = useTopic(powerplantTopic);
  const gauge = useGauges();
  const [first, second] = engines;
  if (!first) return <p className="engine-absent">No engine data has been heard.</p>;
  const twin = second !== undefined;
  return (
    <div className="engine-page" data-twin={twin}>
      {engines.map((spec) => (
        <EnginePanel key={spec.engine} spec={spec} twin={twin} extras={twin ? [] : extras} />
      ))}
      {/* What belongs to neither engine goes between them, so that their gauges line up. */}
      <FuelPanel twin={twin}>
        {twin && first.shown.includes('carbonMonoxide') && <Readout {...gauge(first, 'carbonMonoxide')} />}
        {twin && <Spares signals={extras} />}
      </FuelPanel>
    </div>
  );
}
