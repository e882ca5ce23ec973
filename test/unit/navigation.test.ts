import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { courseBetween, positionOnLeg } from '#shared/geo/geodesy';
import { wrapLongitude } from '#shared/geo/point';
import { ringContains } from '#shared/geo/polygon';
import { memoryWorld } from '#shared/map/world';
import { setFuel } from '#shared/monitor/fuel/messages';
import * as nav from '#shared/monitor/navigation/messages';
import { EngineRig } from '#test/engine';
import { fly, north } from '#test/map-flight';
import { describeWith } from '#test/needs';
import { Rig } from '#test/pipeline';
import { randomFor } from '#test/random';

const python = (script, input) =>
  JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', `import json, sys\ncases = json.load(sys.stdin)\n${script}`], {
      input: JSON.stringify(input),
    }),
  );

describeWith(['geographiclib', 'shapely'], 'geometry against second opinions', () => {
  const random = randomFor(16, 0);
  const spread = (width) => (random(1e6) / 1e6 - 0.5) * width;
  const centres = Array.from({ length: 300 }, (_, index) => ({
    lat: spread(160),
    lon: index % 2 ? 180 : spread(360),
  }));
  const wrapped = ({ lat, lon }) => ({ lat, lon: wrapLongitude(lon) });
  const near = ({ lat, lon }) => ({ lat: lat + spread(4), lon: lon + spread(4) });

  test('distance, bearing and cross-track agree with GeographicLib', () => {
    const cases = centres.map((centre) => [wrapped(near(centre)), wrapped(near(centre)), spread(40_000)]);
    const script = `from geographiclib.geodesic import Geodesic
G, out = Geodesic.WGS84, []
for a, b, off in cases:
  leg = G.Inverse(a['lat'], a['lon'], b['lat'], b['lon'])
  foot = G.Direct(a['lat'], a['lon'], leg['azi1'], leg['s12'] / 3)
  p = G.Direct(foot['lat2'], foot['lon2'], foot['azi2'] + 90, off)
  out.append([leg['s12'], leg['azi1'] % 360, {'lat': p['lat2'], 'lon': p['lon2']}])
print(json.dumps(out))`;
    python(script, cases).forEach(([distance, bearing, point], index) => {
      const [from, to, off] = cases[index];
      expect(courseBetween(from, to).distance).toBeCloseTo(distance, 3);
      expect(courseBetween(from, to).bearing).toBeCloseTo(bearing, 6);
      expect(positionOnLeg(from, to, point).crossTrack).toBeCloseTo(off, 2);
    });
  });

  test('inside or outside agrees with Shapely', () => {
    const star = ({ lat, lon }) =>
      Array.from({ length: 12 }, (_, corner) => {
        const [radius, angle] = [1.5 + spread(2), (corner * Math.PI) / 6];
        return { lat: lat + radius * Math.cos(angle), lon: lon + radius * Math.sin(angle) };
      });
    const cases = centres.map((centre) => [star(centre), near(centre)]);
    const script = `from shapely.geometry import Point, Polygon
print(json.dumps([Polygon([(c['lon'], c['lat']) for c in ring]).contains(Point(p['lon'], p['lat'])) for ring, p in cases]))`;
    const expected = python(script, cases);
    expect(new Set(expected).size).toBe(2);
    expect(cases.map(([ring, point]) => ringContains(ring.map(wrapped), wrapped(point)))).toEqual(expected);
  });
});

test('a route is sequenced, is kept in the saved settings, and loses its figures with the position', () => {
  const rig = new Rig();
  const points = [0, 1000, 9000].map((metres, index) => ({ name: `P${index}`, ...north(metres) }));
  rig.act(nav.setRoute, { name: 'Test', points });
  expect(fly(rig, memoryWorld(), 5).topic(nav.routeTopic).active).toBe(1);
  expect(fly(rig, memoryWorld(), 20).get('nav.distance').value).toBeCloseTo(9000 - 24.5 * 50, -1);
  const { durable, settings } = rig.pipeline.checkpoint().memory;
  expect(new Rig({}, { durable, settings }).topic(nav.routeTopic)).toMatchObject({ points, active: 2 });
  rig.wait(5000);
  for (const signal of ['nav.distance', 'nav.bearing', 'nav.crossTrack'])
    expect(rig.get(signal).value).toBeNull();
});

const place = (name, metres) => ({ name, ...north(metres) });
const namesOf = (rig) => {
  const { points, leg } = rig.topic(nav.routeTopic);
  return `${points.map(({ name }) => name).join('')} to ${leg?.to.name}`;
};
function onRoute() {
  const rig = new Rig();
  rig.act(nav.setRoute, { name: '', points: [place('A', 0), place('B', 20_000), place('C', 40_000)] });
  return fly(rig, memoryWorld(), 2);
}

test.each([
  ['a point put before the next', nav.addRoutePoint, { point: place('X', 9000), index: 1 }, 'AXBC to X'],
  ['a point put behind', nav.addRoutePoint, { point: place('X', -9000), index: 0 }, 'XABC to B'],
  ['the next point removed', nav.removeRoutePoint, { index: 1 }, 'AC to C'],
  ['a passed point removed', nav.removeRoutePoint, { index: 0 }, 'BC to B'],
  ['the next point moved', nav.moveRoutePoint, { index: 1, to: 2 }, 'ACB to B'],
  ['a reversal', nav.reverseRoute, {}, 'CBA to A'],
  ['a later leg', nav.activateLeg, { index: 2 }, 'ABC to C'],
  ['clearing', nav.setRoute, { name: '', points: [] }, ' to undefined'],
])('guidance after %s', (_, action, payload, expected) => {
  const rig = onRoute();
  rig.act(action, payload);
  expect(namesOf(rig)).toBe(expected);
});

test('Direct-to leaves the route until it is cancelled, or skips along it', () => {
  const rig = onRoute();
  rig.act(nav.directTo, { point: place('X', -5000) });
  expect(rig.get('nav.trueBearing').value).toBeCloseTo(180, 1);
  expect(rig.get('nav.routeDistance').value).toBeCloseTo(5075, -1);
  rig.act(nav.cancelDirect, {});
  expect(namesOf(rig)).toBe('ABC to B');
  rig.act(nav.directTo, { point: place('C', 40_000) });
  expect(rig.topic(nav.routeTopic)).toMatchObject({ active: 2, isDirect: true });
});

// An hour from the destination, at 10 L/h on each lane, with a reserve of 10 L.
test.each([
  ['with 25 L', 25, {}, 1],
  ['with 35 L', 35, {}, 0],
  ['on the ground', 25, { flying: false, ias: 0, groundSpeed: 0 }, 0],
  ['in the climb after take-off', 25, { flying: undefined, verticalSpeed: 4 }, 0],
  ['in a later climb', 25, { verticalSpeed: 4 }, 1],
])('FUEL LOW ON ARRIVAL %s', (_, litres, changes, count) => {
  const rig = new EngineRig('912iS', { fuel: { tanks: [{ capacity: 100 }], reserve: 10 } });
  rig.act(setFuel, { litres });
  rig.act(nav.directTo, { point: place('X', 180_000) });
  fly(rig, memoryWorld(), 40, changes, () => rig.run(0.5, { fuelFlow: 10 }));
  expect(rig.everRaised().filter((text) => text === 'FUEL LOW ON ARRIVAL')).toHaveLength(count);
});
