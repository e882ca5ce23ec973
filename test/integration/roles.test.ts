import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { parseConfig } from '#shared/config/document';
import { installationTopic } from '#shared/ipc/status';
import { alertsTopic } from '#shared/monitor/alert';
import { rolesTopic } from '#shared/monitor/selector/topic';
import { Pipeline } from '#shared/pipeline/pipeline';
import { conversionFrom } from '#shared/signals/conversion';
import { EngineRig } from '#test/engine';
import { kanardiaFrames } from '#test/panel';
import { Rig } from '#test/pipeline';

// A protocol that no monitor has heard of, added as a real one is: by a line in the registry.
vi.mock('#shared/protocols/registry/index', async (original) => {
  const ROLES = {
    speed: 'groundSpeed',
    north: 'latitude',
    east: 'longitude',
    fix: 'fix',
    height: 'seaLevelHeight',
  };
  const OWN_NAMES = ['pitch', 'roll', 'airspeed', 'pressureAltitude'];
  const roles = [...Object.entries(ROLES), ...OWN_NAMES.map((name) => [name, name])];
  const names = [...roles.map(([name]) => name), 'dial1', 'dial2'];
  const toy = {
    id: 'toy',
    title: 'Toy',
    medium: 'serial',
    bitrate: 9600,
    signals: Object.fromEntries(
      names.map((name) => [`toy.${name}`, { label: name, quantity: 'number', lifetimeMs: 500 }]),
    ),
    expected: [],
    roles: () => roles.map(([name, role]) => ({ role, signal: `toy.${name}` })),
    createDecoder: () => (bytes, sink) => {
      for (const [name, value] of Object.entries(JSON.parse(Buffer.from(bytes).toString())))
        sink.reading(`toy.${name}`, { status: value === null ? 'unavailable' : 'ok', value });
      sink.endFrame('decoded');
    },
    recognises: () => false,
  };
  const PROTOCOLS = [...(await original()).PROTOCOLS, toy];
  return { PROTOCOLS, findProtocol: (id) => PROTOCOLS.find((protocol) => protocol.id === id) };
});

class Bench extends Rig {
  /** Each link, named by its key, sends its values at 10 Hz. */
  send(ms, links, each = () => {}) {
    for (let sent = 0; sent < ms; sent += 100) {
      for (const [link, values] of Object.entries(links)) {
        const payloads = link.startsWith('toy')
          ? [Buffer.from(JSON.stringify(values))]
          : kanardiaFrames(values);
        for (const payload of payloads) this.receive(link, payload);
      }
      this.wait(100);
      each();
    }
    return this;
  }

  values = (...names) => names.map((name) => this.get(`flight.${name}`).value);
  alerts = () => this.topic(alertsTopic).map(({ text }) => text);
}

const near = (...values) => values.map((value) => expect.closeTo(value, 3));
const kanardia = { fix: 3, gpsLatitude: 46, gpsLongitude: 15, groundSpeed: 50, pitch: 2, roll: 10 };
const toy = { fix: 3, north: 46.001, east: 15.001, speed: 52, pitch: 3, roll: 11 };
const FROM_KANARDIA = near(46, 50, 2, 10);
const FROM_TOY = near(46.001, 52, 3, 11);
const shown = (bench) => bench.values('latitude', 'groundSpeed', 'pitch', 'roll');

describe('a new protocol', () => {
  test('gives the ground speed, and brings the flight page and no other', () => {
    const bench = new Bench().send(200, { toy });
    expect(bench.get('flight.groundSpeed')).toEqual({ status: 'ok', value: 52 });
    expect(bench.topic(installationTopic).equipment).toEqual(['flight']);
  });

  test('takes over from Kanardia with no gap, and hands back once that has lasted', () => {
    const bench = new Bench().send(2000, { toy, kanardia });
    expect(shown(bench)).toEqual(FROM_KANARDIA);
    bench.send(4000, { toy }, () => expect(shown(bench)).not.toContain(null));
    expect([shown(bench), bench.alerts()]).toEqual([FROM_TOY, ['ATTITUDE SOURCE CHANGED']]);
    expect(shown(bench.send(2500, { toy, kanardia }))).toEqual(FROM_TOY);
    expect(shown(bench.send(1000, { toy, kanardia }))).toEqual(FROM_KANARDIA);
  });

  test('is named when it alone falls silent in flight', () => {
    expect(new Bench().send(6000, { toy }).send(1500, {}).alerts()).toEqual(['TOY DATA LOST']);
  });
});

