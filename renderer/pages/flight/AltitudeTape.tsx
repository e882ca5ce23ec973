import { useRef, type ReactElement } from 'react';
import { FOOT } from '#shared/signals/units';
import { useDigits } from '../../instruments/digits';
import { setAttribute } from '../../instruments/dom';
import { useConfig, useUnit } from '../../store/topics';
import { Drum } from './Drum';
import { useHeightSignal } from './fitted';
import { Flagged, useHasValue } from './Flagged';
import { clamp, moved, series } from './geometry';
import { ALTITUDE_WIDTH, VSI_WIDTH } from './layout';
import { Tape, type TapeScale } from './Tape';
import { useSmoothed } from './useSmoothed';

const METRES_IN_VIEW = 600 * FOOT;

const GRADUATIONS = {
  ft: { labelEvery: 100, tickEvery: 20, drumStep: 20, fullClimb: 2000, climbLabels: ['1', '2'] },
  m: { labelEvery: 50, tickEvery: 10, drumStep: 10, fullClimb: 10, climbLabels: ['5', '10'] },
};

function Bug({ height }: { readonly height: number }): ReactElement {
  const bug = useRef<SVGPathElement>(null);
  useSmoothed(['flight.altitudeBug', useHeightSignal()], (wanted, altitude) => {
    const known = wanted !== null && altitude !== null;
    setAttribute(bug.current, 'display', known ? 'inline' : 'none');
    if (known)
      setAttribute(
        bug.current,
        'transform',
        moved(0, clamp(((altitude - wanted) * height) / METRES_IN_VIEW, height / 2)),
      );
  });
  return <path ref={bug} className="pfd-bug" data-part="altitude-bug" d="M0-19H14V-8L4 0 14 8V19H0Z" />;
}

/** The first half of the scale gets most of the room, since that is where a level or an approach is flown. */
function climbOffset(share: number, height: number): number {
  const size = Math.min(1, Math.abs(share));
  return -Math.sign(share) * (size <= 0.5 ? size * 1.24 : 0.24 + size * 0.76) * (height / 2 - 15);
}

function VerticalSpeed({ height }: { readonly height: number }): ReactElement {
  const { fullClimb, climbLabels } = GRADUATIONS[useConfig().units.altitude];
  const { factor } = useUnit('verticalSpeed');
  const pointer = useRef<SVGGElement>(null);
  const digits = useDigits<SVGTextElement>({ signal: 'flight.verticalSpeed' });
  useSmoothed(['flight.verticalSpeed'], (climb) =>
    setAttribute(
      pointer.current,
      'transform',
      moved(0, climbOffset(((climb ?? 0) * factor) / fullClimb, height)),
    ),
  );

  const box = { x: 0, y: -height / 2, width: VSI_WIDTH - 2, height };
  const ticks = series(-1, 1, 0.25).map(
    (share) => `M0 ${climbOffset(share, height)}h${share % 0.5 === 0 ? 14 : 8}`,
  );
  const valid = useHasValue('flight.verticalSpeed');
  return (
    <g className="pfd-vsi" transform={moved(ALTITUDE_WIDTH + 2, 0)} data-moving>
      <Flagged signal="flight.verticalSpeed" box={box} label="VS">
        <rect className="pfd-shade" {...box} />
        <path className="pfd-line" d={ticks.join('')} />
        {[-1, -0.5, 0.5, 1].map((share) => (
          <text key={share} x={22} y={climbOffset(share, height) + 6}>
            {climbLabels[Math.abs(share) * 2 - 1]}
          </text>
        ))}
      </Flagged>
      <g ref={pointer} data-part="climb">
        {valid && <path className="pfd-window" d={`M-5 0L5-12H${VSI_WIDTH - 3}V12H5Z`} />}
        <text ref={digits} className="pfd-number" x={VSI_WIDTH - 5} y={5.5} />
      </g>
    </g>
  );
}

export function AltitudeTape({ height }: { readonly height: number }): ReactElement {
  const { factor } = useUnit('altitude');
  const { labelEvery, tickEvery, drumStep } = GRADUATIONS[useConfig().units.altitude];
  const scale: TapeScale = {
    signal: useHeightSignal(),
    side: 1,
    width: ALTITUDE_WIDTH,
    height,
    factor,
    spacing: height / (METRES_IN_VIEW * factor),
    labelEvery,
    tickEvery,
  };
  return (
    <g data-part="altitude">
      <Tape scale={scale}>
        <Bug height={height} />
      </Tape>
      <Drum scale={scale} step={drumStep} right={111} outline="M5 0L15-8V-18H73V-29H114V29H73V18H15V8Z" />
      <VerticalSpeed height={height} />
    </g>
  );
}
