import {
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react';
import { setAttribute } from '../../instruments/dom';
import { useDraw } from '../../store/signals';
import { AirspeedTape } from './AirspeedTape';
import { AltitudeTape } from './AltitudeTape';
import { Attitude } from './Attitude';
import { Fields } from './Fields';
import { isUnusual, moved } from './geometry';
import { AIRSPEED_WIDTH, ALTITUDE_WIDTH, layoutFor, VSI_WIDTH, type Layout } from './layout';
import { Rose } from './Rose';
import { VisionKey } from './Vision';
import './fields.css';
import './instruments.css';

/** One SVG, since separate layers cost more to blend than to repaint where there is no GPU. */
function Instruments({ layout }: { readonly layout: Layout }): ReactElement {
  const { width, height, reach, centreY, tapeHeight, roseY } = layout;
  return (
    <svg className="pfd-drawing" viewBox={`${-width / 2} ${-centreY} ${width} ${height}`}>
      <Attitude layout={layout} />
      <g transform={moved(AIRSPEED_WIDTH - reach, 0)}>
        <AirspeedTape height={tapeHeight} />
      </g>
      <g transform={moved(reach - ALTITUDE_WIDTH - VSI_WIDTH, 0)}>
        <AltitudeTape height={tapeHeight} />
      </g>
      <g transform={moved(0, roseY - centreY)}>
        <Rose />
      </g>
    </svg>
  );
}

/** The primary flight display. It fills its box, whatever the shape. */
export function Pfd({ inset }: { readonly inset?: ReactNode }): ReactElement {
  const root = useRef<HTMLDivElement>(null);
  const [layout, setLayout] = useState<Layout>();

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      const { width = 0, height = 0 } = entry?.contentRect ?? {};
      setLayout(width > 0 && height > 0 ? layoutFor(width, height) : undefined);
    });
    if (root.current) observer.observe(root.current);
    return () => observer.disconnect();
  }, []);

  useDraw(['flight.pitch', 'flight.roll'], (pitch, roll) => {
    const was = root.current?.dataset.declutter === 'true';
    setAttribute(root.current, 'data-declutter', String(isUnusual(pitch.value ?? 0, roll.value ?? 0, was)));
  });

  const units = layout && ({ '--u': `${layout.scale}px`, '--reach': layout.reach } as CSSProperties);
  return (
    <div ref={root} className="pfd" style={units}>
      {layout && <Instruments layout={layout} />}
      {layout && <Fields />}
      {layout && <VisionKey />}
      {layout && inset}
    </div>
  );
}
