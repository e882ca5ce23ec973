import { useState, type ReactElement } from 'react';
import { holdTest, MAX_TEST_VOLTS, releaseTest } from '#shared/ipc/turbine';
import type { TestFunction } from '#shared/protocols/jetcat/index';
import { Dialog } from '../../controls/Dialog';
import { Keypad } from '../../controls/Keypad';
import { Readout } from '../../instruments/Readout';
import { act, send } from '../../store/connection';
import { CommandList } from './CommandList';
import type { DialogControlProps } from './engines';
import { FormRow } from './FormRow';
import { RepeatButton } from './RepeatButton';

export function TestsDialog({
  engine: { id: engine, spec, signal },
  status,
  onClose,
}: DialogControlProps): ReactElement {
  const [pumpVolts, setPumpVolts] = useState(0.5);
  const [typing, setTyping] = useState(false);

  const button = (test: TestFunction, caption: string): ReactElement => (
    <RepeatButton
      repeat={(heldMs) => send(holdTest, { engine, test, pumpVolts, heldMs, confirmed: true })}
      onRelease={() => act(releaseTest, { engine })}
    >
      {caption}
    </RepeatButton>
  );

  if (typing)
    return (
      <Keypad
        title="Pump voltage"
        unit="V"
        min={-MAX_TEST_VOLTS}
        max={MAX_TEST_VOLTS}
        onEnter={setPumpVolts}
        onClose={() => setTyping(false)}
      />
    );
  return (
    <Dialog title={`${spec.name} tests: hold to run`} onClose={onClose}>
      <FormRow label="Pump at">
        <button className="turbine-demand" aria-label="Pump voltage" onClick={() => setTyping(true)}>
          {pumpVolts} V
        </button>
        <Readout signal={signal('pumpVoltage')} label="Pump" step={0.01} />
        <Readout signal={signal('rpm')} label="Shaft" />
      </FormRow>
      <FormRow label="Pump">
        {button('pumpMainValve', 'To main valve')}
        {button('pumpGasValve', 'To gas valve')}
        {button('pumpValvesClosed', 'Valves closed')}
      </FormRow>
      <FormRow label="Fuel">
        {button('mainValve', 'Main valve')}
        {button('gasValve', 'Gas valve')}
        {button('bleed', 'Bleed')}
      </FormRow>
      <FormRow label="Ignition">
        {button('igniter', 'Igniter')}
        {button('starter', 'Turn starter')}
      </FormRow>
      <div className="turbine-dialog-foot">
        <CommandList commands={status.commands.slice(0, 2)} />
      </div>
    </Dialog>
  );
}
