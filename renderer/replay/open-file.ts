import { create } from 'zustand';
import { replayUpload, uploadPiece } from '#shared/ipc/replay';
import { send } from '../store/connection';
import { showNotice } from '../store/notice';
import { upload } from '../store/upload';

/** The name of a file that main holds but cannot replay until it is told the protocol. */
export const useUnrecognised = create<{ readonly name: string | null }>(() => ({ name: null }));

let busy = false;

export async function replayUploaded(name: string, protocol?: string): Promise<void> {
  const result = await send(replayUpload, { name, protocol });
  const unrecognised = result.ok && result.value === 'protocol unknown';
  useUnrecognised.setState({ name: unrecognised ? name : null });
  if (!unrecognised) showNotice(result.ok ? `Replaying ${name}` : result.reason);
}

/** Replays a file that was dropped or chosen. */
export async function replayFile(file: File): Promise<void> {
  if (busy) {
    showNotice('Another file is still being opened.');
    return;
  }
  busy = true;
  const trouble = await upload(file, uploadPiece, 'Open it with --replay.');
  if (trouble) showNotice(trouble);
  else await replayUploaded(file.name);
  busy = false;
}
