import { useEffect, useState, type ReactElement } from 'react';
import {
  closeReplay,
  replayNoticeTopic,
  SPEEDS,
  steerReplay,
  timelineTopic,
  type Playback,
  type Transport,
} from '#shared/ipc/replay';
import { Dialog } from '../controls/Dialog';
import { useKey } from '../controls/keys';
import { act } from '../store/connection';
import { showNotice } from '../store/notice';
import { useTopic, useViewOnly } from '../store/topics';
import { IconButton } from './IconButton';
import { usePlayback } from './playback';
import { elapsed } from './time';
import { Timeline } from './Timeline';
import './replay.css';

/** A step is what would play in this long. */
const STEP_MS = 1000;

const steer = (transport: Transport): void => act(steerReplay, transport);

export function ReplayBar(): ReactElement | null {
  const playback = usePlayback(100);
  const notice = useTopic(replayNoticeTopic);
  const whyClosed = playback ? null : notice;
  useEffect(() => {
    if (whyClosed) showNotice(whyClosed);
  }, [whyClosed]);
  return playback ? <Controls playback={playback} notice={notice} /> : null;
}

function Controls({ playback, notice }: { playback: Playback; notice: string | null }): ReactElement {
  const { state, speed } = playback;
  const [menuOpen, setMenuOpen] = useState(false);
  const playing = state === 'playing';
  const toggle = (): void => steer({ playing: !playing });
  const stepBack = (): void => steer({ stepMs: -STEP_MS * speed });
  const stepOn = (): void => steer({ stepMs: STEP_MS * speed });
  useKey('p', toggle);
  useKey(',', stepBack);
  useKey('.', stepOn);

  return (
    <fieldset className="replay-bar" aria-label="Replay" disabled={useViewOnly()}>
      <IconButton icon="stepBack" label="Step back" onClick={stepBack} />
      <IconButton icon={playing ? 'pause' : 'play'} label={playing ? 'Pause' : 'Play'} onClick={toggle} />
      <IconButton icon="stepOn" label="Step forward" onClick={stepOn} />
      <button className="replay-speed" aria-label="Speed and events" onClick={() => setMenuOpen(!menuOpen)}>
        {speed}×
      </button>
      <Timeline playback={playback} notice={notice} />
      <button aria-label="Close replay" onClick={() => act(closeReplay, {})}>
        Close
      </button>
      {menuOpen && <ReplayMenu playback={playback} onClose={() => setMenuOpen(false)} />}
    </fieldset>
  );
}

function ReplayMenu({ playback, onClose }: { playback: Playback; onClose: () => void }): ReactElement {
  const moments = useTopic(timelineTopic);
  const choose = (transport: Transport): void => {
    steer(transport);
    onClose();
  };
  return (
    <Dialog title={playback.name} onClose={onClose}>
      {playback.note && <p>{playback.note}.</p>}
      <div className="button-row replay-speeds">
        {SPEEDS.map((speed) => (
          <button key={speed} aria-pressed={speed === playback.speed} onClick={() => choose({ speed })}>
            {speed}×
          </button>
        ))}
      </div>
      {moments.map(({ t, text, kind }, index) => (
        <button key={index} className="replay-moment" data-kind={kind} onClick={() => choose({ seekTo: t })}>
          <time>{elapsed(t)}</time>
          <span>{text}</span>
          <span className="label">{kind}</span>
        </button>
      ))}
    </Dialog>
  );
}
