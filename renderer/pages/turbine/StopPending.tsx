import { useState, type ReactElement } from 'react';
import type { CommandResult } from '#shared/contract/command';
import { turbineControlTopic, withdrawStop, type TurbineStatus } from '#shared/ipc/turbine';
import { Confirmation } from '../../controls/Confirmation';
import { send } from '../../store/connection';
import { useTopic, useViewOnly } from '../../store/topics';
import './stop.css';

function Pending({ waiting }: { readonly waiting: readonly TurbineStatus[] }): ReactElement {
  const [asking, setAsking] = useState(false);
  const viewOnly = useViewOnly();
  const lapsesInS = Math.max(...waiting.map(({ stopPending }) => stopPending?.lapsesInS ?? Infinity));
  const withdraw = async (): Promise<CommandResult<unknown>> => {
    const results = await Promise.all(
      waiting.map(({ link, address }) => send(withdrawStop, { engine: { link, address } })),
    );
    return results.find(({ ok }) => !ok) ?? { ok: true, value: undefined };
  };

  return (
    <>
      <button className="turbine-pending" disabled={viewOnly} onClick={() => setAsking(true)}>
        STOP PENDING{' '}
        {!viewOnly && <small>{lapsesInS < Infinity ? `lapses in ${lapsesInS} s` : 'withdraw'}</small>}
      </button>
      {asking && (
        <Confirmation
          title={`Withdraw the stop for ${waiting.map(({ spec }) => spec.name).join(' and ')}`}
          verb="Withdraw"
          run={withdraw}
          onClose={() => setAsking(false)}
        >
          <p>No more stops will be sent. One that has already reached the ECU cannot be taken back.</p>
        </Confirmation>
      )}
    </>
  );
}

/** In the frame, so that a stop which waits is in view on every page. */
export function StopPending(): ReactElement | null {
  const waiting = useTopic(turbineControlTopic).filter(({ stopPending }) => stopPending);
  return waiting.length > 0 ? <Pending waiting={waiting} /> : null;
}
