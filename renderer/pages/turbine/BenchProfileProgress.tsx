import type { ReactElement } from 'react';
import { idleTurbine, pauseProfile, type BenchProfileProgress as Progress } from '#shared/ipc/turbine';
import { act } from '../../store/connection';
import { useTelemetry } from '../../store/store';
import type { EngineProps } from './engines';

export function BenchProfileProgress({
  engine: { id: engine },
  progress,
}: EngineProps & { readonly progress: Progress }): ReactElement {
  const connected = useTelemetry((state) => state.connected);
  const { step, atS, durationS, paused } = progress;
  return (
    <div className="turbine-progress">
      <div>
        <p>{paused ? 'Paused' : step}</p>
        <progress aria-label="Profile progress" max={durationS} value={atS} />
        <span className="unit">
          {connected ? Math.floor(atS) : '---'} of {Math.ceil(durationS)} s
        </span>
      </div>
      <button onClick={() => act(pauseProfile, { engine, paused: !paused })}>
        {paused ? 'Resume' : 'Pause'}
      </button>
      <button onClick={() => act(idleTurbine, { engine })}>Abort</button>
    </div>
  );
}
