import type { ReactElement } from 'react';
import { alertsTopic, type Alert } from '#shared/monitor/alert';
import { useTopic } from '../store/topics';
import './alerts.css';

export function AlertLine({ alert }: { readonly alert: Alert }): ReactElement {
  const { id, level, text, acknowledged, noData } = alert;
  return (
    <span className={`alert ${level}`} data-alert={id} data-flashing={!acknowledged && level !== 'advisory'}>
      {text}
      {noData && ' (NO DATA)'}
    </span>
  );
}

/** The active alerts in order, in at most `rows` lines. */
export function AlertList({ rows }: { readonly rows: number }): ReactElement {
  const alerts = useTopic(alertsTopic);
  const shown = alerts.length > rows ? alerts.slice(0, rows - 1) : alerts;
  return (
    <ul className="alert-list" aria-label="Alerts">
      {shown.map((alert) => (
        <li key={alert.id}>
          <AlertLine alert={alert} />
        </li>
      ))}
      {shown.length < alerts.length && (
        <li className="alert advisory">+{alerts.length - shown.length} MORE</li>
      )}
    </ul>
  );
}
