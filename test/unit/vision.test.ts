import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { NO_DATA, postsPerDegree, TILE_POSTS, tileBox, VOID } from '#shared/map/terrain';
import { corpus, describeWith } from '#test/needs';
import { worldTransform } from '../../renderer/pages/flight/geometry';
import { joinTiles, tilesAround } from '../../renderer/pages/flight/vision/grid';
import { march } from '../../renderer/pages/flight/vision/march';
import { PER_DEGREE } from '../../renderer/pages/flight/vision/projection';
import { Sights } from '../../renderer/pages/flight/vision/sights';

const RADIANS = Math.PI / 180;
const NO_THREATS = { within: 0, above: 0 };

function landAround(eye, heightAt) {
  const tileOf = (key) => {
    const [{ north, west }, per] = [tileBox(key), postsPerDegree(key.level)];
    return Int16Array.from({ length: TILE_POSTS ** 2 }, (_, at) =>
      heightAt(north - Math.floor(at / TILE_POSTS) / per, west + (at % TILE_POSTS) / per),
    );
  };
  const { near, far } = tilesAround(eye);
  return { near: joinTiles(near, tileOf), far: joinTiles(far, tileOf) };
}

const colourAt = ({ pixels, width }, x, y) => [
  ...pixels.subarray(4 * (y * width + x), 4 * (y * width + x) + 3),
];
const isSky = ([, , blue]) => blue > 170;

/** Degrees right of and below the nose, from Earth-centred coordinates on WGS84 and the aircraft's own axes. */
function seenFrom(eye, point, pitch, roll) {
  const trig = (degrees) => [Math.sin(degrees * RADIANS), Math.cos(degrees * RADIANS)];
  const turn = (a, b, [sin, cos]) => [a * cos + b * sin, b * cos - a * sin];
  const [from, to] = [eye, point].map(({ lat, lon, height }) => {
    const [[sinLat, cosLat], [sinLon, cosLon]] = [trig(lat), trig(lon)];
    const radius = 6378137 / Math.sqrt(1 - 0.00669438 * sinLat ** 2);
    const out = (radius + height) * cosLat;
    return [out * cosLon, out * sinLon, (radius * (1 - 0.00669438) + height) * sinLat];
  });
  const [out, east] = turn(to[0] - from[0], to[1] - from[1], trig(eye.lon));
  const [up, north] = turn(out, to[2] - from[2], trig(eye.lat));
  const [ahead, aside] = turn(north, east, trig(eye.heading));
  const [nose, over] = turn(ahead, up, trig(pitch));
  const [right, down] = turn(aside, -over, trig(roll));
  const scale = Math.atan2(Math.hypot(right, down), nose) / RADIANS / Math.hypot(right, down);
  return [right * scale, down * scale];
}

/** Takes degrees in the level picture through the page's own SVG transform. */
function onScreen(x, y, pitch, roll) {
  const [angle, dx, dy] = worldTransform(pitch, roll, 0)
    .match(/-?[\d.]+/g)
    .map(Number);
  const [across, down] = [x + dx / PER_DEGREE, y + dy / PER_DEGREE];
  const [sin, cos] = [Math.sin(angle * RADIANS), Math.cos(angle * RADIANS)];
  return [across * cos - down * sin, across * sin + down * cos];
}

describeWith(['corpus'], 'synthetic vision on the real Cannes tile', () => {
  // The tile's highest post on the Cheiron. It is seen along its ridge, since from the side a nearer shoulder stands higher.
  const SUMMIT = { lat: 43.815, lon: 6.96917, height: 1758 };

  test.each([
    ['level', 55, 0, 0],
    ['banked right', 45, 4, 30],
    ['banked left', 67, -5, -45],
  ])('draws a summit within half a degree of its place, %s', (_name, heading, pitch, roll) => {
    const file = readFileSync(corpus('map/terrain/N43E006.hgt'));
    const last = Math.sqrt(file.length / 2) - 1;
    const eye = { lat: 43.774, lon: 6.888, height: 1550, heading };
    const land = landAround(eye, (lat, lon) => {
      const [row, column] = [Math.round((44 - lat) * last), Math.round((lon - 6) * last)];
      return row < 0 || column > last ? NO_DATA : file.readInt16BE(2 * (row * (last + 1) + column));
    });
    const field = { side: 20, top: 10, tall: 10, pixelsPerDegree: 20 };
    const picture = march(land, { eye, field, threats: NO_THREATS });

    const columns = Array.from({ length: picture.width }, (_, x) => x);
    let [row, highest] = [-1, []];
    while (highest.length === 0 && ++row < picture.height)
      highest = columns.filter((x) => !isSky(colourAt(picture, x, row)));
    const middle = (highest[0] + highest.at(-1) + 1) / 2;
    const drawn = onScreen(
      ((2 * middle) / picture.width - 1) * field.side,
      row / 20 - field.top,
      pitch,
      roll,
    );
    const wanted = seenFrom(eye, SUMMIT, pitch, roll);
    expect(Math.hypot(drawn[0] - wanted[0], drawn[1] - wanted[1])).toBeLessThan(0.5);
  });
});

const EYE = { lat: -17, lon: 179.99, height: 1000, heading: 90 };
const FIELD = { side: 1, top: 5, tall: 40, pixelsPerDegree: 10 };
const viewOver = (height, threats = NO_THREATS) =>
  march(
    landAround(EYE, () => height),
    { eye: EYE, field: FIELD, threats },
  );

test('across the date line, the sea is blue and its horizon dips a degree from 1,000 m', () => {
  const sea = viewOver(-200);
  expect([59, 61].map((row) => isSky(colourAt(sea, 5, row)))).toEqual([true, false]);
  const [red, green, blue] = colourAt(sea, 5, 390);
  expect(blue).toBeGreaterThan(red + green);
});

test('a void is grey, and never sea', () => {
  expect(new Set(colourAt(viewOver(VOID), 5, 390)).size).toBe(1);
});

test.each([
  [985, 0, [150, 24]],
  [900, 0, [150, 112]],
  [600, 0, [81, 88]],
  [900, 950, [92, 88]],
])('ground at %d m, harmless up to %d m, has red and green near %j', (height, above, wanted) => {
  const colour = colourAt(viewOver(height, { within: 3000, above }), 5, 390);
  wanted.forEach((part, index) => expect(Math.abs(colour[index] - part)).toBeLessThan(6));
});

test('a place is marked where geometry puts it, and a ridge hides it', () => {
  const place = { lat: -17.02, lon: -179.9, height: 10 };
  const sights = new Sights(
    landAround(EYE, () => 10),
    EYE,
  );
  const [spot, wanted] = [sights.spotOf(place), seenFrom(EYE, place, 0, 0)];
  expect(Math.hypot(spot.x / PER_DEGREE - wanted[0], spot.y / PER_DEGREE - wanted[1])).toBeLessThan(0.1);
  expect(sights.isHidden(place)).toBe(false);
  const ridge = landAround(EYE, (_lat, lon) => (Math.abs(lon + 179.95) < 0.005 ? 900 : 10));
  expect(new Sights(ridge, EYE).isHidden(place)).toBe(true);
});
