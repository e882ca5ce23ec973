import { describe, expect, test, vi } from 'vitest';
import { keepSurveying } from '#electron/services/navigation/surveying';
import { circlePoints, completeAirspace } from '#shared/map/outline';
import { memoryWorld } from '#shared/map/world';
import { acknowledgeAirspace, clearAirspace, muteAirspaceClass } from '#shared/monitor/airspace/messages';
import { ok } from '#shared/signals/reading';
import { fly, north } from '#test/map-flight';
import { Rig } from '#test/pipeline';

const stalledThread = vi.hoisted(() => ({ call: () => new Promise(() => {}), interrupt: vi.fn() }));
vi.mock('#electron/services/map-data/map-thread', () => ({ mapThreadOf: () => stalledThread }));

const [AHEAD, INSIDE] = ['AIRSPACE AHEAD: ZONE', 'INSIDE: ZONE'];
const PARKED = { flying: false, ias: 0, groundSpeed: 0, at: north(0) };
const NO_FIX = { fix: 0 };

const limit = (metres, datum = 'msl') => ({ datum, metres, text: `${metres} m` });
const zone = (metres, more = {}) =>
  completeAirspace({
    name: 'ZONE',
    class: 'D',
    floor: limit(0, 'agl'),
    ceiling: { datum: 'unlimited', text: 'UNL' },
    ring: circlePoints(north(metres), 2000),
    ...more,
  });
const wide = (more) => zone(0, { ring: circlePoints(north(0), 50_000), ...more });
const worldOf = (...airspaces) => memoryWorld({ airspaces });

const told = (rig) =>
  rig
    .raised()
    .filter(({ text }) => /^(AIRSPACE|INSIDE)/.test(text))
    .map(({ t, text }) => [Math.round(t / 1000), text]);
const said = (rig) => told(rig).map(([, text]) => text);

function restarted(rig) {
  const { durable, settings } = rig.pipeline.checkpoint().memory;
  return new Rig({}, { durable, settings });
}

describe('an approach', () => {
  test('is announced a minute ahead and on entry, once each', () => {
    const rig = fly(new Rig(), worldOf(zone(6025)), 100);
    expect(told(rig)).toEqual([
      [20, AHEAD],
      [81, INSIDE],
    ]);
    expect(rig.get('airspace.inside')).toEqual({ status: 'ok', value: 1, text: 'ZONE' });
  });

  test('from below is announced by the rate of climb', () => {
    const climb = (t) => ({ baroAltitude: 900 + 2 * t, verticalSpeed: 2 });
    expect(told(fly(new Rig(), worldOf(wide({ floor: limit(1041) })), 80, climb))).toEqual([
      [10, AHEAD],
      [71, INSIDE],
    ]);
  });

  test('compares a flight level with pressure altitude, and errs towards warning over unknown terrain', () => {
    const level = worldOf(zone(3000, { floor: limit(1000, 'standard') }));
    expect(told(fly(new Rig(), level, 5))).toEqual([]);
    expect(told(fly(new Rig(), level, 5, { standardAltitude: 1050 }))).toEqual([[0, AHEAD]]);
    const overGround = worldOf(zone(3000, { floor: limit(800, 'agl') }));
    expect(said(fly(new Rig(), overGround, 5)).sort()).toEqual([AHEAD, 'AIRSPACE: NO TERRAIN']);
  });
});

describe('a graze', () => {
  test('in rough air under a floor is announced twice at most', () => {
    const rough = (t) => ({ baroAltitude: 900 + 15 * Math.sin(t / 5), verticalSpeed: 3 * Math.cos(t / 5) });
    expect(said(fly(new Rig(), worldOf(wide({ floor: limit(950) })), 200, rough))).toEqual([AHEAD, AHEAD]);
  });

  const strip = zone(0, {
    ring: [north(-1000, 50), north(20_000, 50), north(20_000, 5000), north(-1000, 5000)],
  });
  const alongside = (isIn) => (t) => ({ at: north(50 * t, isIn(t) ? 100 : 0) });

  test('along a boundary is announced once', () => {
    const weave = alongside((t) => t % 25 > 20);
    expect(said(fly(new Rig(), worldOf(strip), 130, weave))).toEqual([INSIDE]);
  });

  test('that lasts is announced again', () => {
    const stay = alongside((t) => (t >= 5 && t < 8) || t >= 30);
    expect(told(fly(new Rig(), worldOf(strip), 60, stay))).toEqual([
      [5, INSIDE],
      [45, INSIDE],
    ]);
  });
});

