import { useEffect, type ReactElement } from 'react';
import { PROTOCOLS } from '#shared/protocols/registry/index';
import { Dialog } from '../controls/Dialog';
import { addMapFile, isMapData } from '../store/add-map-data';
import { replayFile, replayUploaded, useUnrecognised } from './open-file';

function allowDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
}

async function takeFiles(files: readonly File[]): Promise<void> {
  const logs: File[] = [];
  for (const file of files) {
    if (await isMapData(file)) addMapFile(file);
    else logs.push(file);
  }
  // A stray file among map data is more likely its read-me than a log.
  if (logs[0] && logs.length === files.length) await replayFile(logs[0]);
  else logs.forEach(addMapFile);
}

function takeDrop(event: DragEvent): void {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0 || event.defaultPrevented) return;
  event.preventDefault();
  void takeFiles(files);
}

/** Takes files dropped anywhere on the screen. It adds map data, and replays a log, asking for its protocol if need be. */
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
