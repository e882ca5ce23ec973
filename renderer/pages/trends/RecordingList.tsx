import { useRef, useState, type ReactElement } from 'react';
import { MAX_COMPARED_RUNS } from '#shared/ipc/comparison';
import { recorderTopic } from '#shared/ipc/recorder';
import { askRecordings, askSummary, type ListedRecording } from '#shared/ipc/recordings';
import { IconButton } from '../../replay/IconButton';
import { replayFile } from '../../replay/open-file';
import { elapsed, utcDate } from '../../replay/time';
import { useTopic, useViewOnly } from '../../store/topics';
import { ComparedRuns } from './ComparedRuns';
import { RecordingDialog } from './RecordingDialog';
import { Alerts, Maxima } from './Summary';
import { useLatestResult } from './useLatestResult';
import { useSize } from '../../controls/useSize';

/** As in the CSS. The list turns pages and does not scroll, so only the recordings in view are opened. */
const ROW_HEIGHT_EM = 4.4;

const megabytes = (count: number): string =>
  count >= 1000 ? `${(count / 1000).toFixed(1)} GB` : `${count.toFixed(count < 10 ? 1 : 0)} MB`;

export function RecordingList({ onClose }: { onClose: () => void }): ReactElement {
  const [compared, setCompared] = useState<string[]>();
  return compared ? (
    <ComparedRuns recordings={compared} onClose={() => setCompared(undefined)} />
  ) : (
    <List onClose={onClose} onCompare={setCompared} />
  );
}

function List({
  onClose,
  onCompare,
}: {
  onClose: () => void;
  onCompare: (names: string[]) => void;
}): ReactElement {
  /** The recordings to compare, while they are being chosen. */
  const [picked, setPicked] = useState<string[]>();
  const { name: beingWritten, freeMb } = useTopic(recorderTopic);
  const answer = useLatestResult(askRecordings, {}, { subject: beingWritten ?? '' });
  const [rows, size] = useSize();
  const [page, setPage] = useState(0);
  const [chosen, setChosen] = useState<string>();
  const chooser = useRef<HTMLInputElement>(null);
  const viewOnly = useViewOnly();

  const { recordings = [], folder = '' } = answer?.ok ? answer.value : {};
  const perPage = size ? Math.max(1, Math.floor(size.height / (ROW_HEIGHT_EM * size.em))) : 1;
  const pages = Math.max(1, Math.ceil(recordings.length / perPage));
  const first = Math.min(page, pages - 1) * perPage;
  const touch = (name: string): void => {
    if (!picked) setChosen(name);
    else if (picked.includes(name)) setPicked(picked.filter((other) => other !== name));
    else if (picked.length < MAX_COMPARED_RUNS) setPicked([...picked, name]);
  };

  return (
    <div className="trends">
      <div className="trend-tools">
        <button onClick={onClose}>Back</button>
        <button disabled={viewOnly} onClick={() => chooser.current?.click()}>
          Open a file
        </button>
        <button
          disabled={viewOnly}
          aria-pressed={!!picked}
          onClick={() => setPicked(picked ? undefined : [])}
        >
          Compare
        </button>
        {picked && (
          <button disabled={picked.length === 0} onClick={() => onCompare(picked)}>
            Overlay
          </button>
        )}
        <input
          ref={chooser}
          type="file"
          hidden
          onChange={({ target }) => {
            const file = target.files?.[0];
            if (!file) return;
            void replayFile(file);
            onClose();
          }}
        />
        <span className="trend-title unit" data-moving>
          {!picked && freeMb !== null && `${megabytes(freeMb)} free in `}
          {answer?.ok === false ? answer.reason : picked ? `Choose 1 to ${MAX_COMPARED_RUNS}` : folder}
        </span>
        <IconButton icon="earlier" label="Newer" disabled={page <= 0} onClick={() => setPage(page - 1)} />
        <span>
          {first / perPage + 1} / {pages}
        </span>
        <IconButton
          icon="later"
          label="Older"
          disabled={page >= pages - 1}
          onClick={() => setPage(page + 1)}
        />
      </div>
      <div ref={rows} className="recording-rows">
        {answer?.ok && recordings.length === 0 && (
          <p className="trend-message">There are no recordings yet.</p>
        )}
        {recordings.slice(first, first + perPage).map((recording) => (
          <Row
            key={recording.name}
            {...recording}
            growing={recording.name === beingWritten}
            place={picked?.indexOf(recording.name)}
            onClick={() => touch(recording.name)}
          />
        ))}
      </div>
      {chosen !== undefined && (
        <RecordingDialog name={chosen} onClose={() => setChosen(undefined)} onShown={onClose} />
      )}
    </div>
  );
}

function Row({
  name,
  bytes,
  growing,
  place,
  onClick,
}: ListedRecording & { growing: boolean; place: number | undefined; onClick: () => void }): ReactElement {
  const answer = useLatestResult(askSummary, { name });
  const summary = answer?.ok ? answer.value : undefined;
  const startEpochMs = summary?.startEpochMs ?? null;
  return (
    <button
      className="recording-row"
      aria-pressed={place === undefined ? undefined : place >= 0}
      onClick={onClick}
      data-moving
    >
      <span>
        {place !== undefined && place >= 0 && <b>File {place + 1}</b>}
        {startEpochMs !== null && <b>{utcDate(startEpochMs)}</b>}
        {summary && <span>{elapsed(summary.durationMs)}</span>}
        {summary?.simulated && <span className="mode">SIMULATION</span>}
        {growing && <span className="label">Recording now</span>}
        <span className="unit">{megabytes(bytes / 1e6)}</span>
        <span className="unit">{name}</span>
      </span>
      <span>{summary ? <Maxima {...summary} /> : answer?.ok === false && answer.reason}</span>
      <span>{summary && <Alerts {...summary} />}</span>
    </button>
  );
}
