import { expect, test } from 'vitest';
import { completeConfig } from '#shared/config/schema';
import { playCase } from '#test/warning-cases';

test.each([
  ['oil-surging', '912', 'OIL PRESS LOW', 10, 15],
  ['oil-off-scale', 'carburetted', 'OIL PRESS LOW', 10, 14],
  ['data-stops-in-descent', '912', 'ENGINE DATA LOST', 20, 25],
  ['lane-lost-no-air-data', '912', 'LANE A LOST', 10, 13],
  ['lamp-after-lane-check', '912', 'LANE LAMPS: DO NOT FLY, OR LAND', 50, 58],
  ['lamp-behind-advisory', '912', 'LANE A LAMP FLASHING', 15, 20],
  ['windmilling', '912', 'POWER LOSS', 10, 20],
  ['restart-in-glide', '912', 'ENGINE STOPPED', 0, 12],
  ['twin-one-unheard', 'twin', 'ENG 2 ENGINE DATA LOST', 0, 10],
  ['ecu-volts', '912', 'ECU VOLTS LOW', 10, 20],
])('%s on a %s raises %s once, between %i and %i s, and it stays', async (name, config, text, from, by) => {
  const run = await playCase(`${name}.log.gz`, `${config}.json`);
  expect(run.raisedAt(text)).toBeGreaterThan(from);
  expect(run.raisedAt(text)).toBeLessThanOrEqual(by);
  expect(run.raised.filter((raised) => raised === text)).toHaveLength(1);
  expect(run.alerts()).toContain(text);
});

test.each(['tachometer-zero', 'tachometer-not-connected'])(
  '%s keeps oil watched and fuel counted',
  async (name) => {
    const run = await playCase(`${name}.log.gz`, 'carburetted.json');
    expect(run.raised).toEqual(['RPM SENSOR', 'OIL PRESS LOW']);
    expect(run.alerts(45)).toEqual(['RPM SENSOR', 'OIL PRESS LOW']);
    expect(run.get('engine1.rpm', 30).status).toBe('fault');
    expect(run.get('fuel.used').value).toBeCloseTo(0.3, 1);
  },
);

test("lane-a-zero-rpm shows the other lane's rpm throughout, and keeps oil watched", async () => {
  const run = await playCase('lane-a-zero-rpm.log.gz', '912.json');
  expect([10.5, 12, 35].map((t) => run.get('engine1.rpm', t).value)).toEqual([5000, 5000, 5000]);
  expect(run.raised).toEqual(['LANES DISAGREE: RPM', 'OIL PRESS LOW']);
  expect(run.raisedAt('OIL PRESS LOW')).toBeLessThanOrEqual(34);
});

test('data-stops-at-idle is taken as a shutdown until the aircraft flies', async () => {
  const run = await playCase('data-stops-at-idle.log.gz', '912.json');
  expect([run.alerts(14), run.alerts(25)]).toEqual([[], ['ENGINE DATA LOST']]);
  expect(run.get('fuel.used').status).toBe('degraded');
});

test('restart-in-glide is quiet in a motor glider', async () => {
  const config = completeConfig({ engines: [{ preset: '912iS', motorGlider: true }] });
  expect((await playCase('restart-in-glide.log.gz', config)).raised).toEqual([]);
});

test('gps-glitch fails its lane check, and never adds the flow of the lane that went off', async () => {
  const run = await playCase('gps-glitch.log.gz', '912.json');
  expect(run.raised).toEqual(['LANE A OFF', 'LANE A OFF CHECK FAILED']);
  for (const t of [10.5, 11, 11.5]) expect(run.get('engine1.fuelFlow', t).value).toBeCloseTo(12);
});
