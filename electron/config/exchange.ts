import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

const REMOVABLE_MOUNT = /^\/(run\/)?(media|mnt)(\/|$)/;

async function removableDrives(): Promise<string[]> {
  const mounts = await readFile('/proc/self/mounts', 'utf8').catch(() => '');
  return mounts
    .split('\n')
    .map((mount) => mount.split(' '))
    .filter(([device = '', folder = '']) => device.startsWith('/dev/') && REMOVABLE_MOUNT.test(folder))
    .map(([, folder = '']) => folder.replaceAll('\\040', ' '));
}

/** A kiosk has no file dialog, so profiles come and go through these folders. */
export async function exchangePlaces(dataDir: string): Promise<string[]> {
  return [...(await removableDrives()), join(dataDir, 'exchange')];
}

export async function importableFiles(dataDir: string): Promise<string[]> {
  const lists = (await exchangePlaces(dataDir)).map(async (place) => {
    const names = await readdir(place).catch(() => []);
    return names.filter((name) => /^[^.].*\.jsonc?$/i.test(name)).map((name) => join(place, name));
  });
  return (await Promise.all(lists)).flat();
}
