import { useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { Dialog } from './Dialog';

const MAX_LENGTH = 10;
const KEYS = ['7', '8', '9', 'Backspace', '4', '5', '6', 'Clear', '1', '2', '3', '-', '0', '.'];
const CAPTIONS: Readonly<Record<string, string>> = { Backspace: 'Del', '-': '+/-' };

function typed(entry: string, key: string): string | undefined {
  if (key === 'Backspace') return entry.slice(0, -1);
  if (key === 'Clear' || key === 'Delete') return '';
  if (key === '-') return entry.startsWith('-') ? entry.slice(1) : `-${entry}`;
  if (key === '.' || key === ',') return entry.includes('.') ? entry : `${entry}.`;
  return /^\d$/.test(key) ? (entry + key).slice(0, MAX_LENGTH) : undefined;
}

export interface KeypadProps {
  readonly title: string;
  /** The limits, and the number entered, are in this unit. */
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
  /** It closes after this. */
  readonly onEnter: (value: number) => void;
  readonly onClose: () => void;
  /** More controls, above the keys. */
  readonly children?: ReactNode;
}

/** A dialog that asks for one number, by touch or by keys. It does not take one outside its limits. */
export function Keypad({
  title,
  unit,
  min = -Infinity,
  max = Infinity,
  onEnter,
  onClose,
  children,
}: KeypadProps): ReactElement {
  const [entry, setEntry] = useState('');
  const value = parseFloat(entry);
  const acceptable = value >= min && value <= max;
  const limits = [Number.isFinite(min) && `from ${min}`, Number.isFinite(max) && `to ${max}`]
    .filter(Boolean)
    .join(' ');

  const enter = (): void => {
    if (!acceptable) return;
    onEnter(value);
    onClose();
  };
  const press = (key: string): void => setEntry((before) => typed(before, key) ?? before);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && !(event.target instanceof HTMLButtonElement)) enter();
    else if (typed(entry, event.key) !== undefined) press(event.key);
    else return;
    event.preventDefault();
  };

  return (
    <Dialog title={title} onClose={onClose} onKeyDown={onKeyDown}>
      <div className="keypad-entry">
        <span className="label">{limits}</span>
        <output>{entry || '_'}</output>
        <span className="unit">{unit}</span>
      </div>
      {children}
      <div className="keypad">
        {KEYS.map((key) => (
          <button key={key} onClick={() => press(key)}>
            {CAPTIONS[key] ?? key}
          </button>
        ))}
        <button className="enter" disabled={!acceptable} onClick={enter}>
          Enter
        </button>
      </div>
    </Dialog>
  );
}
