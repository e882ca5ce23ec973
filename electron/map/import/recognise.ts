import { constants, gunzipSync } from 'node:zlib';
import { decodeLeniently } from '#shared/formats/text';
import { geotiff } from './geotiff';
import { hgt } from './hgt';
import { HEAD_BYTES, type Importer } from './importer';
import { pmtiles } from './pmtiles';
import { TEXT_IMPORTERS } from './text-importers';
import { isGzip, isZip, withoutGzipSuffix } from './unpack';

/** An .hgt is last, since it has no mark of its own. */
const IMPORTERS: readonly Importer[] = [pmtiles, geotiff, ...TEXT_IMPORTERS, hgt];

export function importerFor(name: string, size: number, start: Buffer): Importer | undefined {
  const bytes = start.subarray(0, HEAD_BYTES);
  const head = { name, size, bytes, text: decodeLeniently(bytes) };
  return IMPORTERS.find((importer) => importer.recognises(head));
}

/** It can unpack to a thousand times as much. */
const PACKED_HEAD_BYTES = 16 * 1024;

/** Tells map data from a log by the start of the file. No log comes in a zip. */
export function isMapData(name: string, size: number, start: Buffer): boolean {
  if (!isGzip(start)) return isZip(start) || importerFor(name, size, start) !== undefined;
  try {
    const unpacked = gunzipSync(start.subarray(0, PACKED_HEAD_BYTES), {
      finishFlush: constants.Z_SYNC_FLUSH,
    });
    return importerFor(withoutGzipSuffix(name), 0, unpacked) !== undefined;
  } catch {
    return false;
  }
}
