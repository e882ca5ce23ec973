import { useRef, type ReactElement } from 'react';
import { setAttribute } from '../../instruments/dom';
import { moved, series, turned } from './geometry';
import { useSmoothed } from './useSmoothed';

export const PER_DEGREE = 7.5;

/** Degrees of ladder in view on each side of the aircraft symbol. Rungs fade over the last few, which costs less than a clip. */
export const LADDER_VIEW = 16;
const FADE = 2.5;

const CHEVRONS_FROM = { up: 50, down: -30 };

/** It runs on past the vertical, where the far side of the sky comes into view. */
const RUNGS = series(-100, 100, 2.5).filter(
  (pitch) => pitch !== 0 && (pitch % 5 === 0 || Math.abs(pitch) < 20),
);

function Rung({ pitch }: { readonly pitch: number }): ReactElement {
  const size = Math.abs(pitch);
  const half = size % 10 === 0 ? 54 : size % 5 === 0 ? 27 : 12;
  const beyondVertical = size > 90;
  const hasChevron = size % 10 === 5 && (pitch > CHEVRONS_FROM.up - 10 || pitch < CHEVRONS_FROM.down + 10);
  const towardsHorizon = Math.sign(pitch) * (beyondVertical ? -1 : 1);
  return (
    <g transform={moved(0, -pitch * PER_DEGREE)} data-rung={pitch} display="none">
      <path d={`M${-half} 0H${half}`} />
      {size % 10 === 0 &&
        [-1, 1].map((side) => (
          <text key={side} x={side * (half + 19)} y={6} transform={beyondVertical ? turned(180) : undefined}>
            {beyondVertical ? 180 - size : size}
          </text>
        ))}
      {hasChevron && (
        <path
          className="pfd-chevron"
          d="M0 28L44-26H26L0 6-26-26H-44Z"
          transform={`scale(1 ${towardsHorizon})`}
        />
      )}
    </g>
  );
}

export function Ladder(): ReactElement {
  const ladder = useRef<SVGGElement>(null);
  useSmoothed(['flight.pitch', 'flight.roll'], (pitch, roll) => {
    if (pitch === null || roll === null) return;
    setAttribute(ladder.current, 'transform', `${turned(-roll)} ${moved(0, pitch * PER_DEGREE)}`);
    setAttribute(
      ladder.current,
      'data-recover',
      String(pitch >= CHEVRONS_FROM.up - 0.01 || pitch <= CHEVRONS_FROM.down + 0.01),
    );
    RUNGS.forEach((rungPitch, index) => {
      const rung = ladder.current?.children[index] ?? null;
      const presence = Math.min(1, (LADDER_VIEW - Math.abs(rungPitch - pitch)) / FADE);
      setAttribute(rung, 'display', presence > 0 ? 'inline' : 'none');
      if (presence <= 0) return;
      setAttribute(rung, 'stroke-opacity', presence.toFixed(1));
      setAttribute(rung, 'fill-opacity', presence.toFixed(1));
    });
  });
  return (
    <g ref={ladder} className="pfd-ladder" data-moving>
      {RUNGS.map((pitch) => (
        <Rung key={pitch} pitch={pitch} />
      ))}
    </g>
  );
}
