import type { ReactElement, ReactNode } from 'react';
import { controlTopic, linksTopic } from '#shared/ipc/status';
import { stopTurbine, turbineControlTopic, type TurbineStatus } from '#shared/ipc/turbine';
import type { EngineId } from '#shared/monitor/turbine/options';
import { jetcat } from '#shared/protocols/jetcat/index';
import { useKey } from '../../controls/keys';
import { sendStop } from '../../store/stop';
import { useTelemetry } from '../../store/store';
import { useTopic, useViewOnly } from '../../store/topics';
import './stop.css';

const STOP_KEY = 'F12';

interface StopButtonProps {
  /** Every engine, by default. */
  readonly engine?: EngineId;
  readonly label: string;
  readonly urgent: boolean;
  readonly children: ReactNode;
}

/** It acts as it goes down, so that a finger which slides off in a hurry has still stopped the engine. */
export function StopButton({ engine, label, urgent, children }: StopButtonProps): ReactElement {
  const stop = (): void => sendStop(stopTurbine, { engine });
  return (
    <button
      className="turbine-stop"
      aria-label={label}
      data-urgent={urgent}
      onPointerDown={stop}
      onClick={({ detail: pointerClicks }) => pointerClicks === 0 && stop()}
    >
      {children}
    </button>
  );
}

/** It follows main's own topic, so it is as loud with the worker dead. */
function useStatuses<Result>(select: (statuses: readonly TurbineStatus[]) => Result): Result {
  return useTelemetry(({ topics }) =>
    select((topics[turbineControlTopic.name] ?? []) as readonly TurbineStatus[]),
  );
}

function LiveStopAll(): ReactElement {
  const urgent = useStatuses((all) => all.length === 0 || all.some(({ active }) => active));
  const disobeyed = useStatuses((all) => all.some(({ stopTrouble }) => stopTrouble));
  useKey(STOP_KEY, () => sendStop(stopTurbine, {}), { always: true });
  return (
    <StopButton label="Stop all turbines" urgent={urgent}>
      Stop <small>{disobeyed ? 'not obeyed' : `all, ${STOP_KEY}`}</small>
    </StopButton>
  );
}

/** The frame's STOP. It keeps its place wherever a stop could be sent, so that it is never looked for. */
export function StopAll(): ReactElement | null {
  const hasTurbines = useTopic(linksTopic).some(({ protocol }) => protocol === jetcat.id);
  const { allowed } = useTopic(controlTopic);
  return !useViewOnly() && allowed && hasTurbines ? <LiveStopAll /> : null;
}
