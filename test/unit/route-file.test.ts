import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readRoutes } from '#electron/map/route-file';
import { corpus, describeWith } from '#test/needs';
import { ROUTE_FILES } from '../fuzz/routes';

const read = (text) => readRoutes(Buffer.from(text), 'trip');

test('a GPX route reads the same in UTF-8, UTF-16 and a Windows code page', () => {
  const points = [
    { name: 'Été', lat: 43.5, lon: 7 },
    { name: 'WPT2', lat: 43.75, lon: -7.25 },
  ];
  for (const encoding of ['utf8', 'utf16le', 'latin1'])
    expect(read(Buffer.from(ROUTE_FILES.gpx, encoding)).routes).toEqual([{ name: 'A & B', points }]);
});

test.each([
  ['cut short', ROUTE_FILES.gpx.split('<rtept lat="43.75"')[0], /^trip: line \d/],
  ['with a point off the earth', ROUTE_FILES.gpx.replace('43.5', '143.5'), /"Été" has no valid position/],
  ['with an empty point', ROUTE_FILES.gpx.replace('</rte>', '<rtept/></rte>'), /no valid position/],
  ['that names a missing point', ROUTE_FILES.fpl.replace('<identifier>A', '<identifier>B'), /names "A"/],
  ['that is no route', 'a shopping list', /holds no GPX route/],
])('a file %s is refused whole', (_, text, cause) => expect(() => read(text)).toThrow(cause));

describeWith(['corpus'], 'real route files', () => {
  const sample = (path) => read(readFileSync(corpus('map', path)));

  test.each([
    ['plans/KBLI.fpl', 'KCLM SV001 CVV BVS KBLI'],
    ['plans/user-waypoints.fpl', 'A01 A02 A03 A01'],
    ['plans/utf16-bom.fpl', 'MKJP 18.158/-73.888 18.501/-73.451 MTPP'],
    [
      'plans/skyvector-EGOV.gpx',
      'EGOV SV001 SV002 SV003 SV004 SV005 SV006 SV007 SV008 SV009 SV010 SV011 EGOV',
    ],
    ['waypoints/seeyou-tasks.cup', 'Marcel Marchant B. Volcán Calbuco CUW_3 Puerto Montt Marcel Marchant B.'],
  ])('%s', (path, names) => {
    expect(sample(path).routes.map(({ points }) => points.map(({ name }) => name).join(' '))).toEqual([
      names,
    ]);
  });

  test('positions are those in the files', () => {
    expect(sample('plans/skyvector-EGOV.gpx').routes[0].points[0]).toMatchObject({
      lat: 53.248167,
      lon: -4.535333,
    });
    const { lat, lon } = sample('waypoints/seeyou-tasks.cup').routes[0].points[1];
    expect([lat, lon]).toEqual([expect.closeTo(-41 - 19.79 / 60, 5), expect.closeTo(-72 - 36.591 / 60, 5)]);
  });

  test('a list of waypoints with no task is sent to Setup', () => {
    expect(() => sample('waypoints/fr.cup')).toThrow(/as map data in Setup/);
  });
});
