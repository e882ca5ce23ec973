import { useRef, type ReactElement } from 'react';
import { formatNumber } from '#shared/signals/units';
import { setAttribute, setText } from '../../instruments/dom';
import { Digits } from '../../instruments/Readout';
import { useDraw } from '../../store/signals';
import { useUnit } from '../../store/topics';
import { bearing } from './formats';
import { useRoseReference } from './Rose';
import { useSmoothed } from './useSmoothed';

/** About a knot. Less has no direction worth drawing. */
const CALM = 0.5;

/** The arrow flies with the wind, as seen with the nose at the top. */
function Arrow(): ReactElement {
  const arrow = useRef<SVGPathElement>(null);
  useSmoothed(['flight.windDirection', 'flight.windSpeed', useRoseReference()], (from, speed, ahead) => {
    const blowing = from !== null && ahead !== null && speed !== null && speed >= CALM;
    setAttribute(arrow.current, 'display', blowing ? 'inline' : 'none');
    if (blowing) setAttribute(arrow.current, 'transform', `rotate(${Math.round(from - ahead)})`);
  });
  return (
    <svg viewBox="-22 -22 44 44">
      <path ref={arrow} className="pfd-solid" data-part="wind" d="M-2.5-20h5V4H10L0 21-10 4H-2.5Z" />
    </svg>
  );
}

interface ComponentProps {
  readonly signal: string;
  /** What it is called when it is positive, and when negative. */
  readonly names: readonly [string, string];
}

function Component({ signal, names }: ComponentProps): ReactElement {
  const { factor } = useUnit('speed');
  const name = useRef<HTMLSpanElement>(null);
  useDraw([signal], ({ value }) => setText(name.current, names[(value ?? 0) * factor <= -0.5 ? 1 : 0]));
  return (
    <div className="readout">
      <span ref={name} className="label" />
      <Digits
        awaited
        signal={signal}
        width={2}
        format={(value) => formatNumber(Math.abs(value) * factor, 1)}
      />
    </div>
  );
}

export function Wind(): ReactElement {
  const { symbol } = useUnit('speed');
  return (
    <div className="pfd-box pfd-wind pfd-clutter" role="group" aria-label="Wind">
      <Arrow />
      <div>
        <div className="readout">
          <span>
            <Digits awaited signal="flight.windDirection" width={3} format={bearing} steady />°
          </span>
          <span className="readout-value">
            <Digits awaited signal="flight.windSpeed" width={2} />
            <span className="unit">{symbol}</span>
          </span>
        </div>
        <Component signal="flight.headwind" names={['Head', 'Tail']} />
        <Component signal="flight.crosswind" names={['Cross R', 'Cross L']} />
      </div>
    </div>
  );
}
