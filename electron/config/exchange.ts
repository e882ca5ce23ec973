import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { removableDrives } from '../files/drives';

/** A kiosk has no file dialog, so profiles come and go through these folders. */
export async function exchangePlaces(dataDir: string): Promise<string[]> {
  return [...(await removableDrives('read')), join(dataDir, 'exchange')];
}

export async function importableFiles(dataDir: string, pattern = /^[^.].*\.jsonc?$/i): Promise<string[]> {
  const lists = (await exchangePlaces(dataDir)).map(async (place) => {
    const names = await readdir(place).catch(() => []);
    return names.filter((name) => pattern.test(name)).map((name) => join(place, name));
  });
  return (await Promise.all(lists)).flat();
}
