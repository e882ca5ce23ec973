import type { ReactElement } from 'react';
import { controlTopic, takeControl } from '#shared/ipc/status';
import { takeOverTurbine } from '#shared/ipc/turbine';
import { mayBeLit } from '#shared/protocols/jetcat/index';
import { act } from '../../store/connection';
import { useTelemetry } from '../../store/store';
import { useTopic } from '../../store/topics';
import { ArmAndHold } from './ArmAndHold';
import { CommandList } from './CommandList';
import { useIsOperator, type ControlProps } from './engines';
import { FailSafeNote } from './FailSafeNote';
import { BenchProfileProgress } from './BenchProfileProgress';
import { StopButton } from './StopButton';
import { Throttle } from './Throttle';
import { Tools } from './Tools';
import './controls.css';

export function ControlPanel(props: ControlProps): ReactElement {
  const { engine, status } = props;
  const { holder } = useTopic(controlTopic);
  const clientId = useTelemetry(({ client }) => client?.id);
  const heldElsewhere = holder !== null && holder.id !== clientId;
  // The buttons stay through a silence, since Stop may still get through. The figures go.
  const connected = useTelemetry((state) => state.connected);
  const isOperator = useIsOperator(status);
  const runsWithoutUs =
    !isOperator && status.mode !== 'stopping' && (status.run !== null || mayBeLit(status.phase));
  const profile = isOperator ? status.run?.profile : null;
  const countdown = connected ? status.run?.countdown : null;

  return (
    <section className="turbine-controls" aria-label={`Control of ${engine.spec.name}`}>
      <div className="button-row turbine-main">
        {heldElsewhere && <button onClick={() => act(takeControl, {})}>Take control</button>}
        {!heldElsewhere && runsWithoutUs && (
          <button onClick={() => act(takeOverTurbine, { engine: engine.id })}>Take over</button>
        )}
        {!heldElsewhere && !runsWithoutUs && <ArmAndHold {...props} />}
        <StopButton engine={engine.id} label={`Stop ${engine.spec.name}`} urgent={status.active}>
          Stop {status.mode === 'stopping' && <small>sending</small>}
        </StopButton>
      </div>
      {status.stopTrouble ? (
        <p className="turbine-trouble" role="alert">
          <strong>Stop not obeyed: cut the fuel</strong> {status.stopTrouble}
        </p>
      ) : (
        <>
          <Throttle
            {...props}
            enabled={connected && isOperator && !heldElsewhere && status.phase === 'running'}
          />
          {profile && <BenchProfileProgress engine={engine} progress={profile} />}
        </>
      )}
      {status.controlLost ? (
        <p className="turbine-countdown" role="alert">
          Control lost: {status.controlLost}.
        </p>
      ) : countdown ? (
        <p className="turbine-countdown" role="alert">
          Stop in {countdown.leftS} s, unless {countdown.lost === 'page' ? 'taken over' : 'telemetry returns'}
        </p>
      ) : (
        status.notice && !profile && <p className="turbine-notice">{status.notice}</p>
      )}
      <div className="turbine-recent">
        {connected ? <CommandList commands={status.commands} /> : <p>No word from the controller.</p>}
      </div>
      <div className="turbine-terms">
        <p>Control: {holder ? (heldElsewhere ? holder.label : 'this screen') : 'free'}</p>
        <FailSafeNote status={status} />
      </div>
      <Tools engine={engine} status={status} />
    </section>
  );
}
