import { useState, type ReactElement } from 'react';
import { encode } from 'uqr';
import { desktopTopic, MIN_BRIGHTNESS, quit, renewSecondScreen, type Desktop } from '#shared/ipc/display';
import { Dialog } from '../controls/Dialog';
import { HoldButton } from '../controls/HoldButton';
import { useKey } from '../controls/keys';
import { act } from '../store/connection';
import { useFromReadings } from '../store/signals';
import { useTopic } from '../store/topics';
import { BUS_BRIGHTNESS, useDimmer } from './appearance';

const DIMMER_STEP = 10;
const QUIT_HOLD_MS = 3000;
const RENEW_HOLD_MS = 2000;

export function DisplayMenu(): ReactElement {
  const [open, setOpen] = useState(false);
  const [{ brightness, night, followsBus }, change] = useDimmer();
  const busHasBrightness = useFromReadings((get) => get(BUS_BRIGHTNESS).value !== null);
  const desktop = useTopic(desktopTopic);

  const dim = (step: number): void =>
    change({ brightness: Math.min(100, Math.max(MIN_BRIGHTNESS, brightness + step)), followsBus: false });
  useKey('[', () => dim(-DIMMER_STEP));
  useKey(']', () => dim(DIMMER_STEP));
  useKey('n', () => change({ night: !night }));

  return (
    <>
      <button aria-label="Dimmer and display" onClick={() => setOpen(!open)}>
        Dim
      </button>
      {open && (
        <Dialog title="Display" onClose={() => setOpen(false)}>
          <div className="button-row">
            <button onClick={() => dim(-DIMMER_STEP)}>Dimmer</button>
            <output className="brightness">
              {followsBus && busHasBrightness ? 'BUS' : `${brightness} %`}
            </output>
            <button onClick={() => dim(DIMMER_STEP)}>Brighter</button>
          </div>
          <div className="button-row">
            <button aria-pressed={night} onClick={() => change({ night: !night })}>
              Night
            </button>
            {(busHasBrightness || followsBus) && (
              <button aria-pressed={followsBus} onClick={() => change({ followsBus: !followsBus })}>
                Follow bus
              </button>
            )}
          </div>
          {desktop?.secondScreen && <SecondScreen status={desktop.secondScreen} />}
          {window.crosscheck && desktop?.kiosk && (
            <HoldButton holdMs={QUIT_HOLD_MS} onHeld={() => act(quit, {})}>
              Hold to leave the kiosk
            </HoldButton>
          )}
          <p className="unit">Crosscheck is not certified.</p>
        </Dialog>
      )}
    </>
  );
}

function SecondScreen({ status }: { readonly status: NonNullable<Desktop['secondScreen']> }): ReactElement {
  if ('trouble' in status) return <p>No second screen: {status.trouble}</p>;
  const { size, data } = encode(status.url, { border: 3 });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <div className="second-screen">
      <svg viewBox={`0 0 ${size} ${size}`} role="img" aria-label="QR code of the view-only address">
        <path d={modules.join('')} />
      </svg>
      <p>
        <span className="label">View only, on a tablet</span> <output>{status.url}</output>
        {window.crosscheck && (
          <HoldButton holdMs={RENEW_HOLD_MS} onHeld={() => act(renewSecondScreen, {})}>
            Hold for a new address
          </HoldButton>
        )}
      </p>
    </div>
  );
}
