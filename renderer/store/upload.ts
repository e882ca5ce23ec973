import { MAX_UPLOAD_BYTES, UPLOAD_PIECE_BYTES, type uploadPiece } from '#shared/ipc/replay';
import { send } from './connection';
import { showNotice } from './notice';

export function base64Of(piece: Blob): Promise<string | undefined> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () =>
      resolve(typeof reader.result === 'string' ? reader.result.split(',')[1] : undefined);
    reader.readAsDataURL(piece);
  });
}

/** Sends a file to main piece by piece, and gives the reason if that fails. */
export async function upload(
  file: File,
  command: typeof uploadPiece,
  ifTooLarge: string,
): Promise<string | undefined> {
  if (file.size === 0) return `${file.name} is empty.`;
  if (file.size > MAX_UPLOAD_BYTES) return `${file.name} is over 4 GB. ${ifTooLarge}`;
  for (let offset = 0; offset < file.size; offset += UPLOAD_PIECE_BYTES) {
    if (offset > 0) showNotice(`Opening ${file.name}: ${Math.floor((100 * offset) / file.size)} %`);
    const base64 = await base64Of(file.slice(offset, offset + UPLOAD_PIECE_BYTES));
    if (base64 === undefined) return `${file.name} cannot be read.`;
    const result = await send(command, { offset, base64 });
    if (!result.ok) return result.reason;
  }
  return undefined;
}
