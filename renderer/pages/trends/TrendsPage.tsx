import { useEffect, useState, type ReactElement } from 'react';
import { BUILT_IN_CATALOGUE, catalogueOf } from '#shared/config/catalogue';
import { topicIn } from '#shared/contract/topic';
import { playbackTopic, replayRecording, steerReplay } from '#shared/ipc/replay';
import { askOutline, type Outline } from '#shared/ipc/trends';
import { useKey } from '../../controls/keys';
import { IconButton } from '../../replay/IconButton';
import { act } from '../../store/connection';
import { useTelemetry } from '../../store/store';
import { useViewOnly } from '../../store/topics';
import { Charts, type TrendSource } from './Charts';
import { RecordingList } from './RecordingList';
import { setsOf, type SignalSet } from './sets';
import { SignalPicker } from './SignalPicker';
import { useLatestResult } from './useLatestResult';
import { panBy, useView, viewRecording, windowOf, zoomBy, type TimeWindow } from './view';
import './trends.css';

let lastReplayed: string | undefined;

export default function TrendsPage(): ReactElement {
  const recording = useView((view) => view.recording);
  const replayed = useTelemetry(({ topics }) => topicIn(topics, playbackTopic)?.name);
  const [listOpen, setListOpen] = useState(false);
  // A replay that opens or closes puts another run on the screen, and the trends follow.
  useEffect(() => {
    if (replayed !== lastReplayed) viewRecording(null);
    lastReplayed = replayed;
  }, [replayed]);

  if (listOpen) return <RecordingList onClose={() => setListOpen(false)} />;
  const source = recording !== null ? 'recording' : replayed === undefined ? 'live' : 'replay';
  const title = recording ?? replayed ?? 'This run';
  return (
    <Trends key={`${source} ${title}`} source={source} title={title} openList={() => setListOpen(true)} />
  );
}

interface TrendsProps {
  readonly source: TrendSource;
  readonly title: string;
  readonly openList: () => void;
}

function Trends({ source, title, openList }: TrendsProps): ReactElement {
  const { recording, choice, zoom } = useView();
  const [pickerOpen, setPickerOpen] = useState(false);
  const [whole, setWhole] = useState(false);
  const answer = useLatestResult(askOutline, { recording }, { repeat: !whole });
  const run = answer?.ok ? answer.value : undefined;
  if (!whole && source !== 'live' && run?.progress === null) setWhole(true);

  const sets = setsOf(run?.signals ?? []);
  const picked: SignalSet | undefined =
    typeof choice === 'object' ? { name: 'Signals', signals: choice } : undefined;
  const current = picked ??
    sets.find(({ name }) => name === choice) ??
    sets[0] ?? { name: 'Signals', signals: [] };
  const window = run && windowOf(zoom, run, source === 'live');
  const progress = run?.progress ?? null;

  return (
    <div className="trends">
      <div className="trend-tools">
        <button onClick={openList}>Recordings</button>
        <button
          className="trend-set"
          aria-label={`Signals: ${current.name}`}
          onClick={() => setPickerOpen(true)}
        >
          {current.name}
        </button>
        <span className="trend-title unit" data-moving>
          {progress === null ? title : `Reading ${Math.floor(progress * 100)} %`}
        </span>
        {run && window && <TimeTools source={source} run={run} window={window} />}
      </div>
      {run && window && current.signals.length > 0 ? (
        <Charts source={source} run={run} signals={current.signals} window={window} />
      ) : (
        <p className="trend-message">
          {answer?.ok === false && answer.reason}
          {run &&
            (run.signals.length > 0 ? 'Choose some signals to plot.' : 'No signal has had a value yet.')}
        </p>
      )}
      {pickerOpen && (
        <SignalPicker
          catalogue={run ? catalogueOf(run.config) : BUILT_IN_CATALOGUE}
          available={run?.signals ?? []}
          sets={sets}
          current={current}
          onClose={() => setPickerOpen(false)}
        />
      )}
    </div>
  );
}

function TimeTools({
  source,
  run,
  window,
}: {
  source: TrendSource;
  run: Outline;
  window: TimeWindow;
}): ReactElement {
  const { recording, cursor } = useView();
  const viewOnly = useViewOnly();
  const zoomIn = (): void => zoomBy(0.5, window, run);
  const zoomOut = (): void => zoomBy(2, window, run);
  useKey('+', zoomIn);
  useKey('-', zoomOut);
  const replayFrom = (t: number): void =>
    recording === null ? act(steerReplay, { seekTo: t }) : act(replayRecording, { name: recording, t });

  return (
    <>
      {source !== 'live' && cursor !== null && !viewOnly && (
        <button onClick={() => replayFrom(cursor)}>Replay here</button>
      )}
      <IconButton icon="earlier" label="Earlier" onClick={() => panBy(-0.5, window, run)} />
      <IconButton icon="later" label="Later" onClick={() => panBy(0.5, window, run)} />
      <IconButton icon="minus" label="Zoom out" onClick={zoomOut} />
      <IconButton icon="plus" label="Zoom in" onClick={zoomIn} />
      <button onClick={() => useView.setState({ zoom: { span: Infinity }, cursor: null })}>All</button>
      {source !== 'replay' && <button onClick={() => viewRecording(null)}>Now</button>}
    </>
  );
}
