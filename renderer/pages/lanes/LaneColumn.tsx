import type { ReactElement } from 'react';
import { bitsOf, WORD_KINDS } from '#shared/monitor/engine/ecu';
import { bitName, LAMP, LANE_LETTER, setBits, type Sender } from '#shared/protocols/rotax/index';
import { Fit } from '../../instruments/Fit';
import { Digits, Readout } from '../../instruments/Readout';
import type { Scale } from '../../instruments/scale';
import { useFromReadings } from '../../store/signals';
import { StatusWord } from './StatusWord';

/** The maps and the history have the rest. */
const LISTED = 5;

/** Off, and each way of losing a lane, are the states numbered 1 to 3. */
const STATE_SCALE: Scale = { min: 0, max: 5, bands: [{ from: 1, to: 3, level: 'caution' }] };

function FaultList({ engine, lane }: Sender): ReactElement {
  const words = useFromReadings((get) =>
    WORD_KINDS.map((kind) => get(`engine${engine}.${lane}.${kind}Status`).value),
  );
  const names = WORD_KINDS.flatMap((kind, index) =>
    setBits(words[index] ?? 0).map((bit) => bitName(bitsOf(lane, kind), bit)),
  );
  const listed =
    names.length > LISTED ? [...names.slice(0, LISTED - 1), `and ${names.length - LISTED + 1} more`] : names;
  return (
    <Fit className="lanes-faults" largestRem={1} label={`Lane ${LANE_LETTER[lane]} faults`}>
      <ul>
        {listed.map((name, index) => (
          <li key={index} className="lanes-caution">
            {name}
          </li>
        ))}
        {names.length === 0 && <li>{words.includes(null) ? 'Faults not known' : 'No faults'}</li>}
      </ul>
    </Fit>
  );
}

export function LaneColumn({ engine, lane }: Sender): ReactElement {
  const signal = (name: string): string => `engine${engine}.${lane}.${name}`;
  const lamp = useFromReadings((get) => get(signal('lamp')).value);
  return (
    <div className="lanes-lane">
      <h2 className="readout">
        <b>LANE {LANE_LETTER[lane]}</b>
        <Digits signal={signal('state')} scale={STATE_SCALE} />
      </h2>
      <div className="readout">
        <span className="label">Lamp</span>
        <span className="readout-value">
          <i
            className="lanes-lamp"
            data-lit={lamp !== null && lamp !== LAMP.off}
            data-flashing={lamp === LAMP.flashing}
          />
          <Digits signal={signal('lamp')} />
        </span>
      </div>
      <Readout signal={signal('sync')} label="Crank" />
      {WORD_KINDS.map((kind) => (
        <StatusWord key={kind} engine={engine} lane={lane} kind={kind} />
      ))}
      <FaultList engine={engine} lane={lane} />
    </div>
  );
}
