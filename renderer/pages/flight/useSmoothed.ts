import { useEffectEvent, useLayoutEffect, useRef } from 'react';
import type { FlightSignal } from '#shared/monitor/flight/signals';
import { offFrames, onFrames, type FrameTask } from '../../store/frames';
import { watchSignals } from '../../store/signals';
import { Smoother, type Motion } from './smoother';

const STEADY: Motion = { usualPeriodMs: 200 };
const ATTITUDE: Motion = { usualPeriodMs: 40, prompt: true };
const BEARING: Motion = { ...STEADY, circular: true };
const MOTIONS: Partial<Record<FlightSignal, Motion>> = {
  'flight.pitch': ATTITUDE,
  'flight.roll': { ...ATTITUDE, circular: true },
  'flight.heading': BEARING,
  'flight.headingBug': BEARING,
  'flight.track': BEARING,
  'flight.drift': BEARING,
  'flight.windDirection': BEARING,
};

type Values<Signals extends readonly FlightSignal[]> = { [Index in keyof Signals]: number | null };

/** Like `useDraw`, for what moves: `draw` gets smoothed values in every frame until they settle, and `null` at once for one that is lost. */
export function useSmoothed<const Signals extends readonly FlightSignal[]>(
  signals: Signals,
  draw: (...values: Values<Signals>) => void,
): void {
  const names = signals.join(' ');
  const smoothers = useRef<Smoother[]>([]);
  const drawLatest = useEffectEvent(() =>
    draw(...(smoothers.current.map(({ value }) => value) as Values<Signals>)),
  );

  useLayoutEffect(() => {
    const watched = names.split(' ') as FlightSignal[];
    const own = watched.map((signal) => new Smoother(MOTIONS[signal] ?? STEADY));
    smoothers.current = own;
    const animation: FrameTask = (elapsedMs) => {
      for (const smoother of own) smoother.advance(elapsedMs);
      drawLatest();
      return own.some(({ moving }) => moving);
    };
    const unwatch = watchSignals(watched, (...readings) => {
      const before = own.map(({ value }) => value);
      const now = performance.now();
      own.forEach((smoother, index) => smoother.aim(readings[index]?.value ?? null, now));
      if (own.some(({ value }, index) => value !== before[index])) drawLatest();
      if (own.some(({ moving }) => moving)) onFrames('move', animation);
    });
    return () => {
      unwatch();
      offFrames('move', animation);
    };
  }, [names]);
  useLayoutEffect(() => drawLatest());
}
