import type { ReactElement, ReactNode } from 'react';
import type { FlightSignal } from '#shared/monitor/flight/signals';
import { hasValue } from '#shared/signals/reading';
import { useFromReadings } from '../../store/signals';
import { useIsFitted } from './fitted';
import type { Box } from './layout';

export function useHasValue(signal: string): boolean {
  return useFromReadings((get) => hasValue(get(signal)));
}

export function Cross({ x, y, width, height }: Box): ReactElement {
  return <path className="pfd-cross" d={`M${x} ${y}l${width} ${height}m0 ${-height}l${-width} ${height}`} />;
}

/** These have no number on a healthy aircraft that is at rest, or has only just been switched on. */
const NOT_ALWAYS_DUE: readonly FlightSignal[] = ['flight.track', 'flight.verticalSpeed'];

interface FlaggedProps {
  readonly signal: FlightSignal;
  readonly box: Box;
  /** What has failed, written across the middle of the red X. */
  readonly label?: string;
  readonly children: ReactNode;
}

/** An instrument while its signal has a number. Without one it is taken off the screen, and a red X takes its place if it has failed. */
export function Flagged({ signal, box, label, children }: FlaggedProps): ReactNode {
  const isValid = useHasValue(signal);
  const isFitted = useIsFitted()(signal);
  const isDue = useFromReadings(
    (get) => !NOT_ALWAYS_DUE.includes(signal) || get(signal).status !== 'unavailable',
  );
  if (isValid) return children;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  if (!isFitted || !isDue)
    return (
      <text className="pfd-absent" data-absent={signal} x={x} y={y + 6}>
        {isFitted || !label ? '---' : `NO ${label}`}
      </text>
    );
  const width = (label?.length ?? 0) * 15 + 12;
  return (
    <g className="pfd-flag" data-flag={signal}>
      <rect {...box} />
      <Cross {...box} />
      {label && <rect x={x - width / 2} y={y - 16} width={width} height={32} />}
      {label && (
        <text x={x} y={y + 7}>
          {label}
        </text>
      )}
    </g>
  );
}
