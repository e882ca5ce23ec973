import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { geotiff } from '#electron/map/import/geotiff';
import { inMemory } from '#electron/map/import/importer';
import { pmtiles } from '#electron/map/import/pmtiles';
import { unpack } from '#electron/map/import/unpack';
import { chartReader } from '#electron/map/store/chart';

/** GDAL wrote them, from a made-up slope of 6 by 5 heights. */
const TERRAIN = 'test/fixtures/terrain';

const NO_DRAFT = { append: () => [0, 0], addPart() {} };

function isOnEarth({ coverage: { south, west, north, east } }) {
  assert(-90 <= south && south <= north && north <= 90, 'latitudes');
  assert(Math.abs(west) <= 180 && Math.abs(east) <= 180, 'longitudes');
  return true;
}

/** One PNG tile at zoom 0 behind a leaf directory, with nothing packed, so that a mutation reaches every part. */
function chart() {
  const leaf = Buffer.of(1, 0, 1, 4, 1);
  const parts = [
    Buffer.of(1, 0, 0, leaf.length, 1),
    Buffer.from('{"attribution":"Us"}'),
    leaf,
    Buffer.from('tile'),
  ];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  let offset = header.length;
  parts.forEach(({ length }, index) => {
    header.writeUInt32LE(offset, 8 + 16 * index);
    header.writeUInt32LE(length, 16 + 16 * index);
    offset += length;
  });
  for (const count of [72, 80, 88]) header[count] = 1;
  header.set([1, 1, 1, 2], 96);
  [6, 43, 7, 44].forEach((degrees, index) => header.writeInt32LE(degrees * 1e7, 102 + 4 * index));
  return Buffer.concat([header, ...parts]);
}

export const MAP_FILE_TARGETS = {
  geotiff: {
    samples: () => readdirSync(TERRAIN).map((name) => readFileSync(`${TERRAIN}/${name}`)),
    parse: async (input) => isOnEarth(await geotiff.write(inMemory('sample', input), NO_DRAFT)),
  },
  pmtiles: {
    samples: () => [chart()],
    async parse(input) {
      const content = inMemory('sample', input);
      isOnEarth(await pmtiles.write(content, NO_DRAFT));
      const read = chartReader({ read: content.read, part: () => input.length });
      // A tile that cannot be read is left out of the map.
      return (await read(0, 0, 0).catch(() => null)) !== null;
    },
  },
  zip: {
    samples() {
      const text = Buffer.from('AC D\nAN HILL\n'.repeat(4));
      return [
        zipSync({ 'a/hill.txt': text, 'stored.txt': [text, { level: 0 }] }, { mtime: '2020-01-01' }),
        gzipSync(text),
      ];
    },
    parse: (input) => [...unpack(inMemory('sample', input))].length > 0,
  },
};
