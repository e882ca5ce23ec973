import { lazy, Suspense, useEffect, useRef, useState, type ReactElement } from 'react';
import {
  lengthAndPeak,
  limitsText,
  listBenchProfiles,
  loadBenchProfile,
  MAX_BENCH_PROFILE_BYTES,
  benchProfileTopic,
  type BenchProfilePreview,
} from '#shared/ipc/bench-profile';
import { Dialog } from '../../controls/Dialog';
import { send } from '../../store/connection';
import { useTopic } from '../../store/topics';
import { ArmAndHold } from './ArmAndHold';
import type { DialogControlProps } from './engines';
import { BenchProfileProgress } from './BenchProfileProgress';
import './profile-dialog.css';

const BenchProfilePlot = lazy(() => import('./BenchProfilePlot'));

function summaryOf({ name, starts, stops, limits }: BenchProfilePreview): string {
  const plan = `${starts ? 'starts the engine' : 'needs the engine running'} and ${stops ? 'stops it at the end' : 'ends at idle'}`;
  return `${name}: ${plan}. ${limitsText(limits)}`;
}

/** The bytes go as they are, since main works out their encoding. */
async function base64Of(file: File): Promise<string> {
  return btoa(
    Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  );
}

export function BenchProfileDialog(props: DialogControlProps): ReactElement {
  const { engine, status, onClose } = props;
  const profile = useTopic(benchProfileTopic);
  const progress = status.run?.profile;
  const [names, setNames] = useState<readonly string[]>([]);
  const [fault, setFault] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);

  useEffect(
    () => void send(listBenchProfiles, {}).then((result) => setNames(result.ok ? result.value : [])),
    [],
  );

  async function load(fileName: string, base64?: string): Promise<void> {
    const result = await send(loadBenchProfile, { engine: engine.id, fileName, base64 });
    setFault(result.ok ? undefined : result.reason);
  }

  async function open(file: File): Promise<void> {
    if (file.size > MAX_BENCH_PROFILE_BYTES) setFault(`${file.name}: is too large to be a profile`);
    else
      await base64Of(file).then(
        (base64) => load(file.name, base64),
        () => setFault(`${file.name}: could not be read`),
      );
  }

  const shown = !fault && profile && (!progress || progress.id === profile.id) ? profile : undefined;
  return (
    <Dialog title={`${engine.spec.name} bench profile`} onClose={onClose}>
      <div className="turbine-profile">
        {shown ? (
          <>
            <div className="turbine-plot">
              <Suspense>
                <BenchProfilePlot profile={shown} idleRpm={engine.spec.idleRpm} atS={progress?.atS} />
              </Suspense>
            </div>
            <p>{summaryOf(shown)}</p>
            {shown.notices.length > 0 && (
              <p className="turbine-profile-notices" role="status">
                {shown.notices.join(' ')}
              </p>
            )}
          </>
        ) : (
          <p role={fault && 'alert'}>
            {fault ?? 'Choose a profile, or open a file: JSON steps, or a CSV of time and rpm or percent.'}
          </p>
        )}
      </div>
      {progress ? (
        <BenchProfileProgress engine={engine} progress={progress} />
      ) : (
        <div className="button-row">
          <select aria-label="Profile" value="" onChange={({ target }) => void load(target.value)}>
            <option value="" disabled>
              Choose…
            </option>
            {names.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <button onClick={() => picker.current?.click()}>Open file</button>
          <input
            ref={picker}
            type="file"
            hidden
            onChange={({ target }) => {
              const file = target.files?.[0];
              if (file) void open(file);
              target.value = '';
            }}
          />
          {shown && (
            <>
              <ArmAndHold key={shown.id} {...props} profile={shown.id} />
              <p className="turbine-profile-figures">
                {lengthAndPeak(shown).map((text) => (
                  <span key={text}>{text}</span>
                ))}
              </p>
            </>
          )}
        </div>
      )}
    </Dialog>
  );
}
