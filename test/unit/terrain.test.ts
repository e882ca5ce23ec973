import { describe, expect, test } from 'vitest';
import { Airframe } from '#electron/simulator/aircraft/airframe';
import { circuit, cruise } from '#electron/simulator/aircraft/pilot';
import { madeUpLand } from '#electron/simulator/land/index';
import { completeConfig } from '#shared/config/schema';
import { localProjection } from '#shared/geo/projection';
import { NO_DATA, VOID } from '#shared/map/terrain';
import { memoryWorld } from '#shared/map/world';
import { alertsTopic } from '#shared/monitor/alert';
import { PHASE_NAMES } from '#shared/monitor/engine/phases';
import { glideMonitor } from '#shared/monitor/terrain/glide';
import { inhibitTerrain, terrainTopic } from '#shared/monitor/terrain/messages';
import { toDegrees, wrap360 } from '#shared/signals/angles';
import { ok, UNAVAILABLE } from '#shared/signals/reading';
import { aircraftIn } from '#shared/surveys/aircraft';
import { airspaceSurveyor } from '#shared/surveys/airspace';
import { glideSurveyor } from '#shared/surveys/glide';
import { hasEngineFailed } from '../../renderer/store/engine-failure';
import { noticeOf } from '../terrain/campaign';
import { terrainCockpit } from '../terrain/cockpit';

const sheet = localProjection({ lat: 45.06, lon: 10.06 });
const at = (x, y) => sheet.toLatLon({ x, y });
const land = (height, places) => memoryWorld({ places, elevation: (point) => height(sheet.toXY(point)) });
const airfield = (code, y) => ({
  kind: 'airport',
  type: 'small',
  id: code,
  code,
  name: code,
  ...at(0, y),
  runways: [],
  frequencies: [],
});
const plain = land(() => 100);
const wall = land(({ y }) => (y > 5000 ? 1000 : 100));
const texts = (alerts) => alerts.map(({ text }) => text);

/** Due north at 50 m/s, so the wall is 100 s away. */
const north = (seconds, { altitude = 600, climb = 0, ...rest } = {}) =>
  Array.from({ length: seconds }, (_, s) => ({
    ...at(0, 50 * s),
    altitude: altitude + climb * s,
    climb,
    track: 0,
    speed: 50,
    airborne: 1,
    ...rest,
  }));

