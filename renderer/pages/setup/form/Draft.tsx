import { useState, type ReactElement, type ReactNode } from 'react';
import type { Edit } from '#shared/documents/edit';
import { valueAt, type KeyPath } from '#shared/documents/shape';
import { Dialog } from '../../../controls/Dialog';
import { HoldButton } from '../../../controls/HoldButton';
import { firstProblem, FormContext, useForm, withEdits, type Form } from './form';

export const HOLD_TO_REMOVE_MS = 800;

export interface DraftProps {
  readonly title: string;
  readonly path: KeyPath;
  /** What a new item begins as. */
  readonly initial?: object;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Edits an item whose keys only make sense together, such as a circuit. Nothing applies until it is saved. */
export function Draft({ title, path, initial = {}, onClose, children }: DraftProps): ReactElement {
  const parent = useForm();
  const [isNew] = useState(valueAt(parent.values, path) === undefined);
  const [edits, setEdits] = useState<Edit[]>(isNew ? [{ path, value: initial }] : []);
  const [leaving, setLeaving] = useState(false);
  const values = withEdits(parent.values, edits);
  const problem = firstProblem(values);
  const changed =
    JSON.stringify(valueAt(values, path)) !== JSON.stringify(valueAt(parent.values, path) ?? initial);

  const form: Form = {
    values,
    edit: (...more) => {
      setEdits((before) => [...before, ...more]);
      return Promise.resolve(true);
    },
  };
  const commit = (...changes: Edit[]): void =>
    void parent.edit(...changes).then((saved) => saved && onClose());

  return (
    <Dialog title={title} onClose={changed ? () => setLeaving(true) : onClose}>
      <div className="setup-draft">
        <FormContext value={form}>{children}</FormContext>
      </div>
      <div className="setup-actions">
        <p role="status">{problem}</p>
        {!isNew && (
          <HoldButton holdMs={HOLD_TO_REMOVE_MS} onHeld={() => commit({ path })}>
            Hold to remove
          </HoldButton>
        )}
        <button disabled={problem !== undefined} onClick={() => commit(...edits)}>
          Save
        </button>
      </div>
      {leaving && <DiscardDialog title={title} onDiscard={onClose} onKeep={() => setLeaving(false)} />}
    </Dialog>
  );
}

interface DiscardProps {
  readonly title: string;
  readonly onDiscard: () => void;
  readonly onKeep: () => void;
}

export function DiscardDialog({ title, onDiscard, onKeep }: DiscardProps): ReactElement {
  return (
    <Dialog title="Discard your changes?" onClose={onKeep}>
      <p>{title} has not been saved.</p>
      <div className="button-row">
        <button onClick={onDiscard}>Discard</button>
        <button onClick={onKeep}>Keep editing</button>
      </div>
    </Dialog>
  );
}
