import { useRef, type ReactElement } from 'react';
import { useDraw } from '../store/signals';
import { labelOf, useDigits, useSignalUnit, type DigitsOptions } from './digits';
import { setAttribute } from './dom';
import { fractionOf, type Scale } from './scale';
import './instruments.css';

const SWEEP = 220;
const RADIUS = 86;

const angleOf = (value: number, scale: Scale): number => (fractionOf(value, scale) - 0.5) * SWEEP;

function arc(from: number, to: number, radius: number): string {
  const point = (degrees: number): string => {
    const radians = (degrees * Math.PI) / 180;
    return `${(radius * Math.sin(radians)).toFixed(2)} ${(-radius * Math.cos(radians)).toFixed(2)}`;
  };
  return `M${point(from)}A${radius} ${radius} 0 ${to - from > 180 ? 1 : 0} 1 ${point(to)}`;
}

export interface DialProps extends DigitsOptions {
  readonly scale: Scale;
  readonly label?: string;
  /** The spacing of tick marks, in the held unit. */
  readonly tickEvery?: number;
  /** A signal to show as a cyan mark on the rim, such as a setpoint. */
  readonly bug?: string;
}

/** A round gauge. It fills its box, and keeps its shape. */
export function Dial(props: DialProps): ReactElement {
  const { signal, scale, tickEvery = (scale.max - scale.min) / 4, bug } = props;
  const label = props.label ?? labelOf(signal);
  const { symbol } = useSignalUnit(props);
  const digits = useDigits<SVGTextElement>(props);
  const needle = useRef<SVGPathElement>(null);
  const mark = useRef<SVGPathElement>(null);

  const point = (element: Element | null, value: number | null): void => {
    setAttribute(element, 'visibility', value === null ? 'hidden' : 'visible');
    if (value !== null)
      setAttribute(element, 'transform', `rotate(${Math.round(angleOf(value, scale) * 2) / 2})`);
  };
  useDraw([signal, bug ?? signal], (reading, wanted) => {
    point(needle.current, reading.value);
    point(mark.current, wanted.value);
  });

  const ticks = Array.from({ length: Math.floor((scale.max - scale.min) / tickEvery) + 1 }, (_, index) =>
    angleOf(scale.min + index * tickEvery, scale),
  );
  return (
    <svg className="dial" viewBox="-100 -100 200 150" role="img" aria-label={label}>
      <path className="track" d={arc(-SWEEP / 2, SWEEP / 2, RADIUS)} />
      {scale.bands?.map(({ from, to, level }) => (
        <path
          key={`${level} ${from}`}
          className={`band ${level}`}
          d={arc(angleOf(from, scale), angleOf(to, scale), RADIUS)}
        />
      ))}
      {ticks.map((angle) => (
        <path key={angle} className="tick" d="M0 -81V-73" transform={`rotate(${angle})`} />
      ))}
      {bug && <path ref={mark} className="bug" d="M-7 -99H7L0 -85Z" />}
      <path ref={needle} className="needle" d="M0 -88L8 -60L0 -54L-8 -60Z" />
      <text className="label" y={-22}>
        {label}
      </text>
      <text ref={digits} className="dial-digits" y={17} />
      <path className="cross" d="M-46 -14L46 20M46 -14L-46 20" />
      {symbol.toLowerCase() !== label.toLowerCase() && (
        <text className="unit" y={42}>
          {symbol}
        </text>
      )}
    </svg>
  );
}
