import { memo, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { steerReplay, timelineTopic, type Playback } from '#shared/ipc/replay';
import { send } from '../store/connection';
import { useTopic } from '../store/topics';
import { elapsed, elapsedInTenths, utcTime } from './time';

const KEY_STEPS = 100;
const STATE_WORDS = { playing: '', paused: ' paused', ended: ' end' };

/** Where the replay is, with its alerts and marks. Dragging it seeks. */
export function Timeline({ playback, notice }: { playback: Playback; notice: string | null }): ReactElement {
  const { name, start, end, t, state, epochOffsetMs, progress, note } = playback;
  const [sought, seek] = useSeek();
  const position = sought ?? t;
  const moveByKey = (event: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (direction === undefined) return;
    event.preventDefault();
    seek(position + (direction * (end - start)) / KEY_STEPS);
  };
  const caption = progress === null ? (note ?? name) : `Reading ${Math.floor(progress * 100)} %`;

  return (
    <div className="timeline">
      <div className="timeline-words">
        <span className="timeline-time">
          {elapsedInTenths(t)} / {elapsed(end)}
          {STATE_WORDS[state]}
        </span>
        <span className={notice ? 'timeline-live' : 'unit'} data-moving>
          {notice ?? caption}
        </span>
        {epochOffsetMs !== null && <time>{utcTime(epochOffsetMs + t)}</time>}
      </div>
      <Moments start={start} end={end} />
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={elapsed(position)}
        min={start}
        max={end}
        step="any"
        value={position}
        onChange={({ target }) => seek(target.valueAsNumber)}
        onKeyDown={moveByKey}
      />
    </div>
  );
}

const Moments = memo(function Moments({ start, end }: { start: number; end: number }): ReactElement {
  return (
    <div className="timeline-track">
      {useTopic(timelineTopic).map(({ t, kind }, index) => (
        <i key={index} data-kind={kind} style={{ left: `${(100 * (t - start)) / (end - start)}%` }} />
      ))}
    </div>
  );
});

/** A drag asks for more seeks than can be made, so one is under way at a time, and the latest wins. */
function useSeek(): [sought: number | undefined, seek: (t: number) => void] {
  const [sought, setSought] = useState<number>();
  const wanted = useRef<number>(undefined);
  const seek = async (t: number): Promise<void> => {
    const underWay = wanted.current !== undefined;
    setSought((wanted.current = t));
    if (underWay) return;
    for (let sent: number | undefined; sent !== wanted.current;) {
      await send(steerReplay, { seekTo: (sent = wanted.current) });
    }
    setSought((wanted.current = undefined));
  };
  return [sought, (t) => void seek(t)];
}
