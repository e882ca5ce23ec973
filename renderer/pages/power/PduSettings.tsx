import { useState, type ReactElement } from 'react';
import { readdressPdu } from '#shared/config/readdress';
import { changePduSetting, pduLockTopic, resetPdu } from '#shared/ipc/power';
import { capacityOf } from '#shared/monitor/power/batteries';
import { markBatteryFull, pduUnitsTopic, type PduUnit } from '#shared/monitor/power/messages';
import { pduName } from '#shared/monitor/power/limits';
import {
  BATTERIES,
  describeSetting,
  RAILS,
  SETTING_NAMES,
  settingProblem,
  SETTINGS,
  type Battery,
  type SettingName,
} from '#shared/protocols/pdu/index';
import { heldUnit } from '#shared/signals/units';
import { Confirmation } from '../../controls/Confirmation';
import { Dialog } from '../../controls/Dialog';
import { followInConfig } from '../../controls/follow-in-config';
import { Keypad } from '../../controls/Keypad';
import { Digits, Readout } from '../../instruments/Readout';
import { send } from '../../store/connection';
import { showNotice } from '../../store/notice';
import { useFromReadings, useReading } from '../../store/signals';
import { useConfig, useTopic, useViewOnly } from '../../store/topics';
import { useControlBar } from './control';

interface Editing {
  readonly setting: SettingName;
  readonly from: number;
}

type Step =
  | { readonly is: 'list' | 'reset' }
  | ({ readonly is: 'edit' } & Editing)
  | ({ readonly is: 'write'; readonly to: number } & Editing)
  | { readonly is: 'full'; readonly battery: Battery };

interface EditorProps extends Editing {
  readonly onEnter: (to: number) => void;
  readonly onClose: () => void;
}

function OptionsEditor({ setting, from, onEnter, onClose }: EditorProps): ReactElement {
  const { label, options = [] } = SETTINGS[setting];
  const [value, setValue] = useState(from);
  return (
    <Dialog title={label} onClose={onClose}>
      <div className="power-choices">
        {options.map(({ mask, label: option }) => (
          <button key={mask} aria-pressed={(value & mask) !== 0} onClick={() => setValue(value ^ mask)}>
            {option}: {value & mask ? 'on' : 'off'}
          </button>
        ))}
      </div>
      <button disabled={value === from} onClick={() => onEnter(value)}>
        Enter
      </button>
    </Dialog>
  );
}

function NumberEditor({ setting, onEnter, onClose }: EditorProps): ReactElement {
  const { label, quantity, min, max } = SETTINGS[setting];
  const enter = (to: number): void => {
    const problem = settingProblem(setting, to);
    if (problem) showNotice(problem);
    else onEnter(to);
  };
  return (
    <Keypad title={label} unit={heldUnit(quantity)} min={min} max={max} onEnter={enter} onClose={onClose} />
  );
}

function SettingButton({
  unit,
  setting,
  locked,
  go,
}: {
  unit: number;
  setting: SettingName;
  locked: boolean;
  go: (step: Step) => void;
}): ReactElement {
  const signal = `pdu${unit}.setting.${setting}`;
  const from = useReading(signal).value;
  return (
    <button
      disabled={locked || from === null}
      onClick={() => from !== null && go({ is: 'edit', setting, from })}
    >
      <span className="label">{SETTINGS[setting].label}</span>
      <Digits signal={signal} format={(value) => describeSetting(setting, value)} />
    </button>
  );
}

function SettingsList({
  unit,
  go,
  onClose,
}: {
  unit: number;
  go: (step: Step) => void;
  onClose: () => void;
}): ReactElement {
  const bar = useControlBar();
  const activity = useTopic(pduLockTopic);
  const viewOnly = useViewOnly();
  const { pdu } = useConfig();
  const estimated = useFromReadings((get) =>
    BATTERIES.filter(
      (battery) => capacityOf(pdu, unit, battery) && get(`pdu${unit}.${battery}.charge`).value !== null,
    ),
  );
  const lock = bar ?? (activity && `Locked: ${activity}`);
  return (
    <Dialog title={`${pduName(unit)} settings`} onClose={onClose}>
      <div className="power-identity">
        <Readout signal={`pdu${unit}.serialNumber`} label="Serial" />
        <Readout signal={`pdu${unit}.firmware`} label="Firmware" />
      </div>
      <div className="power-settings">
        {SETTING_NAMES.map((setting) => (
          <SettingButton key={setting} unit={unit} setting={setting} locked={lock !== null} go={go} />
        ))}
      </div>
      {lock !== null && <p role="status">{lock}</p>}
      <div className="button-row">
        <button disabled={lock !== null} onClick={() => go({ is: 'reset' })}>
          Reset PDU
        </button>
        {estimated.map((battery) => (
          <button
            key={battery}
            disabled={viewOnly || activity !== null}
            onClick={() => go({ is: 'full', battery })}
          >
            {RAILS[battery].label} is full
          </button>
        ))}
      </div>
    </Dialog>
  );
}

export function PduSettings({ pdu, onClose }: { pdu: PduUnit; onClose: () => void }): ReactElement {
  const [step, go] = useState<Step>({ is: 'list' });
  const { unit, address } = pdu;
  const config = useConfig();
  const units = useTopic(pduUnitsTopic);
  const listed = units.find((other) => other.unit === unit);
  const target = { address, link: listed?.link ?? pdu.link ?? '' };
  const name = pduName(unit);
  const back = (): void => (listed ? go({ is: 'list' }) : onClose());

  switch (step.is) {
    case 'list':
      return <SettingsList unit={unit} go={go} onClose={onClose} />;
    case 'edit': {
      const Editor = SETTINGS[step.setting].options ? OptionsEditor : NumberEditor;
      // A keypad also closes once a value is entered, and by then the next step has begun.
      const abandon = (): void => go((now) => (now.is === 'edit' ? { is: 'list' } : now));
      return <Editor {...step} onEnter={(to) => go({ ...step, is: 'write', to })} onClose={abandon} />;
    }
    case 'write': {
      const { setting, from, to } = step;
      const present = units.map((other) => other.address);
      const edits = setting === 'address' ? readdressPdu(config.pdu, address, to, present) : [];
      const write = (): ReturnType<typeof send> =>
        followInConfig(send(changePduSetting, { ...target, setting, from, to }), edits);
      return (
        <Confirmation title={`${name}: ${SETTINGS[setting].label}`} verb="Write" run={write} onClose={back}>
          <dl className="power-change">
            <dt className="label">Old</dt>
            <dd>{describeSetting(setting, from)}</dd>
            <dt className="label">New</dt>
            <dd>{describeSetting(setting, to)}</dd>
          </dl>
          {/^(avionics|servo|payload)/.test(setting) && (
            <p>A wrong voltage destroys what is on this output.</p>
          )}
        </Confirmation>
      );
    }
    case 'reset':
      return (
        <Confirmation title={`Reset ${name}`} verb="Reset" run={() => send(resetPdu, target)} onClose={back}>
          <p>The payload returns to its power-up state. The avionics and servo outputs stay up.</p>
        </Confirmation>
      );
    case 'full': {
      const { battery } = step;
      return (
        <Confirmation
          title={`${name}: ${RAILS[battery].label}`}
          verb="Mark full"
          run={() => send(markBatteryFull, { unit, battery })}
          onClose={back}
        >
          <p>The estimate starts again from 100 %. Do this only after charging or changing the battery.</p>
        </Confirmation>
      );
    }
  }
}
