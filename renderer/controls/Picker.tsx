import { useState, type ReactElement, type ReactNode } from 'react';
import { Dialog } from './Dialog';
import './entry.css';

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  readonly detail?: string;
  /** A long list shows one group at a time. */
  readonly group?: string;
}

export interface PickerProps<Value> {
  readonly title: string;
  readonly options: readonly Option<Value>[];
  readonly chosen?: Value;
  /** It closes before this. */
  readonly onPick: (value: Value) => void;
  readonly onClose: () => void;
  /** More, below the list. */
  readonly children?: ReactNode;
}

/** A dialog that asks for one of a list. A native `select` opens outside the page, where a rotated screen cannot turn it. */
export function Picker<Value>({
  title,
  options,
  chosen,
  onPick,
  onClose,
  children,
}: PickerProps<Value>): ReactElement {
  const [turnedTo, setTurnedTo] = useState<string>();
  const groups = [...new Set(options.flatMap((option) => option.group ?? []))];
  const group = turnedTo ?? options.find(({ value }) => value === chosen)?.group ?? groups[0];
  const pick = (value: Value): void => {
    onClose();
    onPick(value);
  };

  return (
    <Dialog title={title} onClose={onClose}>
      {groups.length > 1 && (
        <div className="picker-groups">
          {groups.map((name) => (
            <button key={name} aria-pressed={name === group} onClick={() => setTurnedTo(name)}>
              {name}
            </button>
          ))}
        </div>
      )}
      <div className="picker" data-long={options.length > 6} data-grouped={groups.length > 1}>
        {options
          .filter((option) => option.group === group)
          .map(({ value, label, detail }, place) => (
            <button key={place} aria-pressed={value === chosen} onClick={() => pick(value)}>
              {label}
              {detail && <small>{detail}</small>}
            </button>
          ))}
      </div>
      {children}
    </Dialog>
  );
}
