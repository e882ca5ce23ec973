import type { ReactElement } from 'react';
import { LANE_STATE_NAMES, type LaneState } from '#shared/monitor/engine/lanes';
import { takeoffRpmOf } from '#shared/monitor/engine/limits';
import type { PistonSpec } from '#shared/monitor/engine/messages';
import { LAMP, LANE_LETTER, LANES, type Lane } from '#shared/protocols/rotax/index';
import { Readout } from '../../instruments/Readout';
import { useFromReadings } from '../../store/signals';
import { minutesAndSeconds } from './gauge';

const ABSENCES: Readonly<Record<Exclude<LaneState, 'on'>, string>> = {
  off: 'OFF',
  busLost: 'BUS',
  adapterLost: 'LINK',
  silent: '--',
  unheard: '--',
};

export function useLaneState(engine: number, lane: Lane): LaneState | undefined {
  return useFromReadings((get) => LANE_STATE_NAMES[get(`engine${engine}.${lane}.state`).value ?? -1]);
}

/** A stopped engine has no oil or fuel pressure, and that is no cause for red. */
export function useAtRest(engine: number): boolean {
  return useFromReadings((get) => get(`engine${engine}.running`).value === 0);
}

function LaneLight({ engine, lane }: { readonly engine: number; readonly lane: Lane }): ReactElement {
  const state = useLaneState(engine, lane);
  const lamp = useFromReadings((get) => get(`engine${engine}.${lane}.lamp`).value);
  const lit = lamp !== null && lamp !== LAMP.off;
  const text = state === 'on' ? (lit ? 'LAMP' : 'ON') : ABSENCES[state ?? 'unheard'];
  const level = text === 'ON' ? 'normal' : text === '--' ? 'none' : 'caution';
  return (
    <span className="engine-lane" data-level={level}>
      {LANE_LETTER[lane]} {text}
    </span>
  );
}

export function LaneLights({ engine }: { readonly engine: number }): ReactElement {
  return (
    <span className="engine-lanes">
      {LANES.map((lane) => (
        <LaneLight key={lane} engine={engine} lane={lane} />
      ))}
    </span>
  );
}

const CLOSING_S = 30;

/** Counts down while take-off rpm is in use, and is grey while it waits to start afresh. It always keeps its place, so that nothing moves. */
export function TakeoffTimer({ spec }: { readonly spec: PistonSpec }): ReactElement {
  const signal = `engine${spec.engine}.takeoffLeft`;
  const shown = useFromReadings((get) => get(signal).value !== null);
  const paused = useFromReadings(
    (get) => (get(`engine${spec.engine}.rpm`).value ?? 0) <= takeoffRpmOf(spec.limits),
  );
  const max = spec.limits.takeoffTime ?? CLOSING_S;
  const scale = { min: 0, max, bands: [{ from: 0, to: CLOSING_S, level: 'caution' }] } as const;
  return (
    <div className="engine-timer" data-paused={paused}>
      {shown && <Readout signal={signal} label="T/O" format={minutesAndSeconds} scale={scale} />}
    </div>
  );
}