describe('terrain alerts', () => {
  test('a wall gives a caution a minute ahead and a warning half a minute ahead, and is marked', () => {
    const cockpit = terrainCockpit(wall);
    const [caution, warning, ...others] = cockpit.fly(north(90));
    expect([caution.text, warning.text, others]).toEqual(['TERRAIN AHEAD', 'PULL UP', []]);
    expect(Math.abs(100 - caution.seconds - 60)).toBeLessThan(5);
    expect(Math.abs(100 - warning.seconds - 30)).toBeLessThan(5);
    expect(Math.abs(sheet.toXY(cockpit.topic(terrainTopic).threat).y - 5000)).toBeLessThan(250);
    expect(cockpit.get('terrain.height').value).toBe(500);
  });

  test('the corridor bends with a turn', () => {
    const radius = 50 / ((3 * Math.PI) / 180);
    const turn = (side) =>
      north(6).map((fix, s) => {
        const angle = (3 * s * Math.PI) / 180;
        return {
          ...fix,
          ...at(side * radius * (1 - Math.cos(angle)), radius * Math.sin(angle)),
          track: wrap360(side * 3 * s),
        };
      });
    const toTheEast = land(({ x, y }) => (x > 1500 && y < 900 ? 1000 : 100));
    expect(texts(terrainCockpit(toTheEast).fly(turn(1)))).toEqual(['TERRAIN AHEAD']);
    expect(terrainCockpit(toTheEast).fly(turn(-1))).toEqual([]);
  });

  test('sinking at 4,000 ft a minute is too fast at 1,500 ft, and 1,000 ft a minute is not', () => {
    expect(
      texts(terrainCockpit(plain).fly(north(3, { climb: -20 }).map((fix) => ({ ...fix, altitude: 550 })))),
    ).toContain('PULL UP');
    expect(texts(terrainCockpit(plain).fly(north(3, { climb: -5 })))).toEqual([]);
    const slope = land(({ y }) => 1500 - 0.4 * y);
    expect(texts(terrainCockpit(slope).fly(north(4, { altitude: 1950, climb: -20 })))).toEqual(['SINK RATE']);
  });

  test.each([
    ['a void ahead', land(({ y }) => (y > 2000 && y < 2200 ? VOID : 100)), {}],
    ['the edge of the data ahead', land(({ y }) => (y > 2000 ? NO_DATA : 100)), {}],
    ['no height', plain, { altitude: undefined }],
    ['three satellites', plain, { satellites: 3 }],
    ['no position', plain, { lat: undefined }],
  ])('%s is never a clear path', (_, world, fault) => {
    const alerts = terrainCockpit(world).fly(north(5).map((fix) => ({ ...fix, ...fault })));
    expect(alerts).toMatchObject([{ text: 'TERRAIN N/A', level: 'advisory' }]);
  });

  test('with no terrain installed, nothing is said', () => {
    expect(terrainCockpit(memoryWorld()).fly(north(5))).toEqual([]);
  });

  test('an inhibit says so, and lapses by itself', () => {
    const cockpit = terrainCockpit(wall, { config: completeConfig({ terrain: { inhibitMinutes: 1 } }) });
    cockpit.act(inhibitTerrain, { inhibited: true });
    const alerts = cockpit.fly(north(65));
    expect(texts(alerts)).toEqual(['TERRAIN INHIBITED', 'TERRAIN AHEAD']);
    expect(alerts[1].seconds).toBeCloseTo(61, 0);
  });

  test('an approach is quiet at a field with no runway ends, at a strip and where we took off, and nowhere else', () => {
    const approach = north(120, { altitude: 400, climb: -2.5 });
    const parked = [{ ...at(0, 6200), altitude: 100, speed: 0, airborne: 0 }];
    expect(terrainCockpit(land(() => 100, [airfield('A', 6200)])).fly(approach)).toEqual([]);
    expect(
      terrainCockpit(plain, { waypoints: [{ name: 'Farm', ...at(0, 6200), strip: true }] }).fly(approach),
    ).toEqual([]);
    expect(terrainCockpit(plain).fly([...parked, ...approach])).toEqual([]);
    expect(texts(terrainCockpit(plain).fly(approach))).toEqual(['TERRAIN AHEAD', 'PULL UP']);
  });
});

test('the campaign counts a late alert as late, and gives no credit for one about other ground', () => {
  const notice = (...events) =>
    noticeOf(
      events.map(([seconds, kind, text]) => ({ seconds, kind, text })),
      100,
    );
  const [caution, warning] = [(s) => [s, 'alert', 'TERRAIN AHEAD'], (s) => [s, 'alert', 'PULL UP']];
  const gone = (s) => [s, 'cleared', 'TERRAIN AHEAD'];
  expect(notice(caution(55), warning(80), gone(80))).toEqual({
    caution: 45,
    warning: 20,
    isLate: false,
    isBroken: false,
  });
  expect(notice(caution(50), gone(60), warning(70))).toMatchObject({ isLate: false, isBroken: true });
  for (const events of [
    [],
    [caution(56), warning(70)],
    [caution(50), warning(81)],
    [caution(5), gone(30), warning(70)],
  ])
    expect(notice(...events).isLate).toBe(true);
});

