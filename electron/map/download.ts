import { basename, join } from 'node:path';
import { InputError, messageOf, UsageError } from '#shared/errors';
import type { Box } from '#shared/geo/box';
import { wrapLongitude } from '#shared/geo/point';
import { hashOf } from '#shared/map/outline';
import { discardFetched, fetchFile } from './fetch-file';
import { type Added, addFile } from './import/add-file';
import { installedIn, mapFolder } from './store/folder';

const TERRAIN_HOST = 'https://s3.amazonaws.com';
const AIRPORTS_HOST = 'https://davidmegginson.github.io';
const AIRPORT_FILES = ['airports.csv', 'runways.csv', 'airport-frequencies.csv', 'navaids.csv'];
const TERRAIN_CREDIT =
  'Terrain Tiles by Mapzen, from the USGS, NOAA, Copernicus and others: see github.com/tilezen/joerd';

/** France is about 150. */
const MOST_DEGREES = 400;

export interface DownloadListener {
  /** `share` is of the whole download, from 0 to 1. */
  progress(text: string, share: number): void;
  added(added: Added): void;
  remark(text: string): void;
}

/** The server that stands in for the public ones, if the user has named one. */
export function mirrorOf(given = process.env.CROSSCHECK_MAP_MIRROR): string | undefined {
  if (given !== undefined && !/^https?:\/\/[^\s/?#]+(\/[^\s?#]*)?$/i.test(given))
    throw new UsageError(`"${given}" is not a mirror's address, which begins with http:// or https://`);
  return given?.replace(/\/+$/, '');
}

/** Each whole degree that the area reaches into, as in N43E006. */
function degreesIn({ south, west, north, east }: Box): string[] {
  const spelt = (degrees: number, signs: string, digits: number): string =>
    signs.charAt(degrees < 0 ? 1 : 0) + String(Math.abs(degrees)).padStart(digits, '0');
  const names: string[] = [];
  for (let lat = Math.floor(south); lat < north; lat++)
    for (let lon = Math.floor(west); lon < east + (west > east ? 360 : 0); lon++)
      names.push(spelt(lat, 'NS', 2) + spelt(wrapLongitude(lon), 'EW', 3));
  if (names.length === 0) throw new InputError('the area is empty');
  if (names.length > MOST_DEGREES)
    throw new InputError(
      `the area covers ${names.length} square degrees, and the limit is ${MOST_DEGREES} at a time`,
    );
  return names;
}

/** Fetches and adds the world's airports, and the terrain of an area that is not here yet. */
export async function download(
  dataDir: string,
  area: Box,
  mirror: string | undefined,
  listener: DownloadListener,
): Promise<void> {
  const here = new Set(installedIn(dataDir).files.map(({ set }) => set.name));
  const degrees = degreesIn(area);
  const lacking = degrees.filter((name) => !here.has(`${name}.hgt`));
  if (lacking.length < degrees.length)
    listener.remark(
      `Terrain that is here already: ${degrees.length - lacking.length} of ${degrees.length} tiles`,
    );
  const wanted = [
    ...lacking.map((name) => ({
      url: `${mirror ?? TERRAIN_HOST}/elevation-tiles-prod/skadi/${name.slice(0, 3)}/${name}.hgt.gz`,
      credit: TERRAIN_CREDIT,
    })),
    ...AIRPORT_FILES.map((name) => ({
      url: `${mirror ?? AIRPORTS_HOST}/ourairports-data/${name}`,
      credit: undefined,
    })),
  ];

  const refused: string[] = [];
  let missing = 0;
  for (const [index, { url, credit }] of wanted.entries()) {
    const name = basename(url);
    const path = join(mapFolder(dataDir), 'downloads', `${hashOf(url).toString(36)}-${name}`);
    const progress = (bytes: number, total = Infinity): void =>
      listener.progress(
        `${name}, ${index + 1} of ${wanted.length}`,
        (index + Math.min(1, bytes / total || 0)) / wanted.length,
      );
    progress(0);
    const retrying = (cause: string): void => listener.remark(`${name}: ${cause}; trying again`);
    const isThere = await fetchFile(url, path, { progress, retrying }).catch((error: unknown) => {
      throw new InputError(`${messageOf(error)}. What has come is kept: download again to carry on.`);
    });
    try {
      if (isThere) for (const added of await addFile(dataDir, path, name, credit)) listener.added(added);
      else listener.remark(`${name}: the server does not have it`);
    } catch (error) {
      refused.push(messageOf(error));
    }
    if (!isThere) missing++;
    await discardFetched(path);
  }
  if (refused.length > 0) throw new InputError(refused.join('; '));
  if (missing === wanted.length) throw new InputError('the server has none of the files');
}
