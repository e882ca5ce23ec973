import { useRef, type ReactElement } from 'react';
import { routeTopic } from '#shared/monitor/navigation/messages';
import { NAUTICAL_MILE } from '#shared/signals/units';
import { useDigits } from '../../instruments/digits';
import { setAttribute } from '../../instruments/dom';
import { useDraw } from '../../store/signals';
import { useTopic, useUnit } from '../../store/topics';
import { clamp } from './geometry';
import { ROSE_RADIUS as R } from './layout';
import './course.css';

const FULL_SCALE_M = NAUTICAL_MILE;
const FULL_SCALE = 48;
const BAR = 38;
const NAME_LETTERS = 8;

/** It turns with the card. The bar is the leg, so the pilot steers towards it. */
export function CourseNeedle(): ReactElement {
  const needle = useRef<SVGGElement>(null);
  const bar = useRef<SVGPathElement>(null);
  useDraw(['nav.course', 'nav.crossTrack'], ({ value: course }, { value: off }) => {
    setAttribute(needle.current, 'display', course === null || off === null ? 'none' : 'inline');
    if (course === null || off === null) return;
    setAttribute(needle.current, 'transform', `rotate(${course.toFixed(1)})`);
    setAttribute(
      bar.current,
      'transform',
      `translate(${(clamp(-off / FULL_SCALE_M, 1.1) * FULL_SCALE).toFixed(1)})`,
    );
  });
  return (
    <g ref={needle} className="pfd-course" data-part="course">
      {[-1, -0.5, 0.5, 1].map((share) => (
        <circle key={share} cx={share * FULL_SCALE} r={3.5} />
      ))}
      <path d={`M0 ${14 - R}l10 22h-7.5V${-BAR - 2}h-5V${36 - R}H-10zM-2.5 ${BAR + 2}h5V${R - 14}h-5z`} />
      <path ref={bar} data-part="deviation" d={`M-2.5 ${-BAR}h5V${BAR}h-5z`} />
    </g>
  );
}

function Distance(): ReactElement {
  const digits = useDigits<SVGTSpanElement>({ signal: 'nav.distance', step: 0.1 });
  return (
    <text y={22}>
      <tspan ref={digits} />
      <tspan className="unit"> {useUnit('distance').symbol}</tspan>
    </text>
  );
}

/** Says what the needle leads to. */
export function NextWaypoint(): ReactElement | null {
  const { leg } = useTopic(routeTopic);
  return (
    leg && (
      <g className="pfd-waypoint" transform={`translate(${0.8 * R} ${10 - R})`}>
        <text>{leg.to.name.slice(0, NAME_LETTERS)}</text>
        <g transform="translate(16)">
          <Distance />
        </g>
      </g>
    )
  );
}
