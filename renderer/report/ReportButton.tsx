import { useState, type ReactElement } from 'react';
import { recorderTopic } from '#shared/ipc/recorder';
import { playbackTopic } from '#shared/ipc/replay';
import { makeReport, type Report } from '#shared/ipc/report';
import { send } from '../store/connection';
import { showNotice } from '../store/notice';
import { useTopic, useViewOnly } from '../store/topics';
import { ReportDialog } from './ReportDialog';

export interface ReportButtonProps {
  /** A file in the recordings folder. By default, the run on screen: the replayed one, or the one being recorded. */
  readonly recording?: string;
}

export function ReportButton({ recording }: ReportButtonProps): ReactElement {
  const live = useTopic(recorderTopic).name;
  const current = useTopic(playbackTopic)?.name ?? live;
  const viewOnly = useViewOnly();
  const [busy, setBusy] = useState(false);
  const [report, setReport] = useState<Report>();

  async function make(): Promise<void> {
    const name = recording ?? current;
    if (name === null) showNotice('Nothing is being recorded. Choose a recording on the trends page.');
    if (name === null || busy) return;
    setBusy(true);
    const result = await send(makeReport, { recording: name });
    setBusy(false);
    if (result.ok) setReport(result.value);
    else showNotice(result.reason);
  }

  return (
    <>
      <button aria-label="Report" aria-busy={busy} disabled={viewOnly} onClick={() => void make()}>
        {busy ? 'Wait…' : 'Report'}
      </button>
      {report && <ReportDialog report={report} onClose={() => setReport(undefined)} />}
    </>
  );
}
