import { InputError } from '#shared/errors';
import { tidy } from '#shared/formats/text';
import { openChart, PICTURES } from '../store/chart';
import { type Importer, MEGABYTE, requireAtMost } from './importer';

const LARGEST_MB = 16 * 1024;

/** An attribution is written in HTML, of which only the words are kept. */
function creditOf(metadata: unknown): string | undefined {
  const { attribution } = Object(metadata) as { attribution?: unknown };
  if (typeof attribution !== 'string') return undefined;
  const words = attribution.slice(0, 2000).replace(/<[^>]*>|\p{Cc}/gu, '');
  return tidy(words.replaceAll('&copy;', '©').replaceAll('&amp;', '&')) || undefined;
}

export const pmtiles: Importer = {
  recognises: ({ bytes }) => bytes.toString('latin1', 0, 7) === 'PMTiles',
  async write(content, draft) {
    const { size } = content;
    requireAtMost(size, LARGEST_MB);
    const chart = openChart((span) => content.read(span), size);
    const header = await chart.getHeader().catch(() => {
      throw new InputError('it is damaged, or is not PMTiles version 3 packed with gzip or Brotli');
    });
    if (!PICTURES[header.tileType])
      throw new InputError('its tiles are not pictures: only a raster chart can be shown');
    if (header.tileDataOffset + (header.tileDataLength ?? 0) > size) throw new InputError('it is cut short');
    const { minLat: south, minLon: west, maxLat: north, maxLon: east } = header;
    if (!(-90 <= south && south <= north && north <= 90 && Math.abs(west) <= 180 && Math.abs(east) <= 180))
      throw new InputError('it is damaged: the area that it claims is not on Earth');
    const credit = creditOf(await chart.getMetadata().catch(() => undefined));

    for (let offset = 0; offset < size; offset += MEGABYTE)
      draft.append(content.read([offset, Math.min(MEGABYTE, size - offset)]));
    draft.addPart('size', Buffer.from(String(size)));
    return {
      kind: 'chart',
      records: header.numAddressedTiles,
      skipped: 0,
      remarks: [],
      credit,
      coverage: { south, west, north, east },
      zooms: { min: header.minZoom, max: header.maxZoom },
    };
  },
};
