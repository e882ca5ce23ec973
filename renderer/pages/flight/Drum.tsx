import { useId, useRef, type ReactElement } from 'react';
import { setAttribute, setText } from '../../instruments/dom';
import { useDraw } from '../../store/signals';
import { drumFaces } from './geometry';
import type { TapeScale } from './Tape';
import { useSmoothed } from './useSmoothed';

const BASELINE = 10.5;
const PITCH = 29;

interface DrumProps {
  readonly scale: TapeScale;
  /** The last digits roll through multiples of this. */
  readonly step: number;
  /** The window's shape, and where its digits end. */
  readonly outline: string;
  readonly right: number;
}

/** A tape's rolling readout. The nearest number is one piece of text, whose last characters are shifted as they roll. */
export function Drum({
  scale: { signal, factor, least = -Infinity },
  step,
  outline,
  right,
}: DrumProps): ReactElement {
  const clip = useId();
  const drum = useRef<SVGGElement>(null);
  const shown = useRef<SVGTextElement>(null);
  const above = useRef<SVGTextElement>(null);
  const below = useRef<SVGTextElement>(null);

  useDraw([signal], ({ status, value }) => {
    setAttribute(shown.current, 'data-status', status);
    setAttribute(drum.current, 'data-drum', value === null ? 'empty' : status);
  });
  useSmoothed([signal], (held) => {
    const faces = held === null ? undefined : drumFaces(Math.max(least, held * factor), step, least);
    setText(shown.current, faces?.shown ?? '');
    setText(above.current, faces?.above ?? '');
    setText(below.current, faces?.below ?? '');
    if (!faces) return;
    // As if on a detent, the digits linger where they can be read and hurry through the change.
    const shift = Math.round(2 * faces.turn * Math.abs(faces.turn) * PITCH);
    setAttribute(shown.current, 'dy', '0 '.repeat(faces.shown.length - faces.rolling) + String(shift));
    setAttribute(above.current, 'dy', String(shift - PITCH));
    setAttribute(below.current, 'dy', String(shift + PITCH));
  });

  return (
    <g ref={drum} className="pfd-drum" data-moving>
      <clipPath id={clip}>
        <path d={outline} />
      </clipPath>
      <path className="pfd-window" d={outline} />
      <g clipPath={`url(#${clip})`}>
        <text ref={shown} data-signal={signal} x={right} y={BASELINE} />
        <text ref={above} x={right} y={BASELINE} aria-hidden />
        <text ref={below} x={right} y={BASELINE} aria-hidden />
      </g>
    </g>
  );
}
