import type { ReactElement, ReactNode } from 'react';
import { Dialog } from './Dialog';

export interface ConfirmProps {
  readonly title: string;
  /** The caption of the button that goes ahead. */
  readonly action: string;
  /** It closes after this. */
  readonly onConfirm: () => void;
  readonly onClose: () => void;
  /** What will happen. */
  readonly children: ReactNode;
}

export function Confirm({ title, action, onConfirm, onClose, children }: ConfirmProps): ReactElement {
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      <div className="button-row">
        <button
          onClick={({ detail: clicks }) => {
            // The second half of a double tap on whatever opened this is no confirmation.
            if (clicks > 1) return;
            onConfirm();
            onClose();
          }}
        >
          {action}
        </button>
        <button onClick={onClose}>Cancel</button>
      </div>
    </Dialog>
  );
}