describe('the selector', () => {
  test('does not flicker back to a source that comes and goes', () => {
    const bench = new Bench().send(500, { toy, kanardia }).send(500, { toy });
    const onToy = () => expect(bench.values('pitch')).toEqual([3]);
    for (let round = 0; round < 5; round++)
      bench.send(2000, { toy, kanardia }, onToy).send(500, { toy }, onToy);
  });

  test.each([
    ['roll', { roll: undefined }, near(46, 50, 3, 11)],
    ['a pitch that could be true', { pitch: 400 }, near(46, 50, 3, 11)],
    ['its fix', { fix: 0 }, near(46.001, 52, 2, 10)],
  ])('moves values together when a source loses %s', (_, change, expected) => {
    const bench = new Bench().send(500, { toy, kanardia });
    expect(shown(bench.send(500, { toy, kanardia: { ...kanardia, ...change } }))).toEqual(expected);
  });

  test('makes no attitude from the pitch of one source and the roll of another', () => {
    const bench = new Bench().send(500, { toy: { roll: 5 }, kanardia: { pitch: 2 } });
    expect(bench.values('pitch', 'roll')).toEqual([null, null]);
  });

  test("follows the user's order, for that role alone, and tells two links of a protocol apart", () => {
    const bench = new Bench({ roles: { order: [{ role: 'position', sources: ['toy=b', 'toy'] }] } });
    const links = { kanardia, 'toy=a': toy, 'toy=b': { ...toy, speed: 53 } };
    expect(bench.send(500, links).values('groundSpeed', 'pitch')).toEqual(near(53, 2));
    expect(bench.topic(rolesTopic).sources.position).toMatchObject([
      { name: 'toy=b', inUse: true },
      { name: 'toy=a', live: true, inUse: false },
      { name: 'kanardia', title: 'Kanardia unit 255' },
    ]);
    expect(bench.send(600, { kanardia, 'toy=a': toy }).values('groundSpeed')).toEqual([52]);
  });

  test.each([
    [{ standardAltitude: 1000 }, { pressureAltitude: 1100 }, ['ALTITUDE DISAGREE']],
    [{ baroAltitude: 1000 }, { pressureAltitude: 1100, fix: 3, height: 1200 }, []],
    [{ ias: 50 }, { airspeed: 60 }, ['AIRSPEED DISAGREE']],
  ])('compares like with like across protocols: %o and %o', (kanardia, toy, alerts) => {
    expect(new Bench().send(12_000, { kanardia, toy }).alerts()).toEqual(alerts);
  });

  test('tells a sensor that has failed from one that was never there', () => {
    const bench = new Bench().send(6000, { toy: { ...toy, airspeed: null } });
    bench.send(3000, { toy: { fix: 3, speed: 52 } });
    expect(['pitch', 'ias'].map((name) => bench.get(`flight.${name}`).status)).toEqual([
      'stale',
      'unavailable',
    ]);
    expect(bench.topic(rolesTopic).fitted).toContain('pitch');
    expect(bench.topic(rolesTopic).fitted).not.toContain('airspeed');
    expect(bench.alerts()).toEqual(['ATTITUDE LOST']);
  });

  test('keeps its choice through a checkpoint', () => {
    const bench = new Bench().send(500, { toy, kanardia }).send(4000, { toy }).send(2000, { toy, kanardia });
    bench.pipeline = new Pipeline(bench.pipeline.checkpoint());
    expect(shown(bench.send(500, { toy, kanardia }))).toEqual(FROM_TOY);
    expect(shown(bench.send(1000, { toy, kanardia }))).toEqual(FROM_KANARDIA);
  });

  test('lets a Daqu be put before the lanes of an ECU', () => {
    const order = [{ role: 'engine1.oilTemperature', sources: ['kanardia'] }];
    const rig = new EngineRig('912iS', { roles: { order } });
    rig.daqu = { oilTemperature1: 99 };
    expect(rig.run(4).engine('oilTemperature').value).toBe(99);
  });
});

describe('a signal that the user assigns', () => {
  const assigned = [
    { role: 'engine1.rpm', signal: 'toy.dial1' },
    { role: 'engine1.oilPressure', signal: 'toy.dial2', unit: 'psi' },
  ];

  test('drives its gauge in the held unit, and its alerts', () => {
    const engines = [{ limits: { oilPressureIdleMin: 800 } }];
    const bench = new Bench({ roles: { assigned }, engines }).send(15_000, {
      toy: { dial1: 5000, dial2: 50 },
    });
    expect(bench.get('engine1.oilPressure').value).toBeCloseTo(3447.4, 1);
    expect(bench.topic(installationTopic).equipment).toContain('engine');
    expect(bench.alerts()).not.toContain('OIL PRESS LOW');
    expect(bench.send(5000, { toy: { dial1: 5000, dial2: 5 } }).alerts()).toContain('OIL PRESS LOW');
    expect(bench.send(3000, {}).alerts()).toContain('TOY DATA LOST');
  });

  test.each([
    [{ role: 'engine1.oilPresure', signal: 'toy.dial1' }, 'did you mean "engine1.oilPressure"'],
    [{ role: 'airspeed', signal: 'toy.dail1' }, 'did you mean "toy.dial1"'],
    [
      { role: 'airspeed', signal: 'kanardia.voltage1' },
      'kanardia.voltage1 is in V, and airspeed takes m/s, kt',
    ],
    [{ role: 'airspeed', signal: 'flight.tas' }, "name a device's signal"],
  ])('is refused as %o', (assignment, reason) => {
    expect(() => parseConfig(JSON.stringify({ roles: { assigned: [assignment] } }))).toThrow(reason);
  });

  test.each([
    ['degF', 'temperature', 212, 100],
    ['K', 'temperature', 273.15, 0],
    ['kPa', 'pressure', 101.3, 1013],
    ['cm^3/min', 'fuelFlow', 500, 30],
    ['km/h', 'speed', 36, 10],
    ['rad', 'angle', Math.PI, 180],
  ])('may come in %s', (unit, quantity, sent, held) => {
    expect(conversionFrom(unit, quantity)(sent)).toBeCloseTo(held, 6);
  });
});

test('what asks for roles names no maker', () => {
  const inFolder = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);
  const files = [
    ...['flight', 'fuel', 'selector'].flatMap((name) => inFolder(`shared/monitor/${name}`)),
    ...['values', 'gauges', 'evidence', 'hours'].map((name) => `shared/monitor/engine/${name}.ts`),
    ...inFolder('electron/runs/export').filter((path) => path.includes('garmin')),
    'electron/runs/recording/gps-time.ts',
    'renderer/pages/pages.ts',
    'renderer/frame/navigation.ts',
  ];
  expect(files.filter((path) => /kanardia|rotax|daqu|jetcat/i.test(readFileSync(path, 'utf8')))).toEqual([]);
});
