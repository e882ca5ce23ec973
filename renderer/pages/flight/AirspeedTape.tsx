import { useRef, type ReactElement } from 'react';
import { KNOT } from '#shared/signals/units';
import { setAttribute } from '../../instruments/dom';
import { useDraw } from '../../store/signals';
import { useConfig, useUnit } from '../../store/topics';
import { Drum } from './Drum';
import { moved } from './geometry';
import { AIRSPEED_WIDTH } from './layout';
import { Tape, type TapeScale } from './Tape';
import { useSmoothed } from './useSmoothed';

const KNOTS_IN_VIEW = 60;
const TAXI_KT = 20;
const OFF_THE_TAPE_KT = 1100;

const V_SPEEDS = [
  ['rotateKt', 'R'],
  ['bestAngleKt', 'X'],
  ['bestRateKt', 'Y'],
  ['bestGlideKt', 'G'],
  ['manoeuvringKt', 'A'],
] as const;

/** The bands and V-speed marks, which are laid out in knots whatever unit the tape is numbered in. */
function Speeds({ perKnot }: { readonly perKnot: number }): ReactElement {
  const { speeds } = useConfig().flight;
  const group = useRef<SVGGElement>(null);
  useSmoothed(['flight.ias'], (ias) =>
    setAttribute(group.current, 'transform', moved(0, (Math.max(0, ias ?? 0) / KNOT) * perKnot)),
  );

  const bands = [
    {
      name: 'normal',
      from: speeds.stallKt,
      to: speeds.maxCruiseKt ?? speeds.neverExceedKt,
      x: -10,
      width: 10,
    },
    { name: 'caution', from: speeds.maxCruiseKt, to: speeds.neverExceedKt, x: -10, width: 10 },
    { name: 'warning', from: speeds.neverExceedKt, to: OFF_THE_TAPE_KT, x: -16, width: 16 },
    { name: 'warning stall', from: TAXI_KT, to: speeds.stallFlapsKt, x: -10, width: 10 },
    { name: 'flaps', from: speeds.stallFlapsKt, to: speeds.maxFlapsKt, x: -16, width: 6 },
  ];
  return (
    <g ref={group}>
      {bands.map(
        ({ name, from, to, x, width }) =>
          from !== undefined &&
          to !== undefined && (
            <rect
              key={name}
              className={`band ${name}`}
              x={x}
              width={width}
              y={-to * perKnot}
              height={Math.max(0, to - from) * perKnot}
            />
          ),
      )}
      {V_SPEEDS.map(
        ([key, letter]) =>
          speeds[key] !== undefined && (
            <g key={key} className="pfd-v-speed" transform={moved(-18, -speeds[key] * perKnot)}>
              <path d="M0 0l-8-10h-18v20h18z" />
              <text x={-15} y={6}>
                {letter}
              </text>
            </g>
          ),
      )}
    </g>
  );
}

export function AirspeedTape({ height }: { readonly height: number }): ReactElement {
  const { factor, symbol } = useUnit('speed');
  const { neverExceedKt = Infinity } = useConfig().flight.speeds;
  const tape = useRef<SVGGElement>(null);
  useDraw(['flight.ias'], ({ value }) =>
    setAttribute(tape.current, 'data-overspeed', String((value ?? 0) > neverExceedKt * KNOT)),
  );

  const perKnot = height / KNOTS_IN_VIEW;
  const labelEvery = symbol === 'km/h' ? 20 : 10;
  const scale: TapeScale = {
    signal: 'flight.ias',
    side: -1,
    width: AIRSPEED_WIDTH,
    height,
    factor,
    spacing: perKnot / (KNOT * factor),
    labelEvery,
    tickEvery: labelEvery / 2,
    least: 0,
  };
  return (
    <g ref={tape} data-part="airspeed">
      <Tape scale={scale}>
        <Speeds perKnot={perKnot} />
      </Tape>
      <Drum scale={scale} step={1} right={-34} outline="M-14 0l-14-10V-29H-55V-18H-104V18H-55V29H-28V10Z" />
    </g>
  );
}
