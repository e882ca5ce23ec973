import { useRef, type ReactElement } from 'react';
import { TREND_SECONDS } from '#shared/monitor/flight/signals';
import { hasValue } from '#shared/signals/reading';
import { setAttribute } from '../../instruments/dom';
import { useFromReadings } from '../../store/signals';
import { CourseNeedle, NextWaypoint } from './CourseNeedle';
import { useIsFitted, useShown } from './fitted';
import { Cross, Flagged, useHasValue } from './Flagged';
import { arc, clamp, series, spoke, turned } from './geometry';
import { ROSE_RADIUS as R } from './layout';
import { useSmoothed } from './useSmoothed';

export type RoseReference = 'flight.heading' | 'flight.track';

/** With heading lost, or no compass at all, the rose turns with the GPS track. */
export function useRoseReference(): RoseReference {
  const usual = useShown('flight.heading', 'flight.track');
  const isLost = useFromReadings((get) => !hasValue(get('flight.heading')) && hasValue(get('flight.track')));
  return isLost ? 'flight.track' : usual;
}

const CARDINALS = ['N', 'E', 'S', 'W'];
const TICKS = series(0, 355, 5)
  .map((bearing) => spoke(bearing, R, R - (bearing % 10 === 0 ? 13 : 7)))
  .join('');

/** The trend shows six seconds of turn, so its marks at 9° and 18° are half and full standard rate. */
const STANDARD_RATE = 3 * TREND_SECONDS;
const TURN_MARKS = [-1, -0.5, 0.5, 1]
  .map((rate) => spoke(rate * STANDARD_RATE, R + 1, R + (Math.abs(rate) === 1 ? 16 : 11)))
  .join('');
const LONGEST_TURN = 30;

function TurnRate(): ReactElement {
  const trend = useRef<SVGPathElement>(null);
  useSmoothed(['flight.turnRate'], (rate) => {
    const ahead = clamp((rate ?? 0) * TREND_SECONDS, LONGEST_TURN);
    setAttribute(trend.current, 'd', Math.abs(ahead) < 1 ? '' : arc(R + 6, 0, ahead));
  });
  return (
    <>
      <path ref={trend} className="pfd-turn" data-part="turn" />
      {useHasValue('flight.turnRate') ? (
        <path className="pfd-line" d={TURN_MARKS} />
      ) : (
        <Cross x={-32} y={-R - 13} width={64} height={12} />
      )}
    </>
  );
}

function Card({ reference }: { readonly reference: RoseReference }): ReactElement {
  const card = useRef<SVGGElement>(null);
  const track = useRef<SVGGElement>(null);
  const bug = useRef<SVGPathElement>(null);
  useSmoothed([reference, 'flight.track', 'flight.headingBug'], (ahead, over, wanted) => {
    if (ahead === null) return;
    setAttribute(card.current, 'transform', `rotate(${(-ahead).toFixed(1)})`);
    for (const [mark, bearing] of [
      [track, over],
      [bug, wanted],
    ] as const) {
      setAttribute(mark.current, 'display', bearing === null ? 'none' : 'inline');
      if (bearing !== null) setAttribute(mark.current, 'transform', `rotate(${bearing.toFixed(1)})`);
    }
  });
  return (
    <g ref={card} className="pfd-card" data-moving>
      <path className="pfd-line" d={TICKS} />
      {series(0, 330, 30).map((bearing) => (
        <text
          key={bearing}
          className={bearing % 90 === 0 ? 'cardinal' : undefined}
          y={32 - R}
          transform={turned(bearing)}
        >
          {CARDINALS[bearing / 90] ?? bearing / 10}
        </text>
      ))}
      <CourseNeedle />
      <path ref={bug} className="pfd-bug" data-part="heading-bug" d={`M-14 ${-R - 1}h7l7 9 7-9h7v13h-28z`} />
      <g ref={track} className="pfd-track" data-part="track">
        <path d={`M0-26V${38 - R}`} />
        <path d={`M0 ${-R}l6 8-6 8-6-8z`} />
      </g>
    </g>
  );
}

export function Rose(): ReactElement {
  const reference = useRoseReference();
  const isFitted = useIsFitted();
  return (
    <g data-part="rose">
      <circle className="pfd-shade" r={R + 1} />
      <Flagged
        signal={reference}
        label={reference === 'flight.track' ? 'TRK' : 'HDG'}
        box={{ x: -0.7 * R, y: -0.7 * R, width: 1.4 * R, height: 1.4 * R }}
      >
        <Card reference={reference} />
        <path
          className="pfd-solid"
          d="M0-19l3 4v8l17 6v5L3 2 2 13l7 3v3L0 18l-9 1v-3l7-3L-3 2-20 4v-5l17-6v-8z"
        />
      </Flagged>
      <NextWaypoint />
      {isFitted('flight.turnRate') && <TurnRate />}
      <path className="pfd-symbol" d={`M0 ${2 - R}l-7-16h14z`} />
    </g>
  );
}
