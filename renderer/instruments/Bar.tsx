import { useRef, type ReactElement } from 'react';
import { useDraw } from '../store/signals';
import { setAttribute } from './dom';
import { Readout, type ReadoutProps } from './Readout';
import { fractionOf, type Scale } from './scale';

export interface BarProps extends ReadoutProps {
  readonly scale: Scale;
}

/** A horizontal gauge under its readout. It is as wide as its box, and its height follows the font size. */
export function Bar(props: BarProps): ReactElement {
  const { signal, scale } = props;
  const pointer = useRef<SVGSVGElement>(null);
  const percent = (value: number): number => fractionOf(value, scale) * 100;

  useDraw([signal], ({ value }) => {
    setAttribute(pointer.current, 'visibility', value === null ? 'hidden' : 'visible');
    if (value !== null) setAttribute(pointer.current, 'x', `${Math.round(percent(value) * 4) / 4}%`);
  });

  return (
    <div className="bar">
      <Readout {...props} />
      <svg className="bar-scale" aria-hidden>
        <rect className="track" y="55%" width="100%" height="45%" />
        {scale.bands?.map(({ from, to, level }) => (
          <rect
            key={`${level} ${from}`}
            className={`band ${level}`}
            x={`${percent(from)}%`}
            y={level === 'warning' ? '30%' : '55%'}
            width={`${Math.max(0, percent(to) - percent(from))}%`}
            height={level === 'warning' ? '70%' : '45%'}
          />
        ))}
        <svg
          ref={pointer}
          className="bar-pointer"
          width="1em"
          height="100%"
          viewBox="0 0 10 10"
          preserveAspectRatio="xMinYMid"
        >
          <path className="needle" d="M-6 -1H6L0 10Z" />
        </svg>
      </svg>
    </div>
  );
}
