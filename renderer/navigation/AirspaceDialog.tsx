import { useState, type ReactElement } from 'react';
import { AIRSPACE_CLASSES } from '#shared/map/model';
import {
  acknowledgeAirspace,
  airspaceTopic,
  DOUBTS,
  muteAirspaceClass,
  type ContactStatus,
} from '#shared/monitor/airspace/messages';
import { Dialog } from '../controls/Dialog';
import { act } from '../store/connection';
import { useFeedValid, useTopic } from '../store/topics';
import { ClearanceButton } from './buttons';
import { closeNavigation } from './open';
import './navigation.css';

const WATCH_IN_WORDS = {
  'no data': 'Airspace is not watched: none is installed, or there has been no position.',
  lost: 'Airspace is not watched: there is no position, or no data for here.',
  watching: 'We are in no airspace, and none is within a minute.',
};

function ContactRow({ contact }: { readonly contact: ContactStatus }): ReactElement {
  const { id, name, floor, ceiling, entry, doubts, alert, quiet } = contact;
  const facts = [
    entry === 0 ? 'Inside' : `In ${entry} s`,
    contact.class,
    `${floor} to ${ceiling}`,
    ...doubts.map((doubt) => DOUBTS[doubt]),
    quiet,
  ];
  return (
    <div className="nav-row" data-alert={alert !== null}>
      <span>
        <b>{name}</b>
        <small>{facts.filter(Boolean).join(' · ')}</small>
      </span>
      <button disabled={!alert} onClick={() => act(acknowledgeAirspace, { id })}>
        Acknowledge
      </button>
      <ClearanceButton id={id} name={name} />
    </div>
  );
}

export default function AirspaceDialog(): ReactElement {
  const { watch, contacts, cleared, muted } = useTopic(airspaceTopic);
  const isValid = useFeedValid();
  const [isFiltering, setFiltering] = useState(false);
  if (isFiltering)
    return (
      <Dialog key="classes" title="Warn of these classes" onClose={() => setFiltering(false)}>
        <div className="nav-classes">
          {AIRSPACE_CLASSES.map((name) => (
            <button
              key={name}
              aria-pressed={!muted.includes(name)}
              onClick={() => act(muteAirspaceClass, { class: name, muted: !muted.includes(name) })}
            >
              {name}
            </button>
          ))}
        </div>
      </Dialog>
    );

  const shown = isValid
    ? [...contacts].sort((a, b) => a.name.localeCompare(b.name) || a.id.localeCompare(b.id))
    : [];
  return (
    <Dialog title="Airspace" onClose={closeNavigation}>
      <div className="nav-list">
        {shown.length === 0 && <p>{WATCH_IN_WORDS[isValid ? watch : 'lost']}</p>}
        {shown.map((contact) => (
          <ContactRow key={contact.id} contact={contact} />
        ))}
        {cleared
          .filter(({ id }) => !shown.some((contact) => contact.id === id))
          .map(({ id, name }) => (
            <div key={id} className="nav-row">
              <span>{name}</span>
              <ClearanceButton id={id} name={name} />
            </div>
          ))}
      </div>
      <button onClick={() => setFiltering(true)}>
        Classes{muted.length > 0 && `: not ${muted.join(', ')}`}
      </button>
    </Dialog>
  );
}
