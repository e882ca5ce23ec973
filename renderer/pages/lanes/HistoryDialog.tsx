import { useState, type ReactElement } from 'react';
import { clearFaultHistory, faultHistoryTopic } from '#shared/monitor/engine/messages';
import { Dialog } from '../../controls/Dialog';
import { HoldButton } from '../../controls/HoldButton';
import { act } from '../../store/connection';
import { useTopic, useViewOnly } from '../../store/topics';

const ROWS = 6;
const CLEAR_HOLD_MS = 2000;

/** A log with no date counts from zero, and has only a time to show. */
function utc(epochMs: number): string {
  const date = new Date(epochMs);
  if (Number.isNaN(date.getTime())) return '';
  return date
    .toISOString()
    .slice(date.getUTCFullYear() > 1970 ? 0 : 11, 19)
    .replace('T', ' ');
}

export function HistoryDialog({
  twin,
  onClose,
}: {
  readonly twin: boolean;
  readonly onClose: () => void;
}): ReactElement {
  const records = useTopic(faultHistoryTopic);
  const viewOnly = useViewOnly();
  const [wanted, setPage] = useState(0);
  const last = Math.max(0, Math.ceil(records.length / ROWS) - 1);
  const page = Math.min(wanted, last);
  return (
    <Dialog title="Fault history" onClose={onClose}>
      {records.length === 0 ? (
        <p>No fault has been seen.</p>
      ) : (
        <table className="lanes-table">
          <thead>
            <tr>
              <th>Fault</th>
              <th>First, UTC</th>
              <th>Last, UTC</th>
              <th>Count</th>
            </tr>
          </thead>
          <tbody>
            {records.slice(page * ROWS, (page + 1) * ROWS).map((record) => (
              <tr key={record.id}>
                <td className={record.active ? 'lanes-caution' : undefined}>
                  {twin && `Engine ${record.engine}, `}
                  {record.text}
                </td>
                <td>{utc(record.firstEpochMs)}</td>
                <td>{record.active ? 'Now' : utc(record.lastEpochMs)}</td>
                <td>{record.count}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <div className="button-row">
        <button disabled={page === 0} onClick={() => setPage(page - 1)}>
          Newer
        </button>
        <button disabled={page === last} onClick={() => setPage(page + 1)}>
          Older
        </button>
        <HoldButton
          disabled={viewOnly || records.length === 0}
          holdMs={CLEAR_HOLD_MS}
          onHeld={() => act(clearFaultHistory, {})}
        >
          Hold to clear
        </HoldButton>
      </div>
    </Dialog>
  );
}