describe('by an airfield', () => {
  const hill = (places) => land(({ y }) => (y > 5000 ? 1000 : 100), places);
  const abeam = { ...airfield('A', 0), ...at(1500, 3000) };
  const mapped = { ...abeam, runways: [{ name: '09/27', length: 800, heading: 90 }] };
  /** Due north at 35 m/s. */
  const slow = (seconds, altitude, climb = 0) =>
    north(seconds, { altitude, climb, speed: 35 }).map((fix, s) => ({ ...fix, ...at(0, 35 * s) }));
  const leadsOf = (world, fixes, impactS) => noticeOf(terrainCockpit(world).fly(fixes), impactS);

  test.each([
    ['passes it at circuit height', [abeam], slow(142, 400)],
    [
      'flies along its runway',
      [{ ...airfield('A', 3500), runways: [{ name: '18/36', heading: 0 }] }],
      slow(142, 400),
    ],
    ['descends towards it, but too high to land', [airfield('A', 3500)], slow(142, 650, -2)],
    ['passes low beside it', [{ ...abeam, ...at(700, 4000) }], slow(142, 150)],
  ])('rising ground is alerted in time for a flight that %s', (_, places, fixes) => {
    expect(leadsOf(hill(places), fixes, 5000 / 35)).toMatchObject({ isLate: false });
  });

  test('a base leg is quiet until its turn is missed', () => {
    // A slope of 4° that would meet the runway after a right turn at y = 3000.
    const [world, base] = [hill([mapped]), slow(110, 100 + 0.07 * 4300, -0.07 * 35)];
    const [first] = terrainCockpit(world).fly(base);
    const afterCentreLine = first.seconds - 3000 / 35;
    expect(afterCentreLine).toBeGreaterThan(0);
    expect(afterCentreLine).toBeLessThan(10);
    expect(35 * terrainCockpit(hill([])).fly(base)[0].seconds).toBeLessThan(2000);
  });

  test('a base leg that is high, and a final that is flown unevenly, are quiet', () => {
    const world = land(() => 100, [{ ...mapped, ...at(1300, 3000) }]);
    expect(terrainCockpit(world).fly(slow(80, 455, -2.6))).toEqual([]);
    const final = slow(120, 100 + 2.3 * 120, -2.3).map((fix, s) => ({
      ...fix,
      altitude: fix.altitude + 6 * Math.sin(s / 6),
      climb: fix.climb + Math.cos(s / 6),
    }));
    expect(terrainCockpit(land(() => 100, [airfield('A', 4400)])).fly(final)).toEqual([]);
  });

  test('a final to an airfield below sea level is quiet, and the sea floor is still no ground', () => {
    const final = slow(120, -200 + 2.3 * 120, -2.3);
    const basin = (elevation) => terrainCockpit(land(() => -200, [{ ...airfield('A', 4400), elevation }]));
    const cockpit = basin(-200);
    expect(cockpit.fly(final)).toEqual([]);
    expect(cockpit.get('terrain.elevation').value).toBe(-200);
    expect(texts(basin(2).fly(final))).toContain('PULL UP');
  });

  test.each([
    ['is in no list', []],
    ['is listed with no elevation', [airfield('A', 0)]],
  ])('a take-off below sea level is quiet at a field that %s', (_, places) => {
    const parked = north(1, { altitude: -197, speed: 0, airborne: 0 });
    const cockpit = terrainCockpit(land(() => -200, places));
    expect(cockpit.fly([...parked, ...parked, ...slow(150, -197, 3)])).toEqual([]);
  });

  test('rising ground is alerted in time below sea level', () => {
    const bank = land(({ y }) => (y > 5000 ? -20 : -380), [{ ...abeam, elevation: -380 }]);
    const cockpit = terrainCockpit(bank);
    expect(cockpit.fly(slow(80, -80))).toEqual([]);
    cockpit.fly(slow(142, -80).slice(80));
    expect(noticeOf(cockpit.events, 5000 / 35)).toMatchObject({ isLate: false });
  });

  test('a take-off from the sea, with the GPS a little low, does not lower the sea', () => {
    const afloat = north(1, { altitude: -12, speed: 0, airborne: 0 });
    const cockpit = terrainCockpit(land(() => -200));
    cockpit.fly([...afloat, ...afloat, ...slow(20, -12, 3)]);
    expect(cockpit.get('terrain.elevation').value).toBe(0);
  });

  test('a dive at the ground beside the runway is not held off', () => {
    const cockpit = terrainCockpit(land(() => 100, [{ ...abeam, ...at(1000, 2000) }]));
    cockpit.fly(slow(70, 100 + 7 * 70, -7));
    expect(noticeOf(cockpit.events, 70)).toMatchObject({ isLate: false, isBroken: false });
  });

  test('the circuit ends when the aircraft leaves, and does not come back with it', () => {
    const cockpit = terrainCockpit(plain);
    const inCircuit = (fixes) => (cockpit.fly(fixes), cockpit.get('terrain.inCircuit').value);
    const parked = north(3, { altitude: 100, speed: 0, airborne: 0 });
    const away = north(120, { altitude: 400 });
    expect([parked, away.slice(0, 30), away.slice(30), away.slice(0, 30)].map(inCircuit)).toEqual([
      1, 1, 0, 0,
    ]);
  });
});

