import { useEffect, useRef, type ReactElement } from 'react';
import { addMark, recorderTopic } from '#shared/ipc/recorder';
import { useKey } from '../controls/keys';
import { act } from '../store/connection';
import { showNotice } from '../store/notice';
import { useTelemetry } from '../store/store';
import { useTopic, useViewOnly } from '../store/topics';
import './replay.css';

/** Says whether the run is being recorded, and marks this moment in it. */
export function MarkButton(): ReactElement | null {
  const { state, marks } = useTopic(recorderTopic);
  const connected = useTelemetry((telemetry) => telemetry.connected);
  const viewOnly = useViewOnly();
  const shown = connected && state !== 'off';
  const mark = (): void => {
    if (shown && !viewOnly) act(addMark, {});
  };
  useKey('m', ({ repeat }) => repeat || mark());

  const marksSeen = useRef<number>(undefined);
  useEffect(() => {
    if (marks === (marksSeen.current ?? NaN) + 1) showNotice(`Mark ${marks}`);
    marksSeen.current = shown ? marks : undefined;
  }, [marks, shown]);

  if (!shown) return null;
  return (
    <button
      className="status-item mark-button"
      aria-label="Mark this moment"
      disabled={viewOnly}
      onClick={mark}
    >
      <span className="recorder-state" data-state={state}>
        {state === 'recording' ? 'Rec' : 'No rec'}
      </span>
      Mark
    </button>
  );
}
