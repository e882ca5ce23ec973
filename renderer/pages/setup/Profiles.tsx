import { useRef, useState, type ReactElement } from 'react';
import {
  activateProfile,
  askConfigText,
  askProfiles,
  copyProfile,
  exportProfile,
  importProfile,
  LONGEST_PROFILE_NAME,
  reloadConfig,
  removeProfile,
  type SetupState,
} from '#shared/ipc/setup';
import { download } from '../../controls/download';
import { HoldButton } from '../../controls/HoldButton';
import { Keyboard } from '../../controls/Keyboard';
import { Picker } from '../../controls/Picker';
import { useAnswer } from '../../store/answer';
import { showNotice } from '../../store/notice';
import { attempt, WATCH_PERIOD_MS } from './state/ask';
import { HOLD_TO_REMOVE_MS } from './form/Draft';
import { Field } from './form/Field';
import { Caption, Group, Row } from './form/Row';
import { base64Of } from './state/base64';
import { showInstruments } from './state/view';

const asOptions = (paths: readonly string[] = []): { value: string; label: string }[] =>
  paths.map((path) => ({ value: path, label: path }));

export function Profiles({ profile, path, config, damage }: SetupState): ReactElement {
  const [revision, setRevision] = useState(0);
  const [asking, setAsking] = useState<'copy' | 'import' | 'export'>();
  const chooser = useRef<HTMLInputElement>(null);
  const {
    profiles = [],
    places,
    importable,
  } = useAnswer(askProfiles, {}, { periodMs: WATCH_PERIOD_MS, revision }) ?? {};
  // A kiosk shows no dialog of the system's.
  const hasDialogs = document.documentElement.dataset.kiosk !== 'true';

  const close = (): void => setAsking(undefined);
  const report = (text: string): void => {
    showNotice(text);
    setRevision((before) => before + 1);
  };
  const bringIn = (file: string, base64?: string): void =>
    void attempt(importProfile, { file, base64 }, (name) => report(`Imported as ${name}, with control off.`));
  const upload = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file) void base64Of(file).then((base64) => bringIn(file.name, base64));
    input.value = '';
    close();
  };

  return (
    <>
      <Group title="In use" note={path}>
        <Field path={['name']} />
        <Row
          label="Save a copy"
          detail="As a new profile, with control off."
          onClick={() => setAsking('copy')}
        />
        <Row label="Export" detail="To a drive or a folder." onClick={() => setAsking('export')} />
        {path && (
          <Row
            label="Read the file again"
            detail="Takes up changes that were made by hand."
            onClick={() => void attempt(reloadConfig, {}, () => report('The file was read again.'))}
          />
        )}
      </Group>
      <Group title="Profiles">
        {profiles.map(({ name, summary }) => (
          <div key={name} className="setup-item setup-row" role="group" aria-label={name}>
            <Caption label={name} detail={summary} />
            {name === profile ? (
              <span className="setup-value">{damage ? 'Damaged' : 'In use'}</span>
            ) : (
              <>
                <HoldButton
                  holdMs={HOLD_TO_REMOVE_MS}
                  onHeld={() => void attempt(removeProfile, { name }, () => report(`Removed ${name}.`))}
                >
                  Hold to remove
                </HoldButton>
                <button onClick={() => void attempt(activateProfile, { name }, showInstruments)}>Use</button>
              </>
            )}
          </div>
        ))}
        <div className="setup-item">
          <button onClick={() => setAsking('import')}>Import</button>
        </div>
      </Group>
      <input
        ref={chooser}
        type="file"
        accept=".json,.jsonc"
        hidden
        onChange={({ target }) => upload(target)}
      />

      {asking === 'copy' && (
        <Keyboard
          title="Name of the copy"
          maxLength={LONGEST_PROFILE_NAME}
          onEnter={(name) => void attempt(copyProfile, { name }, () => report('The copy is saved.'))}
          onClose={close}
        />
      )}
      {asking === 'import' && (
        <Picker title="Import" options={asOptions(importable)} onPick={bringIn} onClose={close}>
          <p className="setup-note">Files are looked for on a mounted USB drive, and in {places?.at(-1)}</p>
          {hasDialogs && <button onClick={() => chooser.current?.click()}>Choose a file</button>}
        </Picker>
      )}
      {asking === 'export' && (
        <Picker
          title="Export to"
          options={asOptions(places)}
          onPick={(place) => void attempt(exportProfile, { place }, (file) => report(`Written to ${file}`))}
          onClose={close}
        >
          {hasDialogs && (
            <button
              onClick={() =>
                void attempt(askConfigText, {}, (text) =>
                  download(`${config.name || 'crosscheck'}.json`, 'application/json', text),
                ).then(close)
              }
            >
              Download
            </button>
          )}
        </Picker>
      )}
    </>
  );
}
