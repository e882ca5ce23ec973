import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { download } from '#electron/map/download';
import { addContent, addFile } from '#electron/map/import/add-file';
import { inMemory } from '#electron/map/import/importer';
import { openWorld } from '#electron/map/open-world';
import { installedIn, removeSet } from '#electron/map/store/folder';
import { MapHost } from '#electron/services/map-data/map-host';
import { limitOf } from '#shared/formats/openair-limit';
import { readOpenAir } from '#shared/formats/openair';
import { ringContains } from '#shared/geo/polygon';
import { corpus, describeWith } from '#test/needs';
import { scratchFolder } from '#test/product';

const add = (folder, name, content) => addContent(folder, inMemory(name, Buffer.from(content)));
const level = (rows) => Buffer.alloc(2 * rows ** 2, Buffer.from([1, 44]));
const AIRPORTS =
  'ident,type,name,latitude_deg,longitude_deg\nNFXX,small_airport,Île Est,-16.5,-179.99\nBAD,small_airport,Bad,95,0\n';
const ZONE = 'AC R\nAN ZONE\nAL GND\nAH FL65\nV X=45:00:00 N 006:00:00 E\nDC 2\n';

test.each([
  ['2500MSL', 'msl', 762],
  ['300m GND', 'agl', 300],
  ['FL 100', 'standard', 3048],
  ['2,500 ft', 'unstated', 762],
  ['FL50/1500 AGL', 'unknown', undefined],
])('the limit %s is on the datum %s', (text, datum, metres) => {
  const limit = limitOf(text);
  expect([limit.datum, limit.metres && Math.round(limit.metres)]).toEqual([datum, metres]);
});

test('an arc turns the way that it is told, and a bad record is named by its line', () => {
  const half = (way) => `AC D\nAN HALF\nAL 0\nAH UNL\nV X=30:00 S 150:00 E\nV D=${way}\nDA 5,0,180\n`;
  const { airspaces, remarks } = readOpenAir(
    `${half('+')}${half('-')}AC P\nAN BAD\nDP 30:75:00 S 150:00:00 E\n`,
  );
  expect(airspaces.map(({ ring }) => ringContains(ring, { lat: -30, lon: 150.05 }))).toEqual([true, false]);
  expect(remarks.list).toEqual([{ line: 17, text: expect.stringContaining('skipped BAD') }]);
});

test('runways that come first join their airport, which is found across the date line', async () => {
  const folder = scratchFolder();
  await add(folder, 'a', 'airport_ident;length_ft;le_ident;he_ident\r\nNFXX;2500;09;27\r\n');
  const [{ set }] = await add(folder, 'b', Buffer.from(AIRPORTS, 'latin1'));
  expect(set).toMatchObject({ kind: 'airports', records: 1, skipped: 1, remarks: [{ line: 3 }] });
  const [{ airport }] = openWorld(folder).nearestAirfields({ lat: -16.5, lon: 179.99 }, 1);
  expect(airport).toMatchObject({ name: 'Île Est', runways: [{ name: '09/27', length: 762 }] });
  expect(openWorld(folder).search('ile', 5)).toEqual([airport]);
  removeSet(folder, 'b');
  expect(openWorld(folder).hasPlaces).toBe(false);
});

test('a zip with one bad file changes nothing', async () => {
  const folder = scratchFolder();
  await add(folder, 'zone.txt', ZONE);
  const before = readdirSync(join(folder, 'map'));
  const zip = zipSync({ 'zone.txt': Buffer.from(ZONE), 'N01E001.hgt': Buffer.alloc(100) });
  await expect(add(folder, 'all.zip', zip)).rejects.toThrow('cut short');
  expect(readdirSync(join(folder, 'map'))).toEqual(before);
});

