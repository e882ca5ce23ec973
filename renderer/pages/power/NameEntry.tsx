import { useState, type ReactElement } from 'react';
import { Dialog } from '../../controls/Dialog';

interface NameEntryProps {
  readonly title: string;
  readonly initial?: string;
  readonly maxLength: number;
  readonly onEnter: (name: string) => void;
  readonly onClose: () => void;
}

export function NameEntry({
  title,
  initial = '',
  maxLength,
  onEnter,
  onClose,
}: NameEntryProps): ReactElement {
  const [name, setName] = useState(initial);
  const enter = (): void => {
    onEnter(name);
    onClose();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <input
        aria-label={title}
        value={name}
        maxLength={maxLength}
        onChange={({ target }) => setName(target.value)}
      />
      <button onClick={enter}>Enter</button>
    </Dialog>
  );
}
