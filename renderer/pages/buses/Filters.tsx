import { useState, type ReactElement } from 'react';
import { MAX_FILTER_LENGTH } from '#shared/ipc/buses';
import { Keyboard } from '../../controls/Keyboard';
import { Picker } from '../../controls/Picker';

export interface ChoiceProps {
  /** The name for choosing none of them. */
  readonly all: string;
  readonly options: readonly string[];
  readonly chosen: string | undefined;
  readonly nameOf?: (option: string) => string;
  readonly onChoose: (option: string | undefined) => void;
}

/** Narrows a list to one link or one device. */
export function Choice({ all, options, chosen, nameOf = String, onChoose }: ChoiceProps): ReactElement {
  const [open, setOpen] = useState(false);
  const labelOf = (option: string | undefined): string => (option === undefined ? all : nameOf(option));
  return (
    <>
      <button aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {labelOf(chosen)}
      </button>
      {open && (
        <Picker
          title="Show"
          options={[undefined, ...options].map((value) => ({ value, label: labelOf(value) }))}
          chosen={chosen}
          onPick={onChoose}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

export interface FilterProps {
  readonly text: string;
  readonly hint: string;
  readonly onChange: (text: string) => void;
}

export function Filter({ text, hint, onChange }: FilterProps): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button className="buses-filter" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Filter <span data-set={text !== ''}>{text || hint}</span>
      </button>
      <button disabled={text === ''} onClick={() => onChange('')}>
        Clear
      </button>
      {open && (
        <Keyboard
          title="Filter"
          initial={text}
          maxLength={MAX_FILTER_LENGTH}
          onEnter={onChange}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
