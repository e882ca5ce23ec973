import { useRef, type ReactElement } from 'react';
import { formatNumber, toUnit } from '#shared/signals/units';
import { useDraw } from '../store/signals';
import { useCatalogue } from '../store/topics';
import { angleOf, marksOn, SWEEP } from './dial-marks';
import { useDigits, useSignalUnit, type DigitsOptions } from './digits';
import { setAttribute } from './dom';
import type { Scale } from './scale';
import './instruments.css';

const RADIUS = 86;

/** A longer number is set smaller, to fit between the numerals. */
const DIGITS_SIZE = 35;
const DIGITS_AT_FULL_SIZE = 4.4;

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
  /** A signal to show as a cyan mark on the rim, such as a setpoint. */
  readonly bug?: string;
}

/** A round gauge. It fills its box, and keeps its shape. */
export function Dial(props: DialProps): ReactElement {
  const { signal, scale, bug } = props;
  const catalogue = useCatalogue();
  const label = props.label ?? catalogue.label(signal);
  const unit = useSignalUnit(props);
  const { symbol } = unit;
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

  const ends = [scale.min, scale.max].map((end) => formatNumber(toUnit(end, unit), props.step ?? unit.step));
  const length = Math.max(...ends.map((end) => end.length - (end.includes('.') ? 0.6 : 0)));
  const size = Math.min(DIGITS_SIZE, (DIGITS_SIZE * DIGITS_AT_FULL_SIZE) / length);
  const marks = marksOn(scale, unit, { label: label.length, digits: Math.min(length, DIGITS_AT_FULL_SIZE) });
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
      {marks.map(({ angle, numeral }) => (
        <g key={angle}>
          {/* On the band, since beside a numeral it would read as a minus sign. */}
          <path className="tick" d="M0 -92V-81" transform={`rotate(${angle})`} />
          {numeral && (
            <text className="numeral" x={numeral.x} y={numeral.y}>
              {numeral.text}
            </text>
          )}
        </g>
      ))}
      {bug && <path ref={mark} className="bug" d="M-7 -99H7L0 -85Z" />}
      <path ref={needle} className="needle" d="M0 -91L8 -66L0 -70L-8 -66Z" />
      <text className="label" y={-22}>
        {label}
      </text>
      <text ref={digits} className="dial-digits" y={17} fontSize={size} />
      <path className="cross" d="M-46 -14L46 20M46 -14L-46 20" />
      <path className="dashes" d="M-28 5H28" />
      {symbol.toLowerCase() !== label.toLowerCase() && (
        <text className="unit" y={42}>
          {symbol}
        </text>
      )}
    </svg>
  );
}
