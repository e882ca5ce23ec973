import { useRef, type ReactElement } from 'react';
import type { CylinderGauge } from '#shared/monitor/engine/gauges';
import type { PistonSpec } from '#shared/monitor/engine/messages';
import { setAttribute } from '../../instruments/dom';
import { Digits, Readout } from '../../instruments/Readout';
import { fractionOf, levelOf, type Scale } from '../../instruments/scale';
import { useDraw } from '../../store/signals';
import { useGauges } from './gauge';

const fromTop = (value: number, scale: Scale): string =>
  `${Math.round((1 - fractionOf(value, scale)) * 200) / 2}%`;

interface ColumnProps {
  /** The start of the names of its set's signals, such as `engine1.egt`. */
  readonly set: string;
  readonly cylinder: number;
  readonly scale: Scale;
}

function Column({ set, cylinder, scale }: ColumnProps): ReactElement {
  const signal = `${set}${cylinder}`;
  const column = useRef<HTMLDivElement>(null);
  const level = useRef<SVGRectElement>(null);
  const limit = scale.bands?.find((band) => band.level === 'warning')?.from;

  useDraw([signal, `${set}Peak`, `${set}Split`], ({ value }, peak, split) => {
    const hottest = value === peak.value && (split.value ?? 0) >= 1;
    setAttribute(column.current, 'data-hottest', String(hottest));
    setAttribute(level.current, 'y', value === null ? '110%' : fromTop(value, scale));
    setAttribute(level.current, 'class', `band ${value === null ? 'normal' : levelOf(value, scale)}`);
  });

  return (
    <div ref={column} className="engine-cylinder" data-fit>
      <div className="engine-column">
        <svg aria-hidden>
          <rect ref={level} width="100%" height="100%" />
          {limit !== undefined && (
            <rect className="band warning" y={fromTop(limit, scale)} width="100%" height="3" />
          )}
        </svg>
      </div>
      <Digits signal={signal} scale={scale} />
      <span className="label">{cylinder}</span>
    </div>
  );
}

/** A column for each cylinder, with the hottest marked. */
export function Cylinders({
  spec,
  name,
}: {
  readonly spec: PistonSpec;
  readonly name: CylinderGauge;
}): ReactElement {
  const peak = useGauges()(spec, name);
  const prefix = `engine${spec.engine}.${name}`;
  const probes = spec.probes[name];
  return (
    <div className="engine-cylinders">
      <div className="engine-summary" data-fit>
        <Readout {...peak} label={`${peak.label} peak`} />
        {probes.length > 1 && <Readout signal={`${prefix}Split`} label="Split" width={3} />}
      </div>
      <div className="engine-columns">
        {probes.map((cylinder) => (
          <Column key={cylinder} set={prefix} cylinder={cylinder} scale={peak.scale} />
        ))}
      </div>
    </div>
  );
}
