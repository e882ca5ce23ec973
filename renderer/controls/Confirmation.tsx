import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import type { CommandResult } from '#shared/contract/command';
import { Dialog } from './Dialog';

/** The second tap of a double tap must not land on the button and confirm. */
const READING_TIME_MS = 600;

export interface ConfirmationProps {
  readonly title: string;
  /** What the button says. */
  readonly verb: string;
  /** A refusal, or a result in words, stays on show. Any other result closes the dialog. */
  readonly run: () => Promise<CommandResult<unknown>>;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Asks before a command, sends it once, and tells how it ended. */
export function Confirmation({ title, verb, run, onClose, children }: ConfirmationProps): ReactElement {
  const [outcome, setOutcome] = useState<{ text: string; failed?: boolean }>();
  const [isReady, setReady] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setReady(true), READING_TIME_MS);
    return () => clearTimeout(timer);
  }, []);

  async function confirm(): Promise<void> {
    setOutcome({ text: 'Waiting for the answer' });
    const result = await run();
    if (!result.ok) setOutcome({ text: result.reason, failed: true });
    else if (typeof result.value === 'string') setOutcome({ text: result.value });
    else onClose();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      {children}
      <p className="outcome" role="status" data-trouble={outcome?.failed}>
        {outcome?.text}
      </p>
      <div className="button-row">
        <button disabled={!isReady || outcome !== undefined} onClick={() => void confirm()}>
          {verb}
        </button>
        <button onClick={onClose}>{outcome ? 'Done' : 'Cancel'}</button>
      </div>
    </Dialog>
  );
}
