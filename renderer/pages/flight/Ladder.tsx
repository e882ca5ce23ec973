import { useRef, type ReactElement } from 'react';
import { setAttribute } from '../../instruments/dom';
import { moved, series, worldTransform } from './geometry';
import { useSmoothed } from './useSmoothed';
import { PER_DEGREE } from './vision/projection';

/** Degrees of ladder in view on each side of the aircraft symbol. Rungs fade over the last few, which costs less than a clip. */
export const LADDER_VIEW = 16;
const FADE = 2.5;
const FADE_STEP = FADE / 10;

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
  // Placed by its coordinates: each transform in the drawing is one more piece to composite in every frame.
  const y = -pitch * PER_DEGREE;
  return (
    <g data-rung={pitch} display="none">
      <path d={`M${-half} ${y}H${half}`} />
      {size % 10 === 0 &&
        [-1, 1].map((side) => (
          <text
            key={side}
            x={side * (half + 19)}
            y={y + 6}
            transform={beyondVertical ? `rotate(180 0 ${y})` : undefined}
          >
            {beyondVertical ? 180 - size : size}
          </text>
        ))}
      {hasChevron && (
        <path
          className="pfd-chevron"
          d="M0 28L44-26H26L0 6-26-26H-44Z"
          transform={`${moved(0, y)} scale(1 ${towardsHorizon})`}
        />
      )}
    </g>
  );
}

function showRungs(ladder: Element | null, centre: number): void {
  RUNGS.forEach((pitch, index) => {
    const rung = ladder?.children[index] ?? null;
    const presence = Math.min(1, (LADDER_VIEW - Math.abs(pitch - centre)) / FADE);
    setAttribute(rung, 'display', presence > 0 ? 'inline' : 'none');
    if (presence <= 0) return;
    setAttribute(rung, 'stroke-opacity', presence.toFixed(1));
    setAttribute(rung, 'fill-opacity', presence.toFixed(1));
  });
}

export function Ladder(): ReactElement {
  const ladder = useRef<SVGGElement>(null);
  const shownAbout = useRef<number>(undefined);
  useSmoothed(['flight.pitch', 'flight.roll'], (pitch, roll) => {
    if (pitch === null || roll === null) return;
    setAttribute(ladder.current, 'transform', worldTransform(pitch, roll, 0));
    setAttribute(
      ladder.current,
      'data-recover',
      String(pitch >= CHEVRONS_FROM.up - 0.01 || pitch <= CHEVRONS_FROM.down + 0.01),
    );
    const centre = Math.round(pitch / FADE_STEP) * FADE_STEP;
    if (centre !== shownAbout.current) showRungs(ladder.current, centre);
    shownAbout.current = centre;
  });
  return (
    <g ref={ladder} className="pfd-ladder" data-moving>
      {RUNGS.map((pitch) => (
        <Rung key={pitch} pitch={pitch} />
      ))}
    </g>
  );
}
