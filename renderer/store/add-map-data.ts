import {
  addUploadedMap,
  askIsMapData,
  RECOGNISED_BY_BYTES,
  uploadMapPiece,
} from '#shared/ipc/map-data-setup';
import { send } from './connection';
import { showNotice } from './notice';
import { base64Of, upload } from './upload';

export async function isMapData(file: File): Promise<boolean> {
  const base64 = (await base64Of(file.slice(0, RECOGNISED_BY_BYTES))) ?? '';
  const result = await send(askIsMapData, { name: file.name, size: file.size, base64 });
  return result.ok && result.value;
}

async function addOne(file: File): Promise<void> {
  const trouble = await upload(file, uploadMapPiece, 'Add it from a drive.');
  if (trouble) {
    showNotice(trouble);
    return;
  }
  showNotice(`Adding ${file.name}`);
  const result = await send(addUploadedMap, { name: file.name });
  showNotice(result.ok ? result.value : result.reason);
}

let queue = Promise.resolve();

/** Main holds one upload for each page, so each file waits its turn. */
export function addMapFile(file: File): void {
  queue = queue.then(() => addOne(file));
}
