import { describe, expect, test } from 'vitest';
import { NO_DATA, TILE_POSTS, VOID } from '#shared/map/terrain';
import { ok, STALE, UNAVAILABLE } from '#shared/signals/reading';
import { Camera, viewFor } from '../../renderer/map/camera';
import { SEA, shade } from '../../renderer/map/data/shade';
import { heightTag, trafficNote } from '../../renderer/map/data/traffic';
import { around, Room } from '../../renderer/map/drawing/placement';
import { shapeOf, trace } from '../../renderer/map/drawing/shape';
import { toWorld } from '../../renderer/map/drawing/view';
import { mapLayoutFor } from '../../renderer/pages/flight/layout';
import { profileAlong, SAMPLES } from '../../renderer/pages/map/profile';

// The ring is then 220 px from the middle.
const SIZE = { width: 800, height: 500 };
const viewAt = (lat, lon, up = 0, range = 10) =>
  viewFor(SIZE, { centre: toWorld({ lat, lon }), up }, range, false);

describe('the projection', () => {
  test.each([
    [43.5, 7, 0, 400, 30],
    [-41, 174, 90, 180, 250],
    [60, -150, 180, 400, 470],
  ])('puts ten minutes of latitude on the 10 NM ring at %d, %d with %d up', (lat, lon, up, x, y) => {
    const pixel = viewAt(lat, lon, up).pixelOf({ lat: lat + 1 / 6, lon });
    expect(Math.hypot(pixel.x - x, pixel.y - y)).toBeLessThan(1.5);
  });

  test('draws a line across the date line the short way, and reads a touch beyond it', () => {
    const view = viewAt(0, 179.95);
    const xs = [];
    const add = (x) => xs.push(Math.round(x));
    trace(
      { moveTo: add, lineTo: add },
      view,
      shapeOf([
        { lat: 0, lon: -179.95 },
        { lat: 0, lon: 179.95 },
      ]),
    );
    expect(xs).toEqual([532, 400]);
    expect(view.positionAt({ x: 532, y: 250 }).lon).toBeCloseTo(-179.95, 3);
  });
});

test('the ground stays under a finger that drags or zooms, and the range stops at its ends', () => {
  const camera = new Camera(10);
  const look = () =>
    (camera.scene = { view: viewFor(SIZE, camera.state.panned, camera.state.range, false) }).view;
  camera.scene = { view: viewAt(43.5, 7, 70) };
  const held = camera.scene.view.positionAt({ x: 100, y: 100 });
  camera.drag({ x: 100, y: 100 }, { x: 600, y: 300 });
  look();
  camera.step(-1, { x: 600, y: 300 });
  const { x, y } = look().pixelOf(held);
  // The range stays true as the latitude changes, which stretches the map by a few parts in a thousand.
  expect(Math.hypot(x - 600, y - 300)).toBeLessThan(4);
  camera.step(-20);
  expect(camera.state.range).toBe(0.5);
  camera.pinch(1e-6, { x: 0, y: 0 });
  expect(camera.state.range).toBe(200);
});

test('labels take the next free side, and are left out when there is none', () => {
  const [room, size] = [new Room(SIZE), { width: 60, height: 14 }];
  const take = () => room.take(around({ x: 780, y: 100 }, 5, size), size);
  expect(take()).toEqual({ x: 712, y: 93, ...size });
  expect(take()).toBeUndefined();
});

test('shading leaves voids and missing data clear, and lights a slope from the north-west', () => {
  const pixelOf = (height, inland) => {
    const tile = Int16Array.from({ length: TILE_POSTS ** 2 }, (_, post) => height(post % TILE_POSTS));
    return [...shade({ tile, spacing: { x: 90, y: 90 }, zoom: 1, inland }).slice(300, 304)];
  };
  expect(pixelOf(() => VOID)[3]).toBe(0);
  expect(pixelOf(() => NO_DATA)[3]).toBe(0);
  expect(pixelOf(() => -4)).toEqual([...SEA, 255]);
  expect(pixelOf(() => -4, new Uint8Array(TILE_POSTS ** 2).fill(1))).toEqual(pixelOf(() => 1));
  const hollow = Int16Array.from({ length: TILE_POSTS ** 2 }, (_, post) => (post === 200 ? 0 : 3));
  expect([...shade({ tile: hollow, spacing: { x: 90, y: 90 }, zoom: 1 }).slice(800, 804)]).toEqual(
    pixelOf(() => 1),
  );
  expect(pixelOf((x) => 20 * x)[1]).toBeGreaterThan(pixelOf((x) => 20 * (150 - x))[1]);
});

test('traffic is tagged in hundreds of feet, and a lost receiver is not an empty sky', () => {
  const tags = [152, -366, 5, null].map((relativeHeight) =>
    heightTag({ relativeHeight }, { altitude: 'ft' }),
  );
  expect(tags).toEqual(['+05', '-12', '00', '']);
  expect(trafficNote(ok(0), true)).toEqual({ text: 'Traffic 0', failed: false });
  expect(trafficNote(STALE, true)).toEqual({ text: 'Traffic lost', failed: true });
  expect(trafficNote(ok(3), false).failed).toBe(true);
  expect(trafficNote(UNAVAILABLE, true)).toBeUndefined();
});

test('the side view places each limit on its own datum', () => {
  const ring = [
    [0.05, -1],
    [0.05, 1],
    [1, 1],
    [1, -1],
  ].map(([lat, lon]) => ({ lat, lon }));
  const airspace = {
    ring,
    floor: { datum: 'agl', metres: 300 },
    ceiling: { datum: 'standard', metres: 2000 },
  };
  const cut = { from: { lat: 0, lon: 0 }, track: 0, metres: 11_057, levelOffset: -80 };
  const { ground, blocks } = profileAlong(cut, [airspace], ({ lat }) => (lat < 0.02 ? undefined : 500));
  expect(ground[0]).toBeUndefined();
  expect(blocks[0].from).toBeCloseTo(SAMPLES / 2, 0);
  expect([blocks[0].floor(100), blocks[0].ceiling(100)]).toEqual([800, 1920]);
});

test.each([
  ['auto', 1000, 690, 'inset'],
  ['auto', 1536, 930, 'beside'],
  ['split', 1000, 690, 'beside'],
  ['split', 800, 840, 'below'],
  ['split', 630, 380, 'inset'],
])('the flight map set to %s in %d by %d is %s', (choice, width, height, layout) => {
  expect(mapLayoutFor(choice, { width, height })).toBe(layout);
});
