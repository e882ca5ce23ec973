import { useState, type ReactElement } from 'react';
import { switchPayload } from '#shared/ipc/power';
import { alertsTopic } from '#shared/monitor/alert';
import { pduUnitsTopic, type PduUnit } from '#shared/monitor/power/messages';
import { pduName } from '#shared/monitor/power/limits';
import { pduAlertId } from '#shared/monitor/power/pdu-alerts';
import { Confirmation } from '../../controls/Confirmation';
import { send } from '../../store/connection';
import { useReading } from '../../store/signals';
import { useTopic } from '../../store/topics';
import { useControlBar } from './control';
import { PduSettings } from './PduSettings';
import { Synoptic } from './Synoptic';

function PayloadSwitch({ unit, address, link }: PduUnit): ReactElement {
  const bar = useControlBar();
  const enabled = useReading(`pdu${unit}.payload.enabled`).value;
  const shed = useReading(`pdu${unit}.payload.shed`).value;
  const [wish, setWish] = useState<'on' | 'off'>();
  const isOn = enabled === 1 && shed !== 1;
  const cannot = bar !== undefined || link === null;
  return (
    <>
      <button disabled={cannot || isOn} onClick={() => setWish('on')}>
        Payload on
      </button>
      <button disabled={cannot || enabled === 0} onClick={() => setWish('off')}>
        Payload off
      </button>
      {wish && link !== null && (
        <Confirmation
          title={`${pduName(unit)} payload`}
          verb={`Switch ${wish}`}
          run={() => send(switchPayload, { link, address, on: wish === 'on' })}
          onClose={() => setWish(undefined)}
        >
          <p>
            {wish === 'on'
              ? 'The payload output will go live.'
              : 'Everything on the payload output will lose power.'}
          </p>
        </Confirmation>
      )}
    </>
  );
}

export function PduPanel(): ReactElement {
  const units = useTopic(pduUnitsTopic);
  const alerts = useTopic(alertsTopic);
  const [chosen, setChosen] = useState<number>();
  // The dialog stays with its own PDU, even if that one leaves the list by changing its address.
  const [beingSet, setBeingSet] = useState<PduUnit>();

  const shown = units.find(({ unit }) => unit === chosen) ?? units[0];
  if (!shown)
    return (
      <p className="power-pdu power-empty crossed-out">
        <span>No PDU heard</span>
      </p>
    );
  const next = units[(units.indexOf(shown) + 1) % units.length] ?? shown;
  const troubleElsewhere = units.some(
    ({ unit }) => unit !== shown.unit && alerts.some(({ id }) => id.startsWith(pduAlertId(unit, ''))),
  );

  return (
    <div className="power-pdu">
      <div className="power-diagram">
        <Synoptic key={shown.unit} unit={shown.unit} />
      </div>
      <div className="button-row">
        {next !== shown && (
          <button data-trouble={troubleElsewhere} onClick={() => setChosen(next.unit)}>
            Show {pduName(next.unit)}
            {troubleElsewhere && ' !'}
          </button>
        )}
        <PayloadSwitch key={shown.unit} {...shown} />
        <button onClick={() => setBeingSet(shown)}>Settings</button>
      </div>
      {beingSet && <PduSettings pdu={beingSet} onClose={() => setBeingSet(undefined)} />}
    </div>
  );
}