describe('where the flight began', () => {
  test('nothing is said, parked or leaving, but a shelf of the same name is announced', () => {
    const world = worldOf(wide({ ceiling: limit(1000) }), wide({ class: 'C', floor: limit(1000) }));
    const rig = fly(fly(new Rig(), world, 10, PARKED), world, 20);
    expect(said(rig)).toEqual([]);
    expect(said(fly(rig, world, 3, { baroAltitude: 1100 }))).toEqual([INSIDE]);
  });

  test('is remembered through a restart in the air, and through a lost position', () => {
    const world = worldOf(wide());
    const rig = fly(restarted(fly(new Rig(), world, 5)), world, 5);
    expect(said(fly(fly(rig, world, 70, NO_FIX), world, 5))).toEqual(['AIRSPACE N/A']);
  });

  test('is not where a restart happens to come', () => {
    const world = worldOf(zone(2500));
    const before = fly(new Rig(), world, 2);
    expect(said(fly(restarted(before), world, 3, { at: north(2500) }))).toEqual([INSIDE]);
    expect(said(fly(restarted(before), world, 3))).toEqual([AHEAD]);
    expect(said(fly(restarted(before), world, 3, { ...PARKED, at: north(2500) }))).toEqual([]);
  });

  test('is never an airspace that does not reach the ground', () => {
    expect(said(fly(new Rig(), worldOf(wide({ floor: limit(500) })), 3))).toEqual([INSIDE]);
  });

  test('is not where the aircraft hovers', () => {
    const world = memoryWorld({ airspaces: [zone(9000)], elevation: () => 100 });
    const hover = { ...PARKED, gpsHeight: 1000 };
    const rig = fly(new Rig(), world, 3, hover);
    expect(said(fly(rig, world, 3, { ...hover, at: north(9000) }))).toEqual([INSIDE]);
  });
});

describe('the pilot', () => {
  const [first, second] = [zone(2500), zone(7000)];

  test('who acknowledges an approach is still told of the entry', () => {
    const rig = fly(new Rig(), worldOf(first), 2);
    rig.act(acknowledgeAirspace, { id: first.id });
    fly(rig, worldOf(first), 2);
    expect(rig.topic({ name: 'alerts' }).map(({ text }) => text)).not.toContain(AHEAD);
    expect(said(fly(rig, worldOf(first), 20))).toEqual([AHEAD, INSIDE]);
  });

  test('who is cleared into one airspace is not cleared into its namesake', () => {
    const rig = new Rig();
    rig.act(clearAirspace, { id: first.id, name: first.name, cleared: true });
    expect(told(fly(rig, worldOf(first, second), 45))).toEqual([[expect.closeTo(39.5, -0.1), AHEAD]]);
  });

  test('chooses the classes', () => {
    const world = worldOf(zone(3000, { class: 'E' }));
    const rig = fly(new Rig(), world, 3);
    expect(said(rig)).toEqual([]);
    rig.act(muteAirspaceClass, { class: 'E', muted: false });
    expect(said(fly(restarted(rig), world, 3))).toEqual([AHEAD]);
  });
});

describe('what cannot be watched is said', () => {
  const world = worldOf(zone(2500));

  test('when reports stop coming', () => {
    const rig = fly(fly(new Rig(), worldOf(zone(30_000)), 3), memoryWorld(), 6);
    expect(rig.get('airspace.inside').status).toBe('stale');
    expect(said(rig)).toEqual(['AIRSPACE N/A']);
  });

  test('when there has never been a fix, unless parked or with no airspace installed', () => {
    expect(said(fly(new Rig(), world, 5, NO_FIX))).toEqual(['AIRSPACE N/A']);
    expect(said(fly(new Rig(), world, 5, { ...PARKED, ...NO_FIX }))).toEqual([]);
    expect(said(fly(new Rig(), memoryWorld(), 5, NO_FIX))).toEqual([]);
  });

  test('when the position and the height both go, and an entry meanwhile is announced after', () => {
    const rig = fly(fly(new Rig(), world, 2), world, 20, {
      ...NO_FIX,
      baroAltitude: undefined,
      standardAltitude: undefined,
    });
    expect(said(fly(rig, world, 3))).toEqual([AHEAD, 'AIRSPACE N/A', INSIDE]);
  });

  test('when there is no track', () => {
    expect(said(fly(new Rig(), world, 7, { track: undefined }))).toEqual(['AIRSPACE: NO LOOK-AHEAD']);
  });

  test('when the map thread never answers, which is then ended', () => {
    const context = {
      reading: () => ok(1),
      now: () => 0,
      config() {},
      onUpdate() {},
      alert: vi.fn(),
      every: vi.fn(),
    };
    keepSurveying(context);
    const [[, round]] = context.every.mock.calls;
    for (let second = 0; second <= 15; second++) round();
    expect(context.alert.mock.calls).toEqual([['map.failed', { text: 'MAP DATA FAILED', level: 'caution' }]]);
    expect(stalledThread.interrupt).not.toHaveBeenCalled();
    for (let second = 0; second < 15; second++) round();
    expect(stalledThread.interrupt).toHaveBeenCalledOnce();
  });
});
