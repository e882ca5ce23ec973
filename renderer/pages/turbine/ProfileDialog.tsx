import { lazy, Suspense, useEffect, useRef, useState, type ReactElement } from 'react';
import type { StopLimits } from '#shared/config/turbine';
import {
  listProfiles,
  loadProfile,
  MAX_PROFILE_BYTES,
  profileTopic,
  type ProfilePreview,
} from '#shared/ipc/bench-profile';
import { Dialog } from '../../controls/Dialog';
import { send } from '../../store/connection';
import { useTopic } from '../../store/topics';
import { ArmAndHold } from './ArmAndHold';
import type { DialogControlProps } from './engines';
import { ProfileProgress } from './ProfileProgress';

const ProfilePlot = lazy(() => import('./ProfilePlot'));

function limitsText({ maxEgt, maxRpm, minBatteryVoltage, maxRunTimeS }: StopLimits): string {
  const limits = [
    maxEgt && `above ${maxEgt} °C`,
    maxRpm && `above ${maxRpm} rpm`,
    minBatteryVoltage && `below ${minBatteryVoltage} V`,
    maxRunTimeS && `after ${maxRunTimeS} s`,
  ].filter(Boolean);
  return limits.length > 0 ? `Aborts ${limits.join(', ')}.` : 'It has no abort limits of its own.';
}

function summaryOf({ name, starts, stops, durationS, limits }: ProfilePreview): string {
  const plan = `${starts ? 'starts' : 'needs the engine running'}, runs up to ${Math.ceil(durationS)} s, ${stops ? 'stops' : 'ends at idle'}`;
  return `${name}: ${plan}. ${limitsText(limits)}`;
}

/** The bytes go as they are, since main works out their encoding. */
async function base64Of(file: File): Promise<string> {
  return btoa(
    Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(''),
  );
}

export function ProfileDialog(props: DialogControlProps): ReactElement {
  const { engine, status, onClose } = props;
  const profile = useTopic(profileTopic);
  const progress = status.run?.profile;
  const [names, setNames] = useState<readonly string[]>([]);
  const [fault, setFault] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);

  useEffect(() => void send(listProfiles, {}).then((result) => setNames(result.ok ? result.value : [])), []);

  async function load(fileName: string, base64?: string): Promise<void> {
    const result = await send(loadProfile, { engine: engine.id, fileName, base64 });
    setFault(result.ok ? undefined : result.reason);
  }

  async function open(file: File): Promise<void> {
    if (file.size > MAX_PROFILE_BYTES) setFault(`${file.name}: is too large to be a profile`);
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
                <ProfilePlot profile={shown} idleRpm={engine.spec.idleRpm} atS={progress?.atS} />
              </Suspense>
            </div>
            <p>{summaryOf(shown)}</p>
          </>
        ) : (
          <p role={fault && 'alert'}>
            {fault ?? 'Choose a profile, or open a file: JSON steps, or a CSV of time and rpm or percent.'}
          </p>
        )}
      </div>
      {progress ? (
        <ProfileProgress engine={engine} progress={progress} />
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
          {shown && <ArmAndHold key={shown.id} {...props} profile={shown.id} />}
        </div>
      )}
    </Dialog>
  );
}
