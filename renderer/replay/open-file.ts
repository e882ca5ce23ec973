import { create } from 'zustand';
import { MAX_UPLOAD_BYTES, replayUpload, UPLOAD_PIECE_BYTES, uploadPiece } from '#shared/ipc/replay';
import { send } from '../store/connection';
import { showNotice } from '../store/notice';

/** The name of a file that main holds but cannot replay until it is told the protocol. */
export const useUnrecognised = create<{ readonly name: string | null }>(() => ({ name: null }));

let busy = false;

function base64Of(piece: Blob): Promise<string | undefined> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () =>
      resolve(typeof reader.result === 'string' ? reader.result.split(',')[1] : undefined);
    reader.readAsDataURL(piece);
  });
}

/** Gives the reason if it fails. */
async function upload(file: File): Promise<string | undefined> {
  if (file.size === 0) return `${file.name} is empty.`;
  if (file.size > MAX_UPLOAD_BYTES) return `${file.name} is over 4 GB. Open it with --replay.`;
  for (let offset = 0; offset < file.size; offset += UPLOAD_PIECE_BYTES) {
    if (offset > 0) showNotice(`Opening ${file.name}: ${Math.floor((100 * offset) / file.size)} %`);
    const base64 = await base64Of(file.slice(offset, offset + UPLOAD_PIECE_BYTES));
    if (base64 === undefined) return `${file.name} cannot be read.`;
    const result = await send(uploadPiece, { offset, base64 });
    if (!result.ok) return result.reason;
  }
  return undefined;
}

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
  const trouble = await upload(file);
  if (trouble) showNotice(trouble);
  else await replayUploaded(file.name);
  busy = false;
}
