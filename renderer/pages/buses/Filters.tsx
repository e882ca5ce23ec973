import { useState, type ReactElement } from 'react';
import { Dialog } from '../../controls/Dialog';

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
  const captionOf = (option: string | undefined): string => (option === undefined ? all : nameOf(option));
  const choose = (option: string | undefined): void => {
    onChoose(option);
    setOpen(false);
  };
  return (
    <>
      <button aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {captionOf(chosen)}
      </button>
      {open && (
        <Dialog title="Show" onClose={() => setOpen(false)}>
          <div className="buses-options">
            {[undefined, ...options].map((option) => (
              <button key={option ?? ''} aria-pressed={option === chosen} onClick={() => choose(option)}>
                {captionOf(option)}
              </button>
            ))}
          </div>
        </Dialog>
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
  return (
    <>
      <input
        aria-label="Filter"
        placeholder={`Filter: ${hint}`}
        maxLength={100}
        value={text}
        onChange={({ target }) => onChange(target.value)}
      />
      <button disabled={text === ''} onClick={() => onChange('')}>
        Clear
      </button>
    </>
  );
}