describe('with faulty data', () => {
  test('a step in GPS height is no dive', () => {
    const fixes = north(20, { altitude: 300 }).map((fix, s) => ({
      ...fix,
      climb: undefined,
      altitude: s < 10 ? 347 : 300,
    }));
    expect(terrainCockpit(plain).fly(fixes)).toEqual([]);
  });

  test('a step in the track is no turn', () => {
    const cockpit = terrainCockpit(plain);
    cockpit.fly(north(9).map((fix, s) => ({ ...fix, track: s < 6 ? 20 : 0 })));
    expect(cockpit.get('terrain.turnRate').value).toBe(0);
  });

  test('a false landing at height does not end the watch', () => {
    expect(texts(terrainCockpit(wall).fly(north(90, { airborne: 0 })))).toEqual(['TERRAIN AHEAD', 'PULL UP']);
  });

  test('a restart in low flight that begins "on the ground" is no take-off', () => {
    const fixes = north(100, { altitude: 220 }).map((fix, s) => ({ ...fix, airborne: Number(s >= 45) }));
    expect(noticeOf(terrainCockpit(wall).fly(fixes.slice(37)), 63)).toMatchObject({ isLate: false });
  });

  test('an inhibit takes a warning down at once', () => {
    const cockpit = terrainCockpit(wall);
    cockpit.fly(north(80));
    cockpit.act(inhibitTerrain, { inhibited: true });
    cockpit.fly(north(81).slice(80));
    expect(texts(cockpit.topic(alertsTopic))).toEqual(['TERRAIN INHIBITED']);
  });

  /** The heights above the plain, in feet, at which it is called on a descent from 1,000 ft. */
  function calls(world, change = (fix) => fix) {
    const [cockpit, fixes] = [terrainCockpit(world), north(100, { altitude: 405, climb: -2.5 })];
    cockpit.fly(fixes.map(change));
    const called = cockpit.events.filter(({ kind }) => kind === 'callout');
    return called.map(
      ({ seconds }) => 100 * Math.round((fixes[Math.floor(seconds)].altitude - 100) / 0.3048 / 100),
    );
  }

  test('"five hundred" outlives a short gap, and is never said at another height', () => {
    const gap = (from, to) => (fix, s) => (s >= from && s < to ? { ...fix, satellites: 3 } : fix);
    expect(calls(plain, gap(45, 48))).toEqual([500]);
    expect(calls(plain, gap(45, 90))).toEqual([]);
    const plateau = land(({ x }) => (x > 2500 ? 900 : 100), [{ ...airfield('A', 0), ...at(3200, 4000) }]);
    expect(calls(plateau)).toEqual([500]);
  });
});

