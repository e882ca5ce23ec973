import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { STANDARD_PRESSURE } from '#shared/monitor/flight/atmosphere';
import {
  SETTING_RANGES,
  setFlightSetting,
  turnFlightSetting,
  type FlightSetting,
} from '#shared/monitor/flight/messages';
import { BARO_SOURCE } from '#shared/monitor/flight/signals';
import { rolesTopic } from '#shared/monitor/selector/topic';
import { hasValue } from '#shared/signals/reading';
import { formatNumber, type Unit } from '#shared/signals/units';
import { Keypad } from '../../controls/Keypad';
import { useKey } from '../../controls/keys';
import { useSignalUnit } from '../../instruments/digits';
import { Digits, Readout, type DigitsProps } from '../../instruments/Readout';
import { act } from '../../store/connection';
import { useFromReadings } from '../../store/signals';
import { readingOf } from '../../store/store';
import { useTopic, useViewOnly } from '../../store/topics';
import { TAPE_NAMES, useHeightSignal, type HeightSignal } from './fitted';
import { bearing } from './formats';

interface SettingRow {
  readonly title: string;
  readonly caption: string;
  readonly digits: Omit<DigitsProps, 'signal'>;
  /** The key that opens it, and the two that a knob of its own sends. */
  readonly keys: { readonly open: string; readonly down: string; readonly up: string };
  /** One click of the knob, in the unit shown. */
  readonly click: (unit: Unit) => number;
  readonly preset: { readonly name: string; readonly value: (height: HeightSignal) => number | null };
  /** What taking the setting away is called. */
  readonly release: string;
}

const SETTINGS: Record<FlightSetting, SettingRow> = {
  headingBug: {
    title: 'Heading bug',
    caption: 'Hdg bug',
    digits: { width: 3, format: bearing },
    keys: { open: 'h', down: ',', up: '.' },
    click: () => 1,
    preset: {
      name: 'Sync',
      value: () => readingOf('flight.heading').value ?? readingOf('flight.track').value,
    },
    release: 'Off',
  },
  altitudeBug: {
    title: 'Altitude bug',
    caption: 'Alt bug',
    digits: { width: 5 },
    keys: { open: 'l', down: '-', up: '=' },
    click: ({ symbol }) => (symbol === 'm' ? 50 : 100),
    preset: { name: 'Sync', value: (height) => readingOf(height).value },
    release: 'Off',
  },
  baro: {
    title: 'Baro setting',
    caption: 'Baro',
    digits: { width: 4 },
    keys: { open: 'b', down: ';', up: "'" },
    click: ({ step }) => step,
    preset: { name: 'Std', value: () => STANDARD_PRESSURE },
    release: 'Bus',
  },
};

const ARROWS: Readonly<Record<string, number>> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };

const NOT_SET = 'not set';

function useBaroSource(): string {
  const { fitted } = useTopic(rolesTopic);
  const hasNoKnob = fitted.includes('pressureAltitude') && !fitted.includes('qnh');
  return useFromReadings((get) => {
    const baro = get('flight.baro');
    // A receiver with a pressure sensor has no knob, so there is no setting to hold.
    if (hasNoKnob && (baro.status === 'degraded' || baro.status === 'unavailable')) return NOT_SET;
    if (baro.status === 'degraded') return 'held';
    if (!hasValue(baro) || baro.text === BARO_SOURCE.bus) return 'bus';
    return baro.value === STANDARD_PRESSURE ? 'std' : 'local';
  });
}

/** A bug or the baro setting: its readout is the button that changes it. */
export function Setting({ setting }: { readonly setting: FlightSetting }): ReactElement {
  const { title, caption, digits, keys, click, preset, release } = SETTINGS[setting];
  const signal = `flight.${setting}`;
  const unit = useSignalUnit({ signal });
  const viewOnly = useViewOnly();
  const baroSource = useBaroSource();
  const height = useHeightSignal();
  const [open, setOpen] = useState(false);

  const { min, max } = SETTING_RANGES[setting];
  const shownLimit = (held: number): number => Number(formatNumber(held * unit.factor, unit.step));
  const set = (value: number | null): void =>
    act(setFlightSetting, { setting, value: value === null ? null : Math.min(max, Math.max(min, value)) });
  const turn = (clicks: number): void =>
    act(turnFlightSetting, { setting, step: (clicks * click(unit)) / unit.factor });
  const finish = (value: number | null): void => {
    set(value);
    setOpen(false);
  };
  const applyPreset = (): void => {
    const value = preset.value(height);
    if (value !== null) finish(value);
  };

  useKey(keys.open, () => setOpen(!viewOnly));
  useKey(keys.down, () => turn(-1));
  useKey(keys.up, () => turn(1));

  // A lone knob turns the value as soon as the keypad opens. Its press hands the arrows back to the buttons.
  const onKeyDown = ({ key, shiftKey, target, nativeEvent }: KeyboardEvent): void => {
    if (!(target instanceof HTMLElement) || target.role !== 'dialog') return;
    if (key === 'Enter') target.querySelector('button')?.focus();
    const direction = ARROWS[key];
    if (direction === undefined) return;
    nativeEvent.preventDefault();
    turn(direction * (shiftKey ? 10 : 1));
  };

  return (
    <div className="pfd-setting" data-setting={setting} onKeyDown={onKeyDown}>
      <button className="pfd-box" aria-label={title} disabled={viewOnly} onClick={() => setOpen(true)}>
        <span className="label">{setting === 'baro' ? `${caption} ${baroSource}` : caption}</span>
        <span className="readout-value">
          <Digits signal={signal} {...digits} awaited={baroSource === NOT_SET} />
          {!digits.format && <span className="unit">{unit.symbol}</span>}
        </span>
      </button>
      {open && (
        <Keypad
          title={title}
          unit={unit.symbol}
          min={shownLimit(min)}
          max={shownLimit(max)}
          onEnter={(value) => set(value / unit.factor)}
          onClose={() => setOpen(false)}
        >
          {/* On a small screen the keypad covers both of these. */}
          <div className="pfd-echo">
            <Readout label="Set" signal={signal} {...digits} />
            {setting !== 'headingBug' && <Readout label={TAPE_NAMES[height]} signal={height} width={5} />}
          </div>
          <div className="button-row">
            <button aria-label="Decrease" onClick={() => turn(-1)}>
              −
            </button>
            <button aria-label="Increase" onClick={() => turn(1)}>
              +
            </button>
            <button onClick={applyPreset}>{preset.name}</button>
            <button onClick={() => finish(null)}>{release}</button>
          </div>
        </Keypad>
      )}
    </div>
  );
}
