import { useRef, useState, type ReactElement } from 'react';
import { askDbcFiles, importDbc, removeDbc } from '#shared/ipc/dbc';
import { MAX_PAGE_MESSAGE } from '#shared/ipc/messages';
import type { SetupState } from '#shared/ipc/setup';
import { databaseOf, type FileSummary } from '#shared/protocols/dbc/database';
import { HoldButton } from '../../controls/HoldButton';
import { Picker } from '../../controls/Picker';
import { useAnswer } from '../../store/answer';
import { showNotice } from '../../store/notice';
import { HOLD_TO_REMOVE_MS } from './form/Draft';
import { Caption, Group } from './form/Row';
import { attempt, WATCH_PERIOD_MS } from './state/ask';
import { base64Of } from './state/base64';

const PROBLEMS_SHOWN = 10;

/** Room in a message for the command around the file. */
const ENVELOPE_BYTES = 4096;

const shortName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function bringIn(file: string, gzipped?: string): void {
  void attempt(importDbc, { file, gzipped }, (name) => showNotice(`Imported ${shortName(name)}.`));
}

async function upload(file: File): Promise<void> {
  const packed = await new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob();
  const gzipped = await base64Of(packed);
  if (gzipped.length < MAX_PAGE_MESSAGE - ENVELOPE_BYTES) bringIn(file.name, gzipped);
  else showNotice(`${file.name} is too large to send. Import it from a drive or the exchange folder.`);
}

function FileRow({ name, messages, signals, problems }: FileSummary): ReactElement {
  const leftOut = problems.length > 0 ? `, ${counted(problems.length, 'line')} left out` : '';
  return (
    <>
      <div className="setup-item setup-row" role="group" aria-label={shortName(name)}>
        <Caption
          label={shortName(name)}
          detail={`${counted(messages, 'message')}, ${counted(signals, 'signal')}${leftOut}`}
        />
        <HoldButton holdMs={HOLD_TO_REMOVE_MS} onHeld={() => void attempt(removeDbc, { file: name })}>
          Hold to remove
        </HoldButton>
      </div>
      {problems.slice(0, PROBLEMS_SHOWN).map((problem) => (
        <p key={problem} className="setup-note">
          Left out {problem}
        </p>
      ))}
    </>
  );
}

export function DbcFiles({ config }: SetupState): ReactElement {
  const [asking, setAsking] = useState(false);
  const chooser = useRef<HTMLInputElement>(null);
  const { importable = [], folder } = useAnswer(askDbcFiles, {}, { periodMs: WATCH_PERIOD_MS }) ?? {};
  // A kiosk shows no dialog of the system's.
  const hasDialogs = document.documentElement.dataset.kiosk !== 'true';

  const take = (input: HTMLInputElement): void => {
    for (const file of input.files ?? [])
      upload(file).catch(() => showNotice(`${file.name} could not be read.`));
    input.value = '';
    setAsking(false);
  };

  return (
    <>
      <Group note="A DBC file describes a CAN device. Its frames are read on your CAN links, and nothing is sent to it. If it has a bus of its own, add that under Links.">
        {databaseOf(config.dbc.texts).files.map((file) => (
          <FileRow key={file.name} {...file} />
        ))}
        <div className="setup-item">
          <button onClick={() => setAsking(true)}>Import</button>
        </div>
      </Group>
      <input
        ref={chooser}
        type="file"
        accept=".dbc"
        multiple
        hidden
        onChange={({ target }) => take(target)}
      />
      {asking && (
        <Picker
          title="Import a DBC file"
          options={importable.map((path) => ({ value: path, label: shortName(path), detail: path }))}
          onPick={(path) => bringIn(path)}
          onClose={() => setAsking(false)}
        >
          <p className="setup-note">Files are looked for on a mounted USB drive, and in {folder}</p>
          {hasDialogs && <button onClick={() => chooser.current?.click()}>Choose a file</button>}
        </Picker>
      )}
    </>
  );
}