const aircraftOf = (values) =>
  aircraftIn({ get: (signal) => (signal in values ? ok(values[signal]) : UNAVAILABLE) });

describe('the glide', () => {
  const config = completeConfig({ flight: { glideRatio: 10, speeds: { bestGlideKt: 70 } } });
  const { lat, lon } = at(0, 0);
  const here = {
    'flight.latitude': lat,
    'flight.longitude': lon,
    'flight.gpsAltitude': 900,
    'flight.trueTrack': 0,
  };
  const glide = (world, more) => glideSurveyor.report(aircraftOf({ ...here, ...more }), world, config).glide;

  test('reaches ten times the height to spare, and less into a wind', () => {
    expect(Math.abs(glide(plain).ranges[0] - 10 * (800 - 152.4))).toBeLessThan(2);
    // 70 kt is 36.9 m/s true at 500 m.
    const windy = glide(plain, { 'flight.windDirection': 0, 'flight.windSpeed': 18.45 });
    expect(Math.abs(windy.ranges[0] - 5 * (800 - 152.4))).toBeLessThan(20);
  });

  test('stops at a ridge, and does not offer the field behind it', () => {
    const { ranges, fields } = glide(
      land(({ y }) => (y > 3000 && y < 3200 ? 800 : 100), [airfield('NEAR', 2000), airfield('BEHIND', 5000)]),
    );
    expect(Math.abs(ranges[0] - 2900)).toBeLessThan(200);
    expect(fields).toMatchObject([{ name: 'NEAR', reach: 'within', arrival: expect.closeTo(600, -1) }]);
  });

  test.each([
    [300, 4000],
    [-80, 1000],
  ])('from %i m, reaches an airfield below sea level that is %i m away', (altitude, y) => {
    const basin = land(() => -380, [{ ...airfield('LOW', y), elevation: -380 }]);
    const { ranges, fields } = glide(basin, { 'flight.gpsAltitude': altitude });
    const height = altitude + 380;
    expect(fields).toMatchObject([{ reach: 'within', arrival: expect.closeTo(height - y / 10, -1) }]);
    expect(Math.abs(ranges[0] - 10 * (height - Math.min(152.4, height / 2)))).toBeLessThan(2);
  });

  test('does not take the sea for lower because of a far airfield below its level', () => {
    const coast = land(
      ({ y }) => (y < -30_000 && y > -32_000 ? 50 : -380),
      [{ ...airfield('LOW', -40_000), elevation: -380 }],
    );
    const strips = [{ name: 'Bay', ...at(0, 10_000), strip: true }];
    const aircraft = { ...aircraftOf({ ...here, 'flight.gpsAltitude': 5000 }), strips };
    const { ranges, fields } = glideSurveyor.report(aircraft, coast, config).glide;
    expect(Math.abs(ranges[0] - 10 * (5000 - 152.4))).toBeLessThan(2);
    expect(fields[0]).toMatchObject({ name: 'Bay', arrival: expect.closeTo(4000, -1) });
  });

  /** The field on offer after each second's list. Null is a second with no report. */
  function offersFor(lists) {
    let [report, best] = [];
    const board = { now: 0, get: (signal) => (signal in here ? ok(here[signal]) : UNAVAILABLE) };
    const monitor = glideMonitor.create({
      board,
      surveys: { latest: () => ({ value: report }) },
      state: (_, initial) => initial,
      publish: (_, value) => (best = value?.best),
    });
    return lists.map((fields) => {
      report = fields && { glide: { fields } };
      board.now += 1000;
      monitor.step();
      return best;
    });
  }

  test('the offer holds through a wobble and a gap, and gives way to a field that stays better', () => {
    const lists = [...'wmwm-mw-wmmmm'].map((letter) => {
      const fields = [
        { name: 'A', arrival: 400, reach: letter === 'w' ? 'within' : 'marginal' },
        { name: 'B', arrival: 300, reach: 'within' },
      ];
      return letter === '-' ? null : fields;
    });
    const offers = offersFor(lists).map((field) => field?.name ?? '-');
    expect(offers.join('')).toBe('AAAA-AA-AAAAB');
  });

  test('the offer does not swap between two fields of one name', () => {
    const fields = [
      { name: 'Farm', ...at(0, 3000), arrival: 400, reach: 'marginal' },
      { name: 'Farm', ...at(4000, 0), arrival: 300, reach: 'within' },
    ];
    expect(offersFor(Array(6).fill(fields))).toEqual(Array(6).fill(fields[1]));
  });

  test('claims nothing over unknown ground', () => {
    const { ranges, fields } = glide(
      land(({ y }) => (y > 3000 && y < 3200 ? VOID : 100), [airfield('BEHIND', 5000)]),
    );
    expect(ranges[0]).toBeLessThan(3000);
    expect(fields).toMatchObject([{ reach: 'unchecked' }]);
  });
});

