import type { ReactElement } from 'react';
import { installationTopic } from '#shared/ipc/status';
import { useTopic } from '../../store/topics';
import { CircuitPanel } from './CircuitPanel';
import { PduPanel } from './PduPanel';
import './power.css';

export function PowerPage(): ReactElement {
  const { protocols } = useTopic(installationTopic);
  return (
    <div className="power">
      {protocols.includes('pdu') && <PduPanel />}
      {protocols.includes('empirbus') && <CircuitPanel />}
    </div>
  );
}
