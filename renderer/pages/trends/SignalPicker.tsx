import { useState, type ReactElement } from 'react';
import { MAX_TREND_SIGNALS } from '#shared/ipc/trends';
import type { Catalogue } from '#shared/signals/catalogue';
import { deviceOf } from '#shared/signals/names';
import { Dialog } from '../../controls/Dialog';
import { labelAmong } from './panels';
import { byName, type SignalSet } from './sets';
import { useView } from './view';

interface SignalPickerProps {
  readonly available: readonly string[];
  readonly catalogue: Catalogue;
  readonly sets: readonly SignalSet[];
  readonly current: SignalSet;
  readonly onClose: () => void;
}

/** The ready-made sets, and then every signal of the run, device by device. */
export function SignalPicker({
  available,
  catalogue,
  sets,
  current,
  onClose,
}: SignalPickerProps): ReactElement {
  const [device, setDevice] = useState<string>();
  const chosen = current.signals;
  const listed = available.filter((signal) => deviceOf(signal) === device).sort(byName);
  const toggle = (signal: string): void =>
    useView.setState({
      choice: chosen.includes(signal) ? chosen.filter((other) => other !== signal) : [...chosen, signal],
    });
  const chooseSet = (choice: string): void => {
    useView.setState({ choice });
    onClose();
  };

  return (
    <Dialog
      key={device}
      title={`${device ?? 'Signals'}: ${chosen.length} of ${MAX_TREND_SIGNALS} plotted`}
      onClose={onClose}
    >
      {device === undefined ? (
        <>
          <div className="trend-choices">
            {sets.map(({ name }) => (
              <button key={name} aria-pressed={name === current.name} onClick={() => chooseSet(name)}>
                {name}
              </button>
            ))}
            <button onClick={() => useView.setState({ choice: [] })}>None</button>
          </div>
          <h3 className="label">Add or remove single signals</h3>
          <div className="trend-choices">
            {[...new Set(available.map(deviceOf))].sort(byName).map((name) => (
              <button key={name} onClick={() => setDevice(name)}>
                {name}
              </button>
            ))}
          </div>
        </>
      ) : (
        <div className="trend-choices">
          <button onClick={() => setDevice(undefined)}>Back</button>
          {listed.map((signal) => (
            <button
              key={signal}
              className="trend-signal"
              aria-pressed={chosen.includes(signal)}
              disabled={chosen.length >= MAX_TREND_SIGNALS && !chosen.includes(signal)}
              onClick={() => toggle(signal)}
            >
              {labelAmong(signal, listed, catalogue)}
            </button>
          ))}
        </div>
      )}
    </Dialog>
  );
}
