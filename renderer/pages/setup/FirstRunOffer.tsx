import type { ReactElement } from 'react';
import { declineFirstRun, firstRunTopic } from '#shared/ipc/setup';
import { act } from '../../store/connection';
import { useTopic, useViewOnly } from '../../store/topics';
import { CONNECT_SECTION, openSection } from './state/view';
import './setup.css';

/** A row of the frame, and no dialog: the demo's instruments stay in full view. */
export function FirstRunOffer(): ReactElement | null {
  const firstRun = useTopic(firstRunTopic);
  if (useViewOnly() || !firstRun) return null;
  return (
    <aside className="first-run" aria-label="First run">
      <p>This is a demo: nothing is set up yet.</p>
      <button onClick={() => openSection(CONNECT_SECTION)}>{CONNECT_SECTION}</button>
      <button onClick={() => act(declineFirstRun, {})}>Keep the demo</button>
    </aside>
  );
}
