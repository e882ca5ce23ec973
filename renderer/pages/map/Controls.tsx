import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { useKey } from '../../controls/keys';
import type { Point } from '../../map/drawing/view';
import { useMapData } from '../../store/map-data';
import { useConfig } from '../../store/topics';
import { camera, useSideView } from './camera';

const KNOB_MODES = ['Range', 'Left right', 'Up down'] as const;
const CLICKS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** A click moves the cursor by less than a fingertip, so that anything can be reached. */
const PAN_EMS = 1.5;

function pan(right: number, down: number, ems = PAN_EMS): void {
  const step = (camera.scene?.em ?? 0) * ems;
  camera.drag({ x: right * step, y: down * step }, { x: 0, y: 0 });
}

/** Shift and an arrow pans. A bare arrow is the knob's, and moves the focus. */
function usePanKey(key: string, right: number, down: number): void {
  useKey(key, () => pan(right, down, 2 * PAN_EMS), { shifted: true });
}

/** Each press gives the knob its next job: range, then each way of panning, and then the focus again. */
function Knob(): ReactElement {
  const [mode, setMode] = useState<number>();
  const onKeyDown = (event: KeyboardEvent): void => {
    const clicks = CLICKS[event.key];
    if (event.key === 'Escape') setMode(undefined);
    if (mode === undefined || clicks === undefined) return;
    event.preventDefault();
    if (mode === 0) camera.step(clicks);
    else pan(mode === 1 ? clicks : 0, mode === 2 ? clicks : 0);
  };
  const next = mode === undefined ? 0 : mode + 1;
  return (
    <button
      className="map-knob"
      aria-label="Knob"
      aria-pressed={mode !== undefined}
      onClick={() => setMode(next < KNOB_MODES.length ? next : undefined)}
      onBlur={() => setMode(undefined)}
      onKeyDown={onKeyDown}
    >
      {mode === undefined ? 'Knob' : KNOB_MODES[mode]}
    </button>
  );
}

/** The buttons that lie over the map. */
export function Controls({ ask }: { readonly ask: (at: Point) => void }): ReactElement {
  const panned = useStore(camera.store, (state) => state.panned !== null);
  const askAtCursor = (): void => camera.scene && ask(camera.scene.view.anchor);
  useKey('+', () => camera.step(-1));
  useKey('=', () => camera.step(-1));
  useKey('-', () => camera.step(1));
  useKey('c', () => camera.follow());
  useKey('Home', () => camera.follow());
  useKey('i', askAtCursor);
  usePanKey('ArrowLeft', -1, 0);
  usePanKey('ArrowRight', 1, 0);
  usePanKey('ArrowUp', 0, -1);
  usePanKey('ArrowDown', 0, 1);

  return (
    <>
      <div className="map-cursor" hidden={!panned} />
      <div className="map-buttons">
        {panned && (
          <button className="map-return" onClick={() => camera.follow()}>
            Back to aircraft
          </button>
        )}
        {panned && <button onClick={askAtCursor}>Info</button>}
        <Knob />
        <button aria-label="Zoom out" onClick={() => camera.step(1)}>
          −
        </button>
        <button aria-label="Zoom in" onClick={() => camera.step(-1)}>
          +
        </button>
      </div>
    </>
  );
}

export function ViewButtons(): ReactElement {
  const configured = useConfig().display.mapUp === 'north';
  const northUp = useStore(camera.store, (state) => state.northUp) ?? configured;
  const chart = useStore(camera.store, (state) => state.chart);
  const hasChart = useMapData().sets.some(({ kind }) => kind === 'chart');
  const sideView = useSideView(({ shown }) => shown);

  const turn = (): void => {
    const { panned } = camera.state;
    camera.set({
      northUp: !northUp,
      panned: panned && { ...panned, up: northUp ? (camera.scene?.aircraft?.track ?? 0) : 0 },
    });
  };
  const toggleSideView = (): void => useSideView.setState({ shown: !sideView });
  useKey('u', turn);
  useKey('v', toggleSideView);

  return (
    <>
      <button onClick={turn}>{northUp ? 'North up' : 'Track up'}</button>
      <button aria-pressed={sideView} onClick={toggleSideView}>
        Side view
      </button>
      {hasChart && (
        <button aria-pressed={chart} onClick={() => camera.set({ chart: !chart })}>
          Chart
        </button>
      )}
    </>
  );
}
