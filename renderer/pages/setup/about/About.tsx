import { useState, type ReactElement } from 'react';
import { mapDataTopic } from '#shared/ipc/map-data';
import { askAbout, saveSupportBundle, type Notice, type SupportBundle } from '#shared/ipc/support';
import { download } from '../../../controls/download';
import { useAnswer } from '../../../store/answer';
import { bytesOf } from '../../../store/map-data';
import { useTopic } from '../../../store/topics';
import { Caption, Group, Row } from '../form/Row';
import { attempt } from '../state/ask';
import { NoticeDialog } from './NoticeDialog';

function Support(): ReactElement {
  const [bundle, setBundle] = useState<SupportBundle>();
  const saved = (made: SupportBundle): void => {
    setBundle(made);
    // A browser may be far from the disk that main has saved it on.
    if (!window.crosscheck) download(made.name, 'application/zip', bytesOf(made.base64));
  };
  return (
    <>
      <Row
        label="Save a support bundle"
        detail="The field log, the configuration and versions. It holds no token or password."
        onClick={() => void attempt(saveSupportBundle, {}, saved)}
      />
      {[...(bundle?.paths.map((path) => `Saved as ${path}`) ?? []), ...(bundle?.troubles ?? [])].map(
        (text) => (
          <p key={text} className="setup-note" role="status">
            {text}
          </p>
        ),
      )}
    </>
  );
}

function MapCredits(): ReactElement {
  const { sets } = useTopic(mapDataTopic);
  const credits = [...new Set(sets.map(({ credit }) => credit))];
  const kindsUnder = (credit: string): string =>
    [...new Set(sets.filter((set) => set.credit === credit).map(({ kind }) => kind))].join(', ');
  return (
    <Group title="Installed map data" note={sets.length > 0 ? undefined : 'None.'}>
      {credits.map((credit) => (
        <div key={credit} className="setup-item setup-row">
          <Caption label={credit} detail={kindsUnder(credit)} />
        </div>
      ))}
    </Group>
  );
}

export function About(): ReactElement {
  const about = useAnswer(askAbout, {});
  const [shown, setShown] = useState<Notice>();
  return (
    <>
      <Group
        title={`Crosscheck ${about?.version ?? ''}`}
        note={`Not certified, and with no warranty. ${about ? `Running in ${about.runtime}.` : ''}`}
      >
        <Support />
      </Group>
      <MapCredits />
      <Group title="Licences">
        {about?.notices.map((notice) => (
          <Row
            key={notice.name}
            label={notice.name}
            value={notice.licence}
            onClick={() => setShown(notice)}
          />
        ))}
      </Group>
      {shown && <NoticeDialog notice={shown} onClose={() => setShown(undefined)} />}
    </>
  );
}
