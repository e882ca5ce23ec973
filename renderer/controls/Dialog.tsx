import { useEffect, useRef, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';

export const DIALOG_LAYER = 'dialog-layer';

export interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly onKeyDown?: (event: KeyboardEvent) => void;
  readonly children: ReactNode;
}

/** A panel over the page. It is never modal to the frame: the alerts and STOP stay in view and in reach. */
export function Dialog({ title, onClose, onKeyDown, children }: DialogProps): ReactElement {
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    panel.current?.focus();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);

  const handleKey = (event: KeyboardEvent): void => {
    if (event.defaultPrevented) return;
    if (event.key !== 'Escape') return onKeyDown?.(event);
    event.preventDefault();
    onClose();
  };

  return createPortal(
    <div className="dialog-backdrop" onClick={(event) => event.target === event.currentTarget && onClose()}>
      <div
        ref={panel}
        className="dialog"
        role="dialog"
        aria-label={title}
        tabIndex={-1}
        onKeyDown={handleKey}
      >
        <header>
          <h2>{title}</h2>
          <button onClick={onClose}>Close</button>
        </header>
        <div className="dialog-body">{children}</div>
      </div>
    </div>,
    document.getElementById(DIALOG_LAYER) ?? document.body,
  );
}
