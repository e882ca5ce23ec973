import type { ReactElement } from 'react';
import { armTurbine, holdStart, START_HOLD_MS } from '#shared/ipc/turbine';
import { act, send } from '../../store/connection';
import { useTelemetry } from '../../store/store';
import type { ControlProps } from './engines';
import { RepeatButton } from './RepeatButton';

/** The two buttons that start an engine or, with `profile`, a bench profile. */
export function ArmAndHold({
  engine: { id: engine },
  status,
  profile,
}: ControlProps & { readonly profile?: number }): ReactElement {
  const clientId = useTelemetry(({ client }) => client?.id);
  const armed = status.armed?.by === clientId ? status.armed : null;
  const nothingToStart = status.run !== null && profile === undefined;
  return (
    <>
      <button
        className="turbine-act"
        disabled={nothingToStart}
        aria-pressed={armed !== null}
        onClick={() => act(armTurbine, { engine })}
      >
        {armed ? 'Armed' : 'Arm'} {armed && <small>{armed.leftS} s</small>}
      </button>
      <RepeatButton
        className="turbine-act"
        disabled={nothingToStart}
        holdMs={armed ? START_HOLD_MS : 0}
        repeat={(heldMs) => send(holdStart, { engine, heldMs, profile })}
      >
        {profile === undefined ? 'Start' : 'Run profile'} <small>hold 1 s</small>
      </RepeatButton>
    </>
  );
}
