import type { ReactElement } from 'react';
import type { SetupState } from '#shared/ipc/setup';
import { HoldButton } from '../../controls/HoldButton';
import { useForm } from './form/form';
import { Caption } from './form/Row';

const HOLD_TO_ALLOW_MS = 1500;

export function Control({ config: { allowControl }, overridden }: SetupState): ReactElement {
  const { edit } = useForm();
  const set = (value: boolean): void => void edit({ path: ['allowControl'], value });
  const detail = allowControl
    ? 'Crosscheck may start turbines, switch circuits and change the settings of a PDU.'
    : 'Links only receive. With control on, Crosscheck can start turbines, switch circuits and change the settings of a PDU.';
  return (
    <div className="setup-item setup-row">
      <Caption label={allowControl ? 'Control is on' : 'Control is off'} detail={detail} />
      {overridden.includes('allowControl') ? (
        <span className="setup-note">The command line decides this, with --allow-control.</span>
      ) : allowControl ? (
        // It acts as it goes down, so the press that turned control on cannot turn it off again as it ends.
        <HoldButton key="off" onPress={() => set(false)}>
          Turn off
        </HoldButton>
      ) : (
        <HoldButton key="on" holdMs={HOLD_TO_ALLOW_MS} onHeld={() => set(true)}>
          Hold to turn on
        </HoldButton>
      )}
    </div>
  );
}
