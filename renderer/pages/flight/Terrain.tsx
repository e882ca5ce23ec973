import { useRef, type ReactElement } from 'react';
import { formatNumber, KNOT, toUnit } from '#shared/signals/units';
import { setAttribute } from '../../instruments/dom';
import { Readout } from '../../instruments/Readout';
import { useEngineFailed } from '../../store/engine-failure';
import { useFromReadings } from '../../store/signals';
import { useConfig, useUnit } from '../../store/topics';
import { clamp, moved } from './geometry';
import { useSmoothed } from './useSmoothed';
import './terrain.css';

const HALF_FLAG = 19;

/** It is left out where no terrain is installed. */
export function HeightAboveGround(): ReactElement | null {
  if (useFromReadings((get) => get('terrain.height').status === 'unavailable')) return null;
  return (
    <div className="pfd-box pfd-height">
      <Readout label="AGL" signal="terrain.height" width={5} step={10} />
    </div>
  );
}

/** A flag beside the airspeed tape after an engine failure. It parks at the tape's end, and so gives its own figure. */
export function BestGlideMark({
  perKnot,
  height,
}: {
  readonly perKnot: number;
  readonly height: number;
}): ReactElement | null {
  const { bestGlideKt } = useConfig().flight.speeds;
  const unit = useUnit('speed');
  const flag = useRef<SVGGElement>(null);
  useSmoothed(['flight.ias'], (ias) => {
    const below = (ias ?? 0) / KNOT - (bestGlideKt ?? 0);
    setAttribute(flag.current, 'visibility', ias === null ? 'hidden' : 'visible');
    setAttribute(flag.current, 'transform', moved(0, clamp(below * perKnot, height / 2 - HALF_FLAG)));
  });
  const isShown = useEngineFailed() && bestGlideKt !== undefined;
  return (
    <g ref={flag} className="pfd-best-glide" display={isShown ? 'inline' : 'none'}>
      <path d={`M0 0l10-${HALF_FLAG}h53v${2 * HALF_FLAG}h-53z`} />
      <text x={35} y={-2}>
        GLIDE
      </text>
      <text x={35} y={14}>
        {formatNumber(toUnit((bestGlideKt ?? 0) * KNOT, unit), 1)}
      </text>
    </g>
  );
}
