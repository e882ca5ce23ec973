import { useEffect, useRef, useState, type ReactElement } from 'react';
import {
  editConfig,
  keepStandIn,
  reloadConfig,
  setupLockTopic,
  setupTopic,
  type Damage,
  type SetupState,
} from '#shared/ipc/setup';
import { useKey } from '../../controls/keys';
import { act } from '../../store/connection';
import { showNotice } from '../../store/notice';
import { useTelemetry } from '../../store/store';
import { useTopic } from '../../store/topics';
import { attempt } from './state/ask';
import { DiscardDialog } from './form/Draft';
import { firstProblem, FormContext, withEdits, type Form } from './form/form';
import { Caption } from './form/Row';
import { SECTIONS, type Section } from './sections';
import { CONNECT_SECTION, openSection, useSetupView } from './state/view';
import './setup.css';

function savedForm({ config }: SetupState): Form {
  return {
    values: config,
    edit: async (...edits) => {
      // Main checks again. Checking here as well gives the reason in the page's own words.
      const problem = firstProblem(withEdits(config, edits));
      if (problem === undefined) return attempt(editConfig, { edits });
      showNotice(`Not changed. ${problem}`);
      return false;
    },
  };
}

function savingNote({ path, damage }: SetupState, section?: Section): string {
  if (section?.title === CONNECT_SECTION || section?.title === 'Links') return '';
  if (damage) return 'Changes cannot be saved';
  return path === undefined ? 'Demo: changes last until it ends' : 'Changes are saved at once';
}

function DamageNotice({ fault, standIn }: Damage): ReactElement {
  const lastGood = standIn === 'lastGood';
  return (
    <div className="setup-item setup-row setup-damage" role="alert">
      <Caption
        label={`The configuration cannot be read, and has been left as it is. ${lastGood ? 'The last good one is in use.' : 'None is in use.'}`}
        detail={fault}
      />
      <button onClick={() => act(reloadConfig, {})}>Read again</button>
      <button onClick={() => act(keepStandIn, {})}>{lastGood ? 'Keep last good' : 'Start afresh'}</button>
    </div>
  );
}

function Menu({ state, from }: { state: SetupState; from?: Section }): ReactElement {
  return (
    <div className="setup-menu">
      {SECTIONS.map((section) => (
        <button key={section.title} autoFocus={section === from} onClick={() => openSection(section.title)}>
          <Caption
            label={section.title}
            detail={typeof section.summary === 'string' ? section.summary : section.summary(state.config)}
          />
        </button>
      ))}
    </div>
  );
}

export function SetupPage(): ReactElement {
  const state = useTopic(setupTopic);
  const lock = useTopic(setupLockTopic);
  const viewOnly = useTelemetry(({ client }) => client?.viewOnly);
  const connected = useTelemetry((telemetry) => telemetry.connected);
  const section = useSetupView((view) => SECTIONS.find(({ title }) => title === view.section));
  // A knob comes back to the tile that it left by.
  const lastSection = useRef(section);
  useEffect(() => {
    lastSection.current = section ?? lastSection.current;
  }, [section]);
  const [asking, setAsking] = useState(false);
  const leave = (): void => {
    setAsking(false);
    openSection();
  };
  const back = (): void => (useSetupView.getState().unsaved ? setAsking(true) : leave());
  useKey('Escape', back);

  if (viewOnly) return <p className="setup-body setup-note">This screen is view-only.</p>;
  if (!state) return <p className="setup-body setup-note">Waiting for Crosscheck.</p>;
  const note = lock ? `Links are locked while ${lock}` : savingNote(state, section);
  return (
    <div className="setup">
      <header key={section?.title}>
        {section && (
          <button autoFocus onClick={back}>
            Back
          </button>
        )}
        <h2>{section?.title ?? (state.config.name || 'Setup')}</h2>
        <p className="setup-note">{connected ? note : 'No connection: changes cannot be saved'}</p>
      </header>
      <div key={`body ${section?.title ?? ''}`} className="setup-body">
        {state.damage && <DamageNotice {...state.damage} />}
        <FormContext value={savedForm(state)}>
          {section ? <section.Editor {...state} /> : <Menu state={state} from={lastSection.current} />}
        </FormContext>
      </div>
      {asking && (
        <DiscardDialog title="Your choice of ports" onDiscard={leave} onKeep={() => setAsking(false)} />
      )}
    </div>
  );
}
