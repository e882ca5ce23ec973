import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { useMapData } from '../store/map-data';
import type { Camera } from './camera';
import { showData } from './data/source';
import type { Point } from './drawing/view';
import { watchGestures } from './gestures';
import { LAYERS } from './layer-list';
import { Notes, useHasPosition } from './Notes';
import { Painter } from './painter';
import './map.css';

export interface MapViewProps {
  readonly camera: Camera;
  /** Leaves out all but what matters most. */
  readonly compact?: boolean;
  /** With this, the map can also be panned and pinched. */
  readonly onTap?: (at: Point) => void;
  /** They lie over the map, and labels keep clear of them. */
  readonly children?: ReactNode;
}

/** The one map, for the page, the flight page and replay. It fills its parent. */
export function MapView({ camera, compact = false, onTap, children }: MapViewProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const data = useMapData();
  const hasPosition = useHasPosition();
  useLayoutEffect(() => showData(data));

  useEffect(() => {
    const painter = canvas.current && new Painter(canvas.current, camera, LAYERS, compact);
    return () => painter?.stop();
  }, [camera, compact]);

  const tap = useEffectEvent((at: Point) => onTap?.(at));
  const movable = onTap !== undefined;
  useEffect(() => {
    if (!canvas.current || !movable) return;
    return watchGestures(canvas.current, {
      tap: (at) => tap(at),
      drag: (from, to) => camera.drag(from, to),
      pinch: (factor, at) => camera.pinch(factor, at),
      pinchEnd: () => camera.step(0),
      wheel: (step, at) => camera.step(step, at),
    });
  }, [camera, movable]);

  return (
    <div className="map" data-compact={compact} data-position={hasPosition}>
      <canvas ref={canvas} role="img" aria-label="Map" />
      <Notes compact={compact} />
      {children}
    </div>
  );
}