test('a GeoTIFF whose LZW table would go round in a circle is refused', async () => {
  const STRIP_BYTES = 53;
  const file = readFileSync('test/fixtures/terrain/lzw-big-endian.tif');
  const codes = [256, 0, 259, 259, 259, 257].map((code) => code.toString(2).padStart(9, '0')).join('');
  const strip = codes
    .padEnd(56, '0')
    .match(/.{8}/g)
    .map((byte) => parseInt(byte, 2));
  file.set(strip, file.length - STRIP_BYTES);
  await expect(add(scratchFolder(), 'a.tif', file)).rejects.toThrow('a code that it never defined');
});

test('a 1″ tile keeps its summit and its void, and ends at its edge', async () => {
  const [folder, tile] = [scratchFolder(), level(3601)];
  tile.writeInt16BE(900, 2 * (1801 * 3601 + 1801));
  tile.writeInt16BE(-32768, 2 * (900 * 3601 + 900));
  await add(folder, 'S17E179.hgt', tile);
  const world = openWorld(folder);
  const at = (row, column) => world.elevationAt({ lat: -16 - row / 3600, lon: 179 + column / 3600 });
  expect([at(900, 900), at(3700, 900)]).toEqual(['void', 'no data']);
  expect([at(1801, 1801), at(1802, 1801), at(3600, 3600)].map(Math.round)).toEqual([900, 300, 300]);
  expect(world.highestIn({ south: -16.6, west: 179.4, north: -16.4, east: 179.6 }, 4).metres).toBe(900);
});

