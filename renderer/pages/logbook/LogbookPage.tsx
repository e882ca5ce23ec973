import { useState, type ReactElement } from 'react';
import { logbookTopic } from '#shared/ipc/logbook';
import { useTopic } from '../../store/topics';
import { Entries } from './Entries';
import { Health, ONLY_ON_THE_GROUND } from './Health';
import { Reminders } from './Reminders';
import './logbook.css';

const TABS = ['Entries', 'Health', 'Maintenance'] as const;

export function LogbookPage(): ReactElement {
  const [tab, setTab] = useState<(typeof TABS)[number]>('Entries');
  const [demos, setDemos] = useState(false);
  const { revision, reading, aloft, trouble } = useTopic(logbookTopic);
  return (
    <div className="logbook">
      <div className="logbook-tools">
        {TABS.map((name) => (
          <button key={name} aria-pressed={name === tab} onClick={() => setTab(name)}>
            {name}
          </button>
        ))}
        <span className="unit" role="status">
          {reading ? 'Reading logs…' : trouble}
        </span>
        {tab !== 'Maintenance' && (
          <button aria-pressed={demos} onClick={() => setDemos(!demos)}>
            Demos
          </button>
        )}
      </div>
      {tab === 'Entries' && <Entries key={String(demos)} demos={demos} revision={revision} />}
      {tab === 'Health' &&
        (aloft ? (
          <p className="logbook-message">{ONLY_ON_THE_GROUND}</p>
        ) : (
          <Health key={String(demos)} demos={demos} revision={revision} />
        ))}
      {tab === 'Maintenance' && <Reminders revision={revision} />}
    </div>
  );
}
