import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { topicIn } from '#shared/contract/topic';
import { playbackTopic } from '#shared/ipc/replay';
import { formatNumber, toUnit } from '#shared/signals/units';
import type { BarProps } from '../../instruments/Bar';
import { useSignalUnit } from '../../instruments/digits';
import { setAttribute } from '../../instruments/dom';
import { Readout } from '../../instruments/Readout';
import { fractionOf } from '../../instruments/scale';
import { useDraw } from '../../store/signals';
import { readingOf, useTelemetry } from '../../store/store';
import { COLUMNS, Trace } from './trace';

const REDRAW_MS = 200;
const LONGEST_STEP_MS = 1000;
const HEIGHT = 1000;

/** A readout over its recent past. It needs a new key for another signal, span or source of data. */
export function Strip({ seconds, ...readout }: BarProps & { readonly seconds: number }): ReactElement {
  const { signal, scale } = readout;
  const unit = useSignalUnit(readout);
  const line = useRef<SVGPathElement>(null);
  const [trace] = useState(() => new Trace(seconds * 1000));
  const yOf = (value: number): number => Math.round((1 - fractionOf(value, scale)) * HEIGHT);
  const numeral = (value: number): string => String(Number(formatNumber(toUnit(value, unit), unit.step)));

  const sample = (): void => {
    const playback = topicIn(useTelemetry.getState().topics, playbackTopic);
    const longestStepMs = LONGEST_STEP_MS * Math.max(1, playback?.speed ?? 1);
    trace.add(playback?.t ?? performance.now(), readingOf(signal).value, longestStepMs);
  };
  useDraw([signal], sample);
  const redraw = useEffectEvent(() => {
    sample();
    setAttribute(line.current, 'd', trace.path(yOf));
  });
  useEffect(() => {
    const timer = setInterval(() => redraw(), REDRAW_MS);
    return () => clearInterval(timer);
  }, []);

  return (
    <div className="custom-strip">
      <Readout {...readout} />
      <div className="custom-axis unit">
        <span>{numeral(scale.max)}</span>
        <span>{numeral(scale.min)}</span>
      </div>
      <svg viewBox={`0 0 ${COLUMNS} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden>
        {scale.bands?.map(({ from, to, level }) => (
          <rect
            key={`${level} ${from}`}
            className={`band ${level}`}
            y={yOf(to)}
            width={COLUMNS}
            height={Math.max(0, yOf(from) - yOf(to))}
          />
        ))}
        <path ref={line} className="custom-trace" />
      </svg>
      <span className="custom-span unit">last {seconds} s</span>
    </div>
  );
}
