import { useRef, type ReactElement } from 'react';
import { flightLimits } from '#shared/monitor/flight/limits';
import type { Limit } from '#shared/monitor/alerts/limit';
import { KNOT } from '#shared/signals/units';
import { setAttribute } from '../../instruments/dom';
import { useIsPassed } from '../../store/limits';
import { useConfig, useUnit } from '../../store/topics';
import { Drum } from './Drum';
import { useSpeedSignal } from './fitted';
import { moved } from './geometry';
import { AIRSPEED_WIDTH } from './layout';
import { Tape, type TapeScale } from './Tape';
import { BestGlideMark } from './Terrain';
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

function useLimit(name: string): Limit | undefined {
  return flightLimits(useConfig().flight).find((limit) => limit.name === name);
}

const knotsOf = (limit: Limit | undefined): number | undefined => limit && limit.value / KNOT;

/** The bands and V-speed marks, which are laid out in knots whatever unit the tape is numbered in. */
function Speeds({ perKnot }: { readonly perKnot: number }): ReactElement {
  const { speeds } = useConfig().flight;
  const vne = knotsOf(useLimit('neverExceed'));
  const vno = knotsOf(useLimit('maxCruise'));
  const vfe = knotsOf(useLimit('maxFlaps'));
  const group = useRef<SVGGElement>(null);
  useSmoothed(['flight.ias'], (ias) =>
    setAttribute(group.current, 'transform', moved(0, (Math.max(0, ias ?? 0) / KNOT) * perKnot)),
  );

  const bands = [
    { name: 'normal', from: speeds.stallKt, to: vno ?? vne, x: -10, width: 10 },
    { name: 'caution', from: vno, to: vne, x: -10, width: 10 },
    { name: 'warning', from: vne, to: OFF_THE_TAPE_KT, x: -16, width: 16 },
    { name: 'warning stall', from: TAXI_KT, to: speeds.stallFlapsKt, x: -10, width: 10 },
    { name: 'flaps', from: speeds.stallFlapsKt, to: vfe, x: -16, width: 6 },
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
  const signal = useSpeedSignal();
  const isOverspeed = useIsPassed(useLimit('neverExceed'));

  const perKnot = height / KNOTS_IN_VIEW;
  const labelEvery = symbol === 'km/h' ? 20 : 10;
  const scale: TapeScale = {
    signal,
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
    <g data-part="airspeed" data-overspeed={isOverspeed}>
      <Tape scale={scale}>{signal === 'flight.ias' && <Speeds perKnot={perKnot} />}</Tape>
      {signal === 'flight.ias' && <BestGlideMark perKnot={perKnot} height={height} />}
      <Drum scale={scale} step={1} right={-34} outline="M-14 0l-14-10V-29H-55V-18H-104V18H-55V29H-28V10Z" />
    </g>
  );
}
