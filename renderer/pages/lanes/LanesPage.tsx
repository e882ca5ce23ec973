import { useState, type ReactElement } from 'react';
import { faultHistoryTopic, powerplantTopic } from '#shared/monitor/engine/messages';
import { LAMP_VERDICT } from '#shared/monitor/engine/status';
import { LANES } from '#shared/protocols/rotax/index';
import { Readout } from '../../instruments/Readout';
import type { Scale } from '../../instruments/scale';
import { useFromReadings } from '../../store/signals';
import { useTopic } from '../../store/topics';
import { HistoryDialog } from './HistoryDialog';
import { IdentifyDialog } from './IdentifyDialog';
import { LaneCheck } from './LaneCheck';
import { LaneColumn } from './LaneColumn';
import { ValueTable } from './ValueTable';
import '../engine/engine.css';
import './lanes.css';

const VERDICT_SCALE: Scale = {
  min: LAMP_VERDICT.normal,
  max: LAMP_VERDICT.land,
  bands: [
    { from: LAMP_VERDICT.continue, to: LAMP_VERDICT.continue, level: 'caution' },
    { from: LAMP_VERDICT.land, to: LAMP_VERDICT.land, level: 'warning' },
  ],
};

function HistoryCount(): string {
  return `History (${useTopic(faultHistoryTopic).length})`;
}

export function LanesPage(): ReactElement {
  const engines = useTopic(powerplantTopic).engines.filter(({ ecu }) => ecu);
  const [chosen, choose] = useState(1);
  const [dialog, open] = useState<'history' | 'identify'>();
  const spec = engines.find(({ engine }) => engine === chosen) ?? engines[0];
  // A lane check lights a lamp, as it should.
  const checking = useFromReadings((get) => get(`engine${spec?.engine ?? 1}.laneCheckChange`).value !== null);
  if (!spec) return <p className="engine-absent">No Rotax ECU is linked.</p>;

  const { engine, limits } = spec;
  const twin = engines.length > 1;
  const close = (): void => open(undefined);
  return (
    <div className="lanes-page">
      <ValueTable spec={spec} />
      <section className="lanes-status" aria-label="Lane status" data-checking={checking}>
        {LANES.map((lane) => (
          <LaneColumn key={lane} engine={engine} lane={lane} />
        ))}
        <div className="lanes-wide lanes-verdict">
          <Readout signal={`engine${engine}.lamps`} label="Lamps" scale={VERDICT_SCALE} />
          <Readout signal={`engine${engine}.controlLane`} label="In control" width={2} />
        </div>
        <h2 className="lanes-wide label">
          Lane check{limits.laneCheckRpm !== undefined && ` at ${limits.laneCheckRpm} rpm`}
          {limits.laneCheckChange !== undefined && `, within ${limits.laneCheckChange}`}
        </h2>
        {LANES.map((lane) => (
          <LaneCheck key={lane} spec={spec} lane={lane} />
        ))}
        <div className="lanes-wide button-row">
          {twin &&
            engines.map((each) => (
              <button key={each.engine} aria-pressed={each === spec} onClick={() => choose(each.engine)}>
                Eng {each.engine}
              </button>
            ))}
          <button onClick={() => open('history')}>
            <HistoryCount />
          </button>
          <button onClick={() => open('identify')}>Identify</button>
        </div>
      </section>
      {dialog === 'history' && <HistoryDialog twin={twin} onClose={close} />}
      {dialog === 'identify' && <IdentifyDialog engine={engine} onClose={close} />}
    </div>
  );
}
