import { useEffect, useRef, type ReactElement } from 'react';
import { readAircraft } from '../../map/data/aircraft';
import { penOf } from '../../map/drawing/labels';
import { useFromReadings } from '../../store/signals';
import { camera } from './camera';
import { drawProfile } from './draw-profile';

const PERIOD_MS = 400;

function draw(canvas: HTMLCanvasElement): void {
  const [{ scene }, aircraft] = [camera, readAircraft()];
  const direction = aircraft?.track ?? aircraft?.heading ?? null;
  const [size, ratio] = [
    { width: canvas.clientWidth, height: canvas.clientHeight },
    Math.min(2, devicePixelRatio),
  ];
  // Giving it its size clears it too.
  Object.assign(canvas, { width: size.width * ratio, height: size.height * ratio });
  const pen = penOf(canvas, false);
  pen.scale(ratio, ratio);
  if (scene && aircraft && direction !== null) drawProfile(pen, size, ratio, scene, aircraft, direction);
}

function Drawing(): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const redraw = (): void => {
      if (canvas.current && !document.hidden) draw(canvas.current);
    };
    redraw();
    const timer = setInterval(redraw, PERIOD_MS);
    return () => clearInterval(timer);
  }, []);
  return <canvas ref={canvas} role="img" aria-label="Side view" />;
}

/** Terrain and airspace along the track. */
export function SideView(): ReactElement {
  const lacks = useFromReadings(() => {
    const aircraft = readAircraft();
    return aircraft ? (aircraft.track ?? aircraft.heading) === null && 'a track' : 'a position';
  });
  return (
    <div className="map-side-view">
      {lacks ? <p className="label">The side view needs {lacks}</p> : <Drawing />}
    </div>
  );
}