test('a download outlasts a refusal, and carries on after a cut', async () => {
  const packed = gzipSync(level(1201));
  const ranges = [];
  const server = createServer(({ url, headers }, response) => {
    if (url === '/ourairports-data/airports.csv') return response.end(AIRPORTS);
    if (url !== '/elevation-tiles-prod/skadi/S01/S01W002.hgt.gz') return response.writeHead(404).end();
    const count = ranges.push(headers.range);
    if (count === 1) return response.writeHead(503).end();
    if (count === 2)
      return response.writeHead(200, { 'content-length': packed.length }).write(packed.subarray(0, 1000));
    response
      .writeHead(206, { 'content-range': `bytes 1000-${packed.length - 1}/${packed.length}` })
      .end(packed.subarray(1000));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const folder = scratchFolder();
  const progress = (_, share) => share > 0 && ranges.length === 2 && server.closeAllConnections();
  const mirror = `http://127.0.0.1:${server.address().port}`;
  await download(folder, { south: -1, west: -2, north: 0, east: -1 }, mirror, {
    progress,
    added() {},
    remark() {},
  });
  expect(ranges).toEqual([undefined, undefined, 'bytes=1000-']);
  expect(
    installedIn(folder)
      .files.map(({ set }) => set.kind)
      .sort(),
  ).toEqual(['airports', 'terrain']);
}, 60_000);

test('a live run gets no made-up land, whatever a page asks', () => {
  const question = { madeUp: true, box: { south: 46, west: 15, north: 47, east: 16 } };
  const places = (mayMakeUp) =>
    new MapHost({ dataDir: scratchFolder(), mayMakeUp }).features(question).places;
  expect(places(true).map(({ code }) => code)).toContain('XHOM');
  expect(places(false)).toEqual([]);
});

describeWith(['gdal'], 'a sparse GeoTIFF', () => {
  test.each([
    ['-ot Float32 -dstnodata nan -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16'],
    ['-ot Int16 -dstnodata -32768 -co ENDIANNESS=BIG -co BLOCKYSIZE=4'],
  ])('has voids, and not sea, where its blocks are left out: %s', async (options) => {
    const [folder, path] = [scratchFolder(), join(scratchFolder(), 'sparse.tif')];
    const wider = `-q -te 6.5 43.5 6.55 43.55 -ts 60 60 -co SPARSE_OK=TRUE ${options}`.split(' ');
    execFileSync('gdalwarp', [...wider, 'test/fixtures/terrain/plain.tif', path]);
    const [{ set }] = await addFile(folder, path);
    expect(openWorld(folder).elevationAt({ lat: 43.54, lon: 6.54 })).toBe('void');
    expect(set.records).toBeLessThan(60);
  });
});

describeWith(['corpus', 'gdal'], 'real map data', () => {
  test.each(['australia', 'france', 'germany', 'switzerland'])(
    'nearly all of %s is read, and the rest named',
    async (name) => {
      const path = corpus(`map/airspace/${name}.txt`);
      const [{ set }] = await addFile(scratchFolder(), path);
      const total = readFileSync(path, 'latin1').match(/^AC /gm).length;
      expect(set.records).toBeGreaterThanOrEqual(0.99 * total);
      expect(set.remarks.filter(({ text }) => text.startsWith('skipped'))).toHaveLength(total - set.records);
    },
  );

  test.each([
    ['N43E006.hgt', 43, 6, 1200],
    ['N43E006.tiff', 43, 6, 1200],
    ['N43E007.hgt.zip', 43.6, 7, 480],
    ['hef_srtm.tif', 46.7, 10.65, 240],
  ])('the heights of %s agree with GDAL', async (name, south, west, span) => {
    const [folder, path] = [scratchFolder(), corpus(`map/terrain/${name}`)];
    await addFile(folder, path);
    const points = Array.from({ length: 300 }, (_, n) => ({
      lat: south + ((n * 367) % span) / 1200,
      lon: west + ((n * n + 89 * n) % span) / 1200,
    }));
    const input = points.map(({ lat, lon }) => `${lon} ${lat}\n`).join('');
    const theirs = execFileSync('gdallocationinfo', ['-valonly', '-geoloc', path], {
      input,
      encoding: 'utf8',
    });
    const world = openWorld(folder);
    const ours = points
      .map((point) => world.elevationAt(point))
      .map((height) => (height === 'void' ? -32768 : Math.round(height)));
    expect(ours).toEqual(theirs.trim().split('\n').map(Number));
  });

  test.each(['-co TILED=YES -co PREDICTOR=2', '-ot Float32 -co BLOCKYSIZE=600'])(
    'a tile that GDAL packs with LZW and %s has the heights of the plain one',
    async (options) => {
      const [plain, packed] = [corpus('map/terrain/N43E006.hgt'), join(scratchFolder(), 'packed.tif')];
      execFileSync('gdal_translate', [...`-q -co COMPRESS=LZW ${options}`.split(' '), plain, packed]);
      const heightsIn = async (path) => {
        const folder = scratchFolder();
        await addFile(folder, path);
        const world = openWorld(folder);
        return Array.from({ length: 5000 }, (_, n) =>
          world.elevationAt({ lat: 43 + (n % 1200) / 1200, lon: 6 + ((n * 7) % 1199) / 1200 }),
        );
      };
      expect(await heightsIn(packed)).toEqual(await heightsIn(plain));
    },
  );

  test('the airports, strips and chart all import, and Fayence is listed once', async () => {
    const dataDir = scratchFolder();
    const counts = {
      'airports/runways.csv': 48_184,
      'airports/airports.csv.gz': 85_009,
      'airports/navaids.csv': 11_008,
      'airports/airport-frequencies.csv': 30_340,
      'waypoints/fr.cup': 4806,
      'waypoints/seeyou-tasks.cup': 5,
      'charts/usgs-mt-whitney.pmtiles': 50,
    };
    for (const [name, count] of Object.entries(counts)) {
      const [{ set }] = await addFile(dataDir, corpus(`map/${name}`));
      expect(set.records + set.skipped).toBe(count);
    }
    const nearest = openWorld(dataDir).nearestAirfields({ lat: 43.608, lon: 6.7 }, 5);
    expect(nearest.filter(({ airport }) => airport.code === 'LFMF')).toHaveLength(1);
    const tile = await new MapHost({ dataDir }).chartTile({
      name: 'usgs-mt-whitney.pmtiles',
      z: 8,
      x: 43,
      y: 100,
    });
    expect(Buffer.from(tile.base64, 'base64').toString('latin1', 8, 12)).toBe('WEBP');
  }, 120_000);
});
