import { randomUUID } from 'node:crypto';
import { mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { syncFolder } from './sync-folder';

/** After a power cut at any moment, the file holds either all of its old text or all of the new. */
export async function writeAtomically(path: string, text: string | Uint8Array, mode?: number): Promise<void> {
  // Renaming onto a symbolic link would replace the link, and leave the real file as it was.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const folder = dirname(target);
  const draft = join(folder, `.${basename(target)}.${randomUUID()}.tmp`);

  await mkdir(folder, { recursive: true });
  try {
    const file = await open(draft, 'wx', mode ?? existing?.mode);
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  await syncFolder(folder);
}
