import { useEffect, type ReactElement } from 'react';
import { PROTOCOLS } from '#shared/protocols/registry';
import { Dialog } from '../controls/Dialog';
import { replayFile, replayUploaded, useUnrecognised } from './open-file';

function allowDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
}

function takeDrop(event: DragEvent): void {
  const file = event.dataTransfer?.files[0];
  if (!file || event.defaultPrevented) return;
  event.preventDefault();
  void replayFile(file);
}

/** Replays a file dropped anywhere on the screen, and asks for its protocol if that cannot be told. */
export function FileDrop(): ReactElement | null {
  const { name } = useUnrecognised();
  useEffect(() => {
    window.addEventListener('dragover', allowDrop);
    window.addEventListener('drop', takeDrop);
    return () => {
      window.removeEventListener('dragover', allowDrop);
      window.removeEventListener('drop', takeDrop);
    };
  }, []);

  if (name === null) return null;
  return (
    <Dialog title="Which protocol?" onClose={() => useUnrecognised.setState({ name: null })}>
      <p>Nothing in {name} is recognised for certain.</p>
      {PROTOCOLS.filter(({ medium }) => medium === 'can').map(({ id, title }) => (
        <button key={id} onClick={() => void replayUploaded(name, id)}>
          {title}
        </button>
      ))}
    </Dialog>
  );
}
