import { basename, join } from 'node:path';
import type { Destination } from '#shared/ipc/recordings';
import { removableDrives } from '../../files/drives';

/** The only places that a page can export to. */
export async function destinations(dataDir: string): Promise<Destination[]> {
  const drives = await removableDrives('write');
  return [
    ...drives.map((folder) => ({ label: `Drive ${basename(folder) || folder}`, folder })),
    { label: 'This computer', folder: join(dataDir, 'exports') },
  ];
}
