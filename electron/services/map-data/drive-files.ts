import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { exchangePlaces } from '../../config/exchange';

const LIKELY = /\.(hgt|tiff?|csv|txt|air|openair|cup|pmtiles|zip|gz)$/i;
const FOLDERS_DOWN = 2;
const MOST_FILES = 300;

async function filesUnder(folder: string, depth: number): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const files: string[] = [];
  for (const entry of entries.filter(({ name }) => !/^[.$]/.test(name))) {
    if (files.length >= MOST_FILES) break;
    if (entry.isFile() && LIKELY.test(entry.name)) files.push(join(folder, entry.name));
    else if (entry.isDirectory() && depth > 0)
      files.push(...(await filesUnder(join(folder, entry.name), depth - 1)));
  }
  return files.slice(0, MOST_FILES);
}

/** The only files that a page can name: those on a drive, or in the exchange folder, that may be map data. */
export async function driveFiles(dataDir: string): Promise<{ places: string[]; files: string[] }> {
  const places = await exchangePlaces(dataDir);
  return {
    places,
    files: (await Promise.all(places.map((place) => filesUnder(place, FOLDERS_DOWN)))).flat(),
  };
}
