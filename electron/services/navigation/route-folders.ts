import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '#shared/errors';
import { MAX_ROUTE_FILE_BYTES } from '#shared/ipc/navigation';
import { removableDrives } from '../../files/drives';
import { causeOf } from '../../files/read-text';

export async function findRouteFiles(dataDir: string): Promise<string[]> {
  const folders = [join(dataDir, 'routes'), ...(await removableDrives('read'))];
  const lists = folders.map(async (folder) =>
    (await readdir(folder).catch(() => []))
      .filter((name) => /^[^.].*\.(gpx|fpl|cup)$/i.test(name))
      .map((name) => join(folder, name)),
  );
  return (await Promise.all(lists)).flat();
}

export async function routeFileBytes(path: string): Promise<Uint8Array> {
  try {
    if ((await stat(path)).size > MAX_ROUTE_FILE_BYTES) throw new Error('it is too large to be a route');
    return await readFile(path);
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`);
  }
}
