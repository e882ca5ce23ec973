import { memo, useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import type { Moment } from '#shared/ipc/replay';
import type { Outline } from '#shared/ipc/trends';
import { usePlayback } from '../../replay/playback';
import { elapsedInTenths } from '../../replay/time';
import { placeLabels } from './moment-labels';
import { useSize, type Size } from '../../controls/useSize';
import { useView, zoomBy, zoomTo, type TimeWindow } from './view';

/** A shorter drag is a tap, as a share of the width. */
const SHORTEST_DRAG = 0.03;
const KEY_STEPS = 100;
const WHEEL_ZOOM = 1.4;

interface OverlayProps extends TimeWindow {
  readonly run: Outline;
  readonly showsReplay: boolean;
}

const leftOf = (t: number, { from, to }: TimeWindow): string => `${(100 * (t - from)) / (to - from)}%`;

/** What crosses every plot: alerts, marks and the cursor. A tap sets the cursor, and a drag zooms. */
export function Overlay({ from, to, run, showsReplay }: OverlayProps): ReactElement {
  const window = { from, to };
  const cursor = useView((view) => view.cursor);
  const [element, size] = useSize();
  const [dragFrom, setDragFrom] = useState<number>();
  const moveCursor = (t: number): void => useView.setState({ cursor: Math.min(Math.max(t, from), to) });
  const timeAt = ({ nativeEvent, currentTarget }: PointerEvent): number =>
    from + Math.min(Math.max(nativeEvent.offsetX / currentTarget.clientWidth, 0), 1) * (to - from);
  const drag =
    dragFrom !== undefined && cursor !== null && Math.abs(cursor - dragFrom) > SHORTEST_DRAG * (to - from)
      ? { from: Math.min(cursor, dragFrom), to: Math.max(cursor, dragFrom) }
      : undefined;

  const moveByKey = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' || event.key === 'Escape') {
      return useView.setState({ cursor: cursor === null && event.key === 'Enter' ? (from + to) / 2 : null });
    }
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (direction === undefined || cursor === null) return;
    event.preventDefault();
    moveCursor(cursor + (direction * (to - from)) / KEY_STEPS);
  };

  return (
    <div
      ref={element}
      className="trend-overlay"
      role="slider"
      aria-label="Cursor"
      aria-valuenow={cursor ?? undefined}
      aria-valuetext={cursor === null ? 'none' : elapsedInTenths(cursor)}
      tabIndex={0}
      onKeyDown={moveByKey}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDragFrom(timeAt(event));
        moveCursor(timeAt(event));
      }}
      onPointerMove={(event) => dragFrom !== undefined && moveCursor(timeAt(event))}
      onPointerUp={() => {
        if (!drag) return;
        zoomTo(drag, run);
        useView.setState({ cursor: null });
      }}
      onLostPointerCapture={() => setDragFrom(undefined)}
      onWheel={({ deltaY }) => zoomBy(WHEEL_ZOOM ** Math.sign(deltaY), window, run)}
    >
      {size && <Moments moments={run.moments} from={from} to={to} size={size} />}
      {showsReplay && <Playhead from={from} to={to} />}
      {drag && (
        <div
          className="trend-drag"
          style={{ left: leftOf(drag.from, window), right: `calc(100% - ${leftOf(drag.to, window)})` }}
        />
      )}
      {cursor !== null && <div className="trend-cursor" style={{ left: leftOf(cursor, window) }} />}
    </div>
  );
}

interface MomentsProps extends TimeWindow {
  readonly moments: readonly Moment[];
  readonly size: Size;
}

const Moments = memo(function Moments({ moments, size, ...window }: MomentsProps): ReactElement[] {
  const shown = moments.filter(({ t }) => t >= window.from && t <= window.to);
  const labels = placeLabels(shown, window, size.width / size.em);
  return shown.map((moment, index) => {
    const label = labels.get(moment);
    return (
      <div
        key={index}
        className="trend-moment"
        data-kind={moment.kind}
        style={{ left: leftOf(moment.t, window) }}
      >
        {label && (
          <span
            data-moving
            data-late={label.late}
            data-row={label.row}
            style={{ maxWidth: label.widthEm * size.em }}
          >
            {moment.text}
          </span>
        )}
      </div>
    );
  });
});

function Playhead(window: TimeWindow): ReactElement | undefined {
  const playback = usePlayback((window.to - window.from) / 500);
  return playback && <div className="trend-playhead" style={{ left: leftOf(playback.t, window) }} />;
}
