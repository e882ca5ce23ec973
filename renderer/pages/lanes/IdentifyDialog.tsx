import type { ReactElement } from 'react';
import { identifyEcu, identifyTopic } from '#shared/ipc/identify';
import {
  LANE_LETTER,
  LANES,
  laneSignal,
  VERSION_LABELS,
  type EngineNumber,
} from '#shared/protocols/rotax/index';
import { Dialog } from '../../controls/Dialog';
import { Digits } from '../../instruments/Readout';
import { act } from '../../store/connection';
import { useTopic, useViewOnly } from '../../store/topics';

const ROWS = Object.entries({ identification: 'Node', ...VERSION_LABELS });

export function IdentifyDialog({
  engine,
  onClose,
}: {
  readonly engine: EngineNumber;
  readonly onClose: () => void;
}): ReactElement {
  const { busy, text, obstacle } = useTopic(identifyTopic);
  const viewOnly = useViewOnly();
  return (
    <Dialog title="ECU identity" onClose={onClose}>
      <table className="lanes-table">
        <thead>
          <tr>
            <th />
            {LANES.map((lane) => (
              <th key={lane}>Lane {LANE_LETTER[lane]}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {ROWS.map(([name, label]) => (
            <tr key={name}>
              <th scope="row">{label}</th>
              {LANES.map((lane) => (
                <td key={lane}>
                  <Digits signal={laneSignal({ engine, lane }, name)} width={13} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p role="status">
        {obstacle ? `Not now: ${obstacle}.` : text || 'Asks each lane, at one request a second at most.'}
      </p>
      <button disabled={viewOnly || busy || obstacle !== null} onClick={() => act(identifyEcu, {})}>
        Identify ECU
      </button>
    </Dialog>
  );
}