/** What a simulated pilot flies, as a fix for each second. */
function flownBy(pilot, seconds) {
  const [aircraft, fixes] = [new Airframe(), []];
  const flying = pilot(aircraft);
  for (let t = 0; t < seconds * 1000; t += 20) {
    aircraft.step(t, flying.next().value);
    if (t % 1000 > 0) continue;
    const {
      latitude: lat,
      longitude: lon,
      altitude,
      verticalSpeed: climb,
      overGround: { east, north },
    } = aircraft;
    const track = wrap360(toDegrees(Math.atan2(east, north)));
    fixes.push({
      lat,
      lon,
      altitude,
      climb,
      track,
      speed: Math.hypot(east, north),
      airborne: Number(aircraft.flying),
    });
  }
  return fixes;
}

test('the demo circuit is quiet, but for one "five hundred"', () => {
  const [cockpit, fixes] = [terrainCockpit(madeUpLand()), flownBy(circuit, 420)];
  cockpit.fly(fixes);
  expect(texts(cockpit.events)).toEqual(['Five hundred']);
  expect(fixes.at(-1).airborne).toBe(0);
}, 120_000);

test('the default demo crosses the whole island with no terrain alert, and meets no airspace', () => {
  const [world, fixes] = [madeUpLand(), flownBy(cruise, 45 * 60)];
  expect(fixes.at(-1).lat).toBeGreaterThan(47.4);
  expect(terrainCockpit(world).fly(fixes)).toEqual([]);
  const met = fixes.flatMap(({ lat, lon, altitude, climb, track, speed }) => {
    const state = {
      lat,
      lon,
      altitude,
      gpsAltitude: altitude,
      pressureAltitude: altitude,
      track,
      groundSpeed: speed,
      verticalSpeed: climb,
    };
    return airspaceSurveyor.report(state, world).contacts.map(({ name }) => `${name} at ${lat.toFixed(1)}`);
  });
  expect([...new Set(met)]).toEqual([]);
}, 120_000);

test.each([
  ['its only engine has stopped', ['engine1.stopped'], ['stopped'], true],
  ['its only engine windmills', ['engine1.powerLoss'], ['running'], true],
  ['the other engine runs', ['engine1.stopped'], ['stopped', 'running'], false],
  ['the other engine is not heard', ['engine2.stopped'], ['lost', 'stopped'], true],
  ['the other engine windmills', ['engine1.stopped', 'engine2.powerLoss'], ['stopped', 'running'], true],
])('whether an aircraft must glide, when %s', (_, ids, phases, wanted) => {
  const readings = new Map(
    phases.map((phase, index) => [`engine${index + 1}.phase`, ok(PHASE_NAMES.indexOf(phase))]),
  );
  const topics = { [alertsTopic.name]: ids.map((id) => ({ id })) };
  expect(hasEngineFailed({ readings, topics, valid: true, lapsed: [] })).toBe(wanted);
});
