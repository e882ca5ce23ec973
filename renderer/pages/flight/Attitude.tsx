import { useRef, type ReactElement } from 'react';
import { setAttribute } from '../../instruments/dom';
import { useIsFitted } from './fitted';
import { Cross, Flagged, useHasValue } from './Flagged';
import { arc, clamp, moved, spoke, turned } from './geometry';
import { Horizon } from './Horizon';
import { Ladder, LADDER_VIEW } from './Ladder';
import type { Layout } from './layout';
import { useSmoothed } from './useSmoothed';
import { Vision } from './Vision';
import { PER_DEGREE } from './vision/projection';

const ROLL_RADIUS = 174;
const ROLL_MARKS = [
  [10, 11],
  [20, 11],
  [30, 20],
  [45, 11],
  [60, 20],
] as const;
const ROLL_SCALE =
  arc(ROLL_RADIUS, -60, 60) +
  ROLL_MARKS.flatMap(([angle, length]) =>
    [-angle, angle].map((side) => spoke(side, ROLL_RADIUS - 1, ROLL_RADIUS + length)),
  ).join('');

const BALL = { y: -141, radius: 9, travel: 45, perDegree: 3.6 };
const PATH_LIMIT = LADDER_VIEW - 1;

/** The scale turns with the horizon, and the aircraft's own pointer reads the bank from it. */
function RollScale(): ReactElement {
  const scale = useRef<SVGGElement>(null);
  useSmoothed(['flight.roll'], (roll) => setAttribute(scale.current, 'transform', turned(-(roll ?? 0))));
  return (
    <>
      <g ref={scale} data-part="roll-scale">
        <path className="pfd-line" d={ROLL_SCALE} />
        <path className="pfd-solid" d={`M0 ${-ROLL_RADIUS}l-10-18h20z`} />
      </g>
      <path className="pfd-symbol" d={`M0 ${2 - ROLL_RADIUS}l-10 17h20z`} />
    </>
  );
}

function SlipBall(): ReactElement {
  const ball = useRef<SVGCircleElement>(null);
  useSmoothed(['flight.slip'], (slip) =>
    setAttribute(ball.current, 'transform', moved(clamp((slip ?? 0) * BALL.perDegree, BALL.travel), 0)),
  );
  const half = BALL.travel + BALL.radius + 2;
  const tube = { x: -half, y: -BALL.radius - 2, width: 2 * half, height: 2 * BALL.radius + 4 };
  return (
    <g transform={moved(0, BALL.y)} data-part="slip">
      <rect className="pfd-shade" {...tube} rx={BALL.radius + 2} />
      {useHasValue('flight.slip') ? (
        <circle ref={ball} className="pfd-solid" r={BALL.radius} />
      ) : (
        <Cross {...tube} />
      )}
      <path className="pfd-line" d="M-12-11v22M12-11v22" />
    </g>
  );
}

/** Where the aircraft is going, against the same world as the ladder. It is dashed when it is held at the edge. */
function FlightPathMarker(): ReactElement {
  const marker = useRef<SVGPathElement>(null);
  useSmoothed(
    ['flight.pitch', 'flight.roll', 'flight.pathAngle', 'flight.drift'],
    (pitch, roll, path, drift) => {
      const known = pitch !== null && roll !== null && path !== null && drift !== null;
      setAttribute(marker.current, 'display', known ? 'inline' : 'none');
      if (!known) return;
      const place = moved(
        clamp(drift, PATH_LIMIT) * PER_DEGREE,
        clamp(pitch - path, PATH_LIMIT) * PER_DEGREE,
      );
      setAttribute(marker.current, 'transform', `${turned(-roll)} ${place} ${turned(roll)}`);
      setAttribute(
        marker.current,
        'data-parked',
        String(Math.max(Math.abs(drift), Math.abs(pitch - path)) > PATH_LIMIT),
      );
    },
  );
  return (
    <path
      ref={marker}
      className="pfd-path pfd-clutter"
      data-part="flight-path"
      d="M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0h-13M9 0h13M0-9v-9"
    />
  );
}

export function Attitude({ layout }: { readonly layout: Layout }): ReactElement {
  const { width, height, centreY, attitudeScale } = layout;
  const isFitted = useIsFitted();
  const room = { above: centreY / attitudeScale - 45, below: 190, beside: 170 };
  return (
    <g transform={`scale(${attitudeScale})`}>
      <Flagged signal="flight.pitch" label="ATTITUDE" box={{ x: -160, y: -105, width: 320, height: 210 }}>
        <Vision layout={layout} />
        <Horizon perDegree={PER_DEGREE} room={room} extent={Math.ceil(width + height)} />
        <Ladder />
        <RollScale />
        <path
          className="pfd-symbol"
          data-part="aircraft"
          d="M-150-4H-88V16H-96V4H-150ZM150-4H88V16H96V4H150ZM0 0L62 26H34L0 9-34 26H-62Z"
        />
        <FlightPathMarker />
      </Flagged>
      {isFitted('flight.slip') && <SlipBall />}
    </g>
  );
}
