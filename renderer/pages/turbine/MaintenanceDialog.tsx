import { useState, type ReactElement } from 'react';
import { readdressEngine } from '#shared/config/readdress';
import type { CommandResult } from '#shared/contract/command';
import { maintainTurbine, type Maintenance } from '#shared/ipc/turbine';
import { BAUD_RATES } from '#shared/protocols/jetcat/index';
import { Confirmation } from '../../controls/Confirmation';
import { Dialog } from '../../controls/Dialog';
import { followInConfig } from '../../controls/follow-in-config';
import { Keypad } from '../../controls/Keypad';
import { send } from '../../store/connection';
import { showNotice } from '../../store/notice';
import { useConfig } from '../../store/topics';
import { CommandList } from './CommandList';
import { choose, useEngines, type DialogControlProps } from './engines';
import { FormRow } from './FormRow';
import { TestsDialog } from './TestsDialog';

function wordsFor(maintenance: Maintenance): [title: string, consequence: string] {
  switch (maintenance.job) {
    case 'healthCheck':
      return [
        'Run a health check',
        'The ECU briefly works the starter, pump, valves and igniter. Stand clear.',
      ];
    case 'address':
      return [
        `Change the address to ${maintenance.address}`,
        'Its signals will go by the new address, and its entry in the configuration follows it there.',
      ];
    case 'baudRate':
      return [
        `Change to ${maintenance.baudRate} baud`,
        'Crosscheck follows. Below 115200, messages may not fit on the line.',
      ];
    case 'ascii':
      return [
        'Switch to the ASCII protocol',
        'Crosscheck can no longer read or stop this ECU. Switching back needs the GSU.',
      ];
  }
}

export function MaintenanceDialog(props: DialogControlProps): ReactElement {
  const { engine, status, onClose } = props;
  const [asking, setAsking] = useState<Maintenance>();
  const [view, setView] = useState<'address' | 'confirmTests' | 'tests'>();
  const { turbine } = useConfig();
  const { testFunctions } = turbine;
  const present = useEngines().map(({ id }) => id);
  const back = (): void => setView((now) => (now === view ? undefined : now));
  const openTests = (): Promise<CommandResult<void>> => {
    setView('tests');
    return Promise.resolve({ ok: true, value: undefined });
  };
  const off = status.phase === 'off' && !status.active;

  async function maintain(maintenance: Maintenance): Promise<CommandResult<void>> {
    const change = send(maintainTurbine, { engine: engine.id, maintenance, confirmed: true });
    if (maintenance.job !== 'address') return change;
    const { address } = maintenance;
    const result = await followInConfig(change, readdressEngine(turbine, engine.id, address, present));
    // This dialog goes with the old address, so it cannot show the outcome.
    if (!result.ok) showNotice(result.reason);
    if ((await change).ok) choose({ ...engine.id, address });
    return result;
  }

  if (view === 'tests') return <TestsDialog {...props} onClose={back} />;
  if (view === 'address')
    return (
      <Keypad
        title="New address"
        min={1}
        max={255}
        onEnter={(address) => setAsking({ job: 'address', address: Math.round(address) })}
        onClose={back}
      />
    );
  if (view === 'confirmTests') {
    return (
      <Confirmation
        title={`Test functions of ${engine.spec.name}`}
        verb="Continue"
        run={openTests}
        onClose={back}
      >
        <p>
          These pump fuel, turn the rotor and heat the igniter. The command's layout is inferred, and has not
          met a real ECU.
        </p>
      </Confirmation>
    );
  }
  if (asking) {
    const [title, consequence] = wordsFor(asking);
    return (
      <Confirmation
        title={`${engine.spec.name}: ${title}`}
        verb="Confirm"
        run={() => maintain(asking)}
        onClose={() => setAsking(undefined)}
      >
        <p>{consequence}</p>
      </Confirmation>
    );
  }
  return (
    <Dialog title={`${engine.spec.name} maintenance`} onClose={onClose}>
      <fieldset className="turbine-fieldset" disabled={!off}>
        <FormRow label="Checks">
          <button onClick={() => setAsking({ job: 'healthCheck' })}>Health check</button>
          <button disabled={!testFunctions.enabled} onClick={() => setView('confirmTests')}>
            Test functions
          </button>
        </FormRow>
        <FormRow label="Interface">
          <button onClick={() => setView('address')}>Address</button>
          <button onClick={() => setAsking({ job: 'ascii' })}>ASCII protocol</button>
        </FormRow>
        <FormRow label="Baud rate">
          {[...new Set(BAUD_RATES)].map((baudRate) => (
            <button key={baudRate} onClick={() => setAsking({ job: 'baudRate', baudRate })}>
              {baudRate}
            </button>
          ))}
        </FormRow>
      </fieldset>
      {!off && <p>The engine must be off.</p>}
      {!testFunctions.enabled && (
        <p className="unit">Test functions stay off until they are enabled in Setup, under Turbine.</p>
      )}
      {status.notice && <p>{status.notice}</p>}
      <CommandList commands={status.commands.slice(0, 2)} />
    </Dialog>
  );
}
