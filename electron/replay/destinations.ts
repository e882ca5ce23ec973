import { access, constants, readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Destination } from '#shared/ipc/recordings';

const DRIVE_LETTERS = 'DEFGHIJKLMNOPQRSTUVWXYZ';

/** The mount points in a Linux mount table that are where desktops and users put removable drives. */
export function removableMounts(table: string): string[] {
  return table
    .split('\n')
    .map((line) => line.split(' '))
    .filter(
      ([device = '', folder = '']) =>
        device.startsWith('/dev/') && /^\/(media|run\/media|mnt)(\/|$)/.test(folder),
    )
    .map(([, folder = '']) =>
      folder.replace(/\\([0-7]{3})/g, (_, code: string) => String.fromCharCode(parseInt(code, 8))),
    );
}

async function drives(): Promise<string[]> {
  if (process.platform === 'win32') return DRIVE_LETTERS.split('').map((letter) => `${letter}:\\`);
  if (process.platform === 'darwin') return (await readdir('/Volumes')).map((name) => join('/Volumes', name));
  return removableMounts(await readFile('/proc/mounts', 'utf8'));
}

/** The only places that a page can export to. */
export async function destinations(dataDir: string): Promise<Destination[]> {
  const found: Destination[] = [];
  for (const folder of await drives().catch(() => [])) {
    const writable = await access(folder, constants.W_OK).then(
      () => true,
      () => false,
    );
    if (writable) found.push({ label: `Drive ${basename(folder) || folder}`, folder });
  }
  return [...found, { label: 'This computer', folder: join(dataDir, 'exports') }];
}
