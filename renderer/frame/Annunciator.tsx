import { useState, type ReactElement } from 'react';
import { acknowledgeAlerts, alertHistoryTopic, alertsTopic, type Alert } from '#shared/monitor/alert';
import { Dialog } from '../controls/Dialog';
import { useKey } from '../controls/keys';
import { AlertLine } from '../instruments/AlertList';
import { ChecklistOffer } from '../pages/checklists/ChecklistOffer';
import { act } from '../store/connection';
import { useTelemetry } from '../store/store';
import { useTopic, useViewOnly } from '../store/topics';
import { useAttention } from './attention';

const timeOf = ({ raisedEpochMs }: Alert): string =>
  `${new Date(raisedEpochMs).toISOString().slice(11, 19)}Z`;

/** The master warning and caution, and the alert that matters most. Its other button lists them all. */
export function Annunciator(): ReactElement {
  const alerts = useTopic(alertsTopic);
  const viewOnly = useViewOnly();
  const trouble = useTelemetry(({ connected, valid, client, refused }) => {
    if (refused) return 'TOKEN REFUSED';
    if (!client || valid) return null;
    return connected ? 'NO DATA' : 'CONNECTION LOST';
  });
  const [listOpen, setListOpen] = useState(false);
  useAttention(alerts);

  const fresh = alerts.filter(({ acknowledged }) => !acknowledged);
  const [first] = alerts;
  const shown = fresh.find(({ level }) => level === first?.level) ?? first;
  const acknowledge = (): void => {
    if (fresh.length > 0 && !viewOnly) act(acknowledgeAlerts, { ids: fresh.map(({ id }) => id) });
  };
  useKey('a', acknowledge);

  return (
    <div className="annunciator">
      <button className="masters" aria-label="Acknowledge alerts" onClick={acknowledge}>
        {(['warning', 'caution'] as const).map((level) => (
          <span
            key={level}
            className={`master ${level}`}
            data-lit={alerts.some((alert) => alert.level === level)}
            data-flashing={fresh.some((alert) => alert.level === level)}
          >
            {level}
          </span>
        ))}
      </button>
      <button
        className="top-alert"
        aria-label="Alerts and their history"
        onClick={() => setListOpen(!listOpen)}
      >
        <span role="alert">
          {trouble ? <span className="alert warning">{trouble}</span> : shown && <AlertLine alert={shown} />}
        </span>
        {alerts.length > 1 && <span className="more">+{alerts.length - 1}</span>}
      </button>
      <ChecklistOffer alerts={shown ? [shown, ...alerts] : []} />
      {listOpen && <AlertsDialog alerts={alerts} onClose={() => setListOpen(false)} />}
    </div>
  );
}

function AlertsDialog({ alerts, onClose }: { alerts: readonly Alert[]; onClose: () => void }): ReactElement {
  const history = useTopic(alertHistoryTopic);
  return (
    <Dialog title="Alerts" onClose={onClose}>
      <ul className="alert-log" tabIndex={0}>
        {alerts.length === 0 && <li className="label">None now</li>}
        {alerts.map((alert) => (
          <li key={alert.id}>
            <time>{timeOf(alert)}</time>
            <AlertLine alert={alert} />
          </li>
        ))}
        {history.length > 0 && <li className="label">Earlier</li>}
        {history.map((alert) => (
          <li key={`${alert.id} ${alert.raisedAt}`} className="past">
            <time>{timeOf(alert)}</time>
            <span>{alert.text}</span>
            <span className="unit">
              {alert.level}, {Math.ceil((alert.clearedAt - alert.raisedAt) / 1000)} s
            </span>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
