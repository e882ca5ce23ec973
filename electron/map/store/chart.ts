// A chart's set begins with the PMTiles archive, whole, which is its own index.
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { Compression, PMTiles, SharedPromiseCache, TileType } from 'pmtiles';
import type { ChartTile } from '#shared/ipc/map-data';
import type { SetFile, Span } from './set-file';

export const PICTURES: Partial<Record<TileType, string>> = {
  [TileType.Png]: 'image/png',
  [TileType.Jpeg]: 'image/jpeg',
  [TileType.Webp]: 'image/webp',
  [TileType.Avif]: 'image/avif',
};

/** For a tile or a directory, packed or not. */
const LARGEST_PIECE_BYTES = 16 * 1024 * 1024;

function unpack(packed: ArrayBuffer, compression: Compression): Promise<ArrayBuffer> {
  if (compression === Compression.None || compression === Compression.Unknown) return Promise.resolve(packed);
  if (compression === Compression.Zstd)
    throw new Error('it is packed with Zstandard, and only gzip and Brotli are read');
  const expand = compression === Compression.Gzip ? gunzipSync : brotliDecompressSync;
  return Promise.resolve(new Uint8Array(expand(packed, { maxOutputLength: LARGEST_PIECE_BYTES })).buffer);
}

export function openChart(read: (span: Span) => Uint8Array, size: number): PMTiles {
  const getBytes = (offset: number, length: number): Promise<{ data: ArrayBuffer }> => {
    if (length > LARGEST_PIECE_BYTES || offset >= size) throw new Error('it is damaged');
    return Promise.resolve({ data: new Uint8Array(read([offset, Math.min(length, size - offset)])).buffer });
  };
  return new PMTiles(
    { getKey: () => 'chart', getBytes },
    new SharedPromiseCache(undefined, undefined, unpack),
    unpack,
  );
}

export type ChartReader = (z: number, x: number, y: number) => Promise<ChartTile | null>;

export function chartReader(file: SetFile): ChartReader {
  const chart = openChart((span) => file.read(span), Number(file.part('size').toString()));
  return async (z, x, y) => {
    const tile = Math.max(x, y) < 2 ** z ? await chart.getZxy(z, x, y) : undefined;
    const mime = PICTURES[(await chart.getHeader()).tileType];
    return tile && mime ? { mime, base64: Buffer.from(tile.data).toString('base64') } : null;
  };
}
