import { useEffectEvent, useLayoutEffect, useRef, useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { wrap180 } from '#shared/signals/angles';
import { AIRCRAFT_SIGNALS } from '../../map/data/aircraft';
import { showData } from '../../map/data/source';
import { setAttribute } from '../../instruments/dom';
import { expectHeavyFrames } from '../../store/frames';
import { useMapData } from '../../store/map-data';
import { watchSignals } from '../../store/signals';
import { isUnusual, worldTransform } from './geometry';
import type { Layout } from './layout';
import { useSmoothed } from './useSmoothed';
import { Camera, type Shot } from './vision/camera';
import type { Mark } from './vision/marks';
import { PER_DEGREE, type Screen } from './vision/projection';
import { boxOf, Projector } from './vision/projector';
import { useVision, type Lack } from './vision/state';

const NEEDED = [...AIRCRAFT_SIGNALS, 'flight.gpsAltitude', 'flight.pitch', 'flight.roll'];

/** Half the screen's resolution, but no more than the terrain data can fill. */
const MOST_PIXELS_PER_DEGREE = 5;

/** Each is drawn from the place that it marks. */
const SYMBOLS: Record<Mark['kind'], string> = {
  airport: 'v-26h1v26z',
  waypoint: 'l-7-13 7-13 7 13z',
  traffic: 'm0-9l9 9-9 9-9-9z',
  caution: 'm-10 0a10 10 0 1 0 20 0a10 10 0 1 0-20 0z',
  warning: 'm-10-10h20v20h-20z',
};

function screenOf({ width, height, centreY, attitudeScale, scale }: Layout): Screen {
  const perDegree = PER_DEGREE * attitudeScale;
  // The canvas is laid out in whole units of the ladder, and must not fall short of the screen's edge.
  const degrees = (units: number): number => Math.ceil(units / attitudeScale) / PER_DEGREE;
  return {
    side: degrees(width / 2),
    above: degrees(centreY),
    below: degrees(height - centreY),
    pixelsPerDegree: Math.min(MOST_PIXELS_PER_DEGREE, (perDegree * scale) / 2),
  };
}

function say(lack: Lack | undefined): void {
  if (useVision.getState().lack !== lack) useVision.setState({ lack });
}

/** The latest picture and its marks, moved to the attitude of each frame. */
export default function VisionScene({ layout }: { readonly layout: Layout }): ReactElement {
  const world = useRef<SVGGElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [shot, setShot] = useState<Shot>();
  const [projector] = useState(() => new Projector());
  const data = useMapData();
  useLayoutEffect(() => showData(data));

  const screen = useEffectEvent(() => screenOf(layout));
  useLayoutEffect(() => {
    const camera = new Camera({
      screen: () => screen(),
      isUnusual,
      show(next, picture) {
        if (picture) projector.load(picture);
        // The picture and its place must change in the same frame.
        flushSync(() => setShot(next));
        say(undefined);
      },
      hide(lack) {
        setShot(undefined);
        say(lack);
      },
    });
    const unwatch = watchSignals(NEEDED, () => void camera.check());
    return () => {
      unwatch();
      camera.stop();
      projector.load(undefined);
      say(undefined);
    };
  }, [projector]);

  const isShown = shot !== undefined;
  useLayoutEffect(() => (isShown ? expectHeavyFrames() : undefined), [isShown]);

  useSmoothed(['flight.pitch', 'flight.roll', 'flight.heading'], (pitch, roll, heading) => {
    if (!shot || !canvas.current || pitch === null || roll === null || heading === null) return;
    const turn = wrap180(heading - shot.shownHeading);
    projector.draw(canvas.current, screenOf(layout), shot.view.field, { pitch, roll, turn });
    setAttribute(world.current, 'transform', worldTransform(pitch, roll, turn));
  });

  const half = (shot?.view.field.side ?? 0) * PER_DEGREE;
  return (
    <g className="vision" data-part="vision" data-moving display={shot ? 'inline' : 'none'}>
      <foreignObject {...boxOf(screenOf(layout))}>
        <canvas ref={canvas} />
      </foreignObject>
      <g ref={world}>
        {shot?.marks.runways.map(({ edge, centre }, index) => (
          <g key={index} data-mark="runway">
            <path d={edge} />
            <path d={centre} />
          </g>
        ))}
        <path className="pfd-horizon" d={`M${-half} 0H${half}`} />
        {shot?.marks.points.map(({ kind, x, y, text }, index) => (
          <g key={index} data-mark={kind}>
            <path d={`M${x.toFixed(1)} ${y.toFixed(1)}${SYMBOLS[kind]}`} />
            {text && (
              <text x={x.toFixed(1)} y={(y - 30).toFixed(1)}>
                {text}
              </text>
            )}
          </g>
        ))}
      </g>
    </g>
  );
}
