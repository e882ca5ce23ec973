import { useRef, useState, type ReactElement } from 'react';
import { mapDataTopic } from '#shared/ipc/map-data';
import {
  addDriveFile,
  askDriveFiles,
  askRemarks,
  cancelMapJob,
  mapJobsTopic,
  removeMapData,
} from '#shared/ipc/map-data-setup';
import { contentsInWords, type DataSet, detailsInWords, isOld } from '#shared/map/data-set';
import { Dialog } from '../../../controls/Dialog';
import { HoldButton } from '../../../controls/HoldButton';
import { Picker } from '../../../controls/Picker';
import { addMapFile } from '../../../store/add-map-data';
import { useAnswer } from '../../../store/answer';
import { act } from '../../../store/connection';
import { useTopic } from '../../../store/topics';
import { HOLD_TO_REMOVE_MS } from '../form/Draft';
import { Caption, Group, Row } from '../form/Row';
import { WATCH_PERIOD_MS } from '../state/ask';
import { DownloadDialog } from './DownloadDialog';
import './map-data.css';

interface Closable {
  readonly onClose: () => void;
}

function DrivePicker({ onClose }: Closable): ReactElement {
  const { files = [], places } = useAnswer(askDriveFiles, {}, { periodMs: WATCH_PERIOD_MS }) ?? {};
  const options = files.map((path) => ({ value: path, label: path }));
  return (
    <Picker
      title="Add map data"
      options={options}
      onPick={(path) => act(addDriveFile, { path })}
      onClose={onClose}
    >
      <p className="setup-note">Files are looked for on a mounted USB drive, and in {places?.at(-1)}</p>
    </Picker>
  );
}

function RemarksDialog({ name, onClose }: Closable & { name: string }): ReactElement {
  return (
    <Dialog title={name} onClose={onClose}>
      {useAnswer(askRemarks, { name })?.map(({ line, text }, index) => (
        <p key={index} className="setup-note">
          Line {line}: {text}
        </p>
      ))}
    </Dialog>
  );
}

function Remove({ name }: { name: string }): ReactElement {
  return (
    <HoldButton holdMs={HOLD_TO_REMOVE_MS} onHeld={() => act(removeMapData, { name })}>
      Hold to remove
    </HoldButton>
  );
}

function SetRow({ set, nowMs }: { set: DataSet; nowMs: number }): ReactElement {
  const [showsRemarks, setShowsRemarks] = useState(false);
  return (
    <div className="setup-item setup-row map-data-set" role="group" aria-label={set.name}>
      <span className="setup-caption">
        {set.name}: {contentsInWords(set)}
        <small data-trouble={isOld(set, nowMs)}>{detailsInWords(set, nowMs)}</small>
        <small>{set.credit}</small>
      </span>
      {set.remarks.length > 0 && <button onClick={() => setShowsRemarks(true)}>Faults</button>}
      <Remove name={set.name} />
      {showsRemarks && <RemarksDialog name={set.name} onClose={() => setShowsRemarks(false)} />}
    </div>
  );
}

export function MapData(): ReactElement {
  const { sets, unreadable } = useTopic(mapDataTopic);
  const { job, outcomes } = useTopic(mapJobsTopic);
  const [asking, setAsking] = useState<'drive' | 'download'>();
  const [nowMs] = useState(() => Date.now());
  const chooser = useRef<HTMLInputElement>(null);
  const close = (): void => setAsking(undefined);
  const upload = (input: HTMLInputElement): void => {
    for (const file of input.files ?? []) addMapFile(file);
    input.value = '';
  };

  return (
    <>
      <Group note="Terrain (.hgt, GeoTIFF), OurAirports CSV, OpenAir airspace, SeeYou .cup and PMTiles charts. You can also drop files on the window.">
        {/* A kiosk shows no dialog of the system's. */}
        {document.documentElement.dataset.kiosk !== 'true' && (
          <Row label="Add files" onClick={() => chooser.current?.click()} />
        )}
        <Row label="Add from a drive" onClick={() => setAsking('drive')} />
        <Row
          label="Download"
          detail="Terrain and airports, from the internet."
          onClick={() => setAsking('download')}
        />
        {job && (
          <div className="setup-item setup-row" role="status">
            <Caption label={job.text} />
            <progress max={100} value={job.percent} />
            <button onClick={() => act(cancelMapJob, {})}>Cancel</button>
          </div>
        )}
        {outcomes.map(({ text, failed }, index) => (
          <p key={index} className="setup-note map-data-outcome" data-trouble={failed}>
            {text}
          </p>
        ))}
      </Group>
      <Group
        title="Installed"
        note={sets.length > 0 ? undefined : 'Nothing yet. A demo flies over a made-up land.'}
      >
        {unreadable.map(({ name, reason }) => (
          <div key={name} className="setup-item setup-row setup-damage" role="alert">
            <Caption label={`One set is not in use: ${reason}`} detail={name} />
            <Remove name={name} />
          </div>
        ))}
        {sets.map((set) => (
          <SetRow key={set.name} set={set} nowMs={nowMs} />
        ))}
      </Group>
      <input ref={chooser} type="file" multiple hidden onChange={({ target }) => upload(target)} />
      {asking === 'drive' && <DrivePicker onClose={close} />}
      {asking === 'download' && <DownloadDialog onClose={close} />}
    </>
  );
}
