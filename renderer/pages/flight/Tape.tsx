import { useRef, type ReactElement, type ReactNode } from 'react';
import { TREND_SECONDS } from '#shared/monitor/flight/signals';
import { setAttribute, setText } from '../../instruments/dom';
import { TAPE_NAMES, type HeightSignal, type SpeedSignal } from './fitted';
import { Flagged } from './Flagged';
import { clamp, moved, series } from './geometry';
import { useSmoothed } from './useSmoothed';

/** A tape's origin is the middle of the edge that faces the attitude. Values are in the unit shown. */
export interface TapeScale {
  readonly signal: SpeedSignal | HeightSignal;
  /** The tape lies to the left (-1) or the right (1) of its origin. */
  readonly side: -1 | 1;
  readonly width: number;
  readonly height: number;
  /** Turns the held unit into the one shown. */
  readonly factor: number;
  /** Drawing units to one of the unit shown. */
  readonly spacing: number;
  readonly labelEvery: number;
  readonly tickEvery: number;
  readonly least?: number;
}

/** Each tape's trend, and the seconds of it that make six. */
const TRENDS = {
  'flight.ias': ['flight.iasTrend', 1],
  'flight.altitude': ['flight.verticalSpeed', TREND_SECONDS],
  'flight.gpsAltitude': ['flight.verticalSpeed', TREND_SECONDS],
} as const;

const SHORTEST_TREND = 4;

/** Nearer than this, an altitude on the tape would run into the readout's rolling digits and read as one number. */
const DRUM_REACH = 35;

function stressOf(value: number, labelEvery: number): string {
  return value % (10 * labelEvery) === 0 ? 'strong' : value % (5 * labelEvery) === 0 ? 'some' : 'none';
}

/** Only the marks in view exist. They slide by less than one interval, and are then numbered afresh. */
function Marks({
  signal,
  side,
  height,
  factor,
  spacing,
  labelEvery,
  tickEvery,
  least = -Infinity,
}: TapeScale): ReactElement {
  const marks = useRef<SVGGElement>(null);
  const interval = labelEvery * spacing;
  const reach = Math.ceil(height / 2 / interval);
  const slots = series(-reach, reach + 1, 1);
  const ticksFrom = (y: number): string =>
    series(0, labelEvery - tickEvery, tickEvery)
      .map((value) => `M0 ${y - value * spacing}h${side * (value === 0 ? 20 : 13)}`)
      .join('');

  useSmoothed([signal], (held) => {
    if (held === null) return;
    const value = Math.max(least, held * factor);
    const base = Math.floor(value / labelEvery) * labelEvery;
    setAttribute(marks.current, 'transform', moved(0, (value - base) * spacing));
    slots.forEach((slot, index) => {
      const mark = marks.current?.children[index] ?? null;
      const number = base + slot * labelEvery;
      setAttribute(mark, 'display', number < least ? 'none' : 'inline');
      if (side > 0) setAttribute(mark, 'data-stress', stressOf(number, labelEvery));
      const covered = side > 0 && Math.abs(number - value) * spacing < DRUM_REACH;
      setText(mark?.lastElementChild ?? null, covered ? '' : String(number));
    });
  });
  return (
    <g ref={marks} className="pfd-marks">
      {slots
        .map((slot) => -slot * interval)
        .map((y) => (
          <g key={y}>
            <path className="pfd-line" d={ticksFrom(y)} />
            {side > 0 && <path className="pfd-stress" d={`M30 ${y - 14}H108M30 ${y + 14}H108`} />}
            <text x={side > 0 ? 104 : -59} y={y + 7.5} />
          </g>
        ))}
    </g>
  );
}

function Trend({
  signal,
  side,
  height,
  factor,
  spacing,
}: TapeScale & { readonly signal: keyof typeof TRENDS }): ReactElement {
  const bar = useRef<SVGPathElement>(null);
  const [trendSignal, seconds] = TRENDS[signal];
  useSmoothed([trendSignal], (trend) => {
    const length = clamp((trend ?? 0) * seconds * factor * spacing, height / 2);
    setAttribute(
      bar.current,
      'd',
      Math.abs(length) < SHORTEST_TREND ? '' : `M0 0V${(-length).toFixed(0)}h${-side * 7}V0z`,
    );
  });
  return <path ref={bar} className="pfd-trend" data-part="trend" />;
}

interface TapeProps {
  readonly scale: TapeScale;
  /** Drawn under the marks, and cut off at the ends of the tape. */
  readonly children?: ReactNode;
}

export function Tape({ scale, children }: TapeProps): ReactElement {
  const { signal, side, width, height } = scale;
  const box = { x: side < 0 ? -width : 0, y: -height / 2, width, height };
  return (
    <Flagged signal={signal} box={box} label={TAPE_NAMES[signal]}>
      <rect className="pfd-shade" {...box} />
      <svg {...box} viewBox={`${box.x} ${box.y} ${width} ${height}`} data-moving>
        {children}
        <Marks {...scale} />
      </svg>
      {signal !== 'flight.groundSpeed' && <Trend {...scale} signal={signal} />}
    </Flagged>
  );
}
