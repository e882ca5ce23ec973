import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { writeGarmin } from '#electron/runs/export/garmin';
import { play } from '#electron/runs/logs/play';
import { completeConfig } from '#shared/config/schema';
import { topicIn } from '#shared/contract/topic';
import { powerplantTopic } from '#shared/monitor/engine/messages';
import { fuelTopic } from '#shared/monitor/fuel/messages';
import { candumpOf, openContent, recordingOf, rotaxTraffic, written } from '#test/logs';
import { corpus, describeWith } from '#test/needs';

const G3X = readFileSync('test/fixtures/flight-logs/g3x.csv', 'utf8');
const SKYVIEW = readFileSync('test/fixtures/flight-logs/skyview.csv', 'utf8');
const PSI = 68.9476;

async function played(content, options) {
  const log = await openContent(content, options);
  const [rows, events] = [[], []];
  const visit = ({ t, date, board, events: fresh }) => {
    const values = {};
    board.forEach((signal, { value }) => (values[signal] = value));
    rows.push({ ...values, utc: () => new Date(date.epochAt(t)).toISOString().slice(0, 19) });
    events.push(...fresh);
  };
  const pipeline = await play(log, 1000, visit, () => undefined);
  const { topics } = pipeline.takeUpdate();
  const [engine] = topicIn(topics, powerplantTopic).engines;
  return { log, rows, events, engine, fuel: topicIn(topics, fuelTopic) };
}

describe('a G3X log', () => {
  test.each([
    ['as written', G3X],
    ['gzipped', gzipSync(G3X)],
    ['in UTF-16', Buffer.from(`\ufeff${G3X.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['with semicolons', G3X.replaceAll(',', ';').replaceAll('.', ',').replace('250,5', '250.5')],
  ])('is read %s, each column in its own unit', async (_, content) => {
    const { log, rows } = await played(content);
    expect(rows.map(({ utc }) => utc())).toEqual([
      '2024-05-01T23:59:59',
      '2024-05-02T00:00:00',
      '2024-05-02T00:00:01',
    ]);
    expect(rows[2]).toMatchObject({
      'engine1.rpm': 2410,
      'engine1.oilTemperature': expect.closeTo(100),
      'engine1.oilPressure': expect.closeTo(80 * PSI, 1),
      'engine1.hours': 250.5,
      'flight.oat': 20,
      'flight.latitude': 40.5,
      'flightlog.tank1.level': expect.closeTo(37.85),
    });
    expect(rows[1]['engine1.oilTemperature']).toBeCloseTo(100);
    expect(log.unknownColumns).toEqual(['Fuel Press (furlongs)', 'CAS Alert']);
  });

  test('has only the limits that the configuration gives', async () => {
    expect((await played(G3X)).engine).toEqual(expect.objectContaining({ preset: 'other', limits: {} }));
    const config = completeConfig({ engines: [{ limits: { rpmMax: 2700 } }] });
    expect((await played(G3X, { config })).engine.limits).toEqual({ rpmMax: 2700 });
  });

  test('of our own reads back, with its preset', async () => {
    const recording = await openContent(await recordingOf(candumpOf(rotaxTraffic('can0', 3))));
    const { rows, engine, log } = await played(await written((write) => writeGarmin(recording, write)));
    expect(engine.preset).toBe('912iS');
    expect(rows[2]).toMatchObject({ 'engine1.rpm': 5000, 'engine1.egt1': expect.closeTo(800) });
    expect(log.unknownColumns).toEqual(['Density Altitude (ft)']);
  });
});

describe('a SkyView log', () => {
  test('dates each session back from its own first date', async () => {
    expect((await played(SKYVIEW)).rows.map(({ utc }) => utc())).toEqual([
      '2025-06-01T10:00:00',
      '2025-06-01T10:00:01',
      '2025-06-01T10:00:02',
      '2025-06-08T09:00:00',
      '2025-06-08T09:00:01',
    ]);
  });

  test('uses its own columns, the live ignition, and the whole cells of a cut row', async () => {
    const { rows, log } = await played(SKYVIEW);
    const column = (signal) => rows.map((row) => row[`flightlog.${signal}`]);
    expect(column('engine1.oilPressure').map((held) => Math.round(held / PSI))).toEqual([60, 61, 62, 63, 64]);
    expect(column('engine1.rpm')).toEqual([1000, 1700, 1700, 1000, 1000]);
    expect(column('tank1.level')).toEqual([undefined, undefined, undefined, expect.closeTo(37.85), 0]);
    expect(column('declination')[1]).toBe(12.5);
    expect(log.unknownColumns).toEqual(['OIL PRESSURE (PSI)', 'GP Input 3']);
    expect(log.skipped.examples).toEqual([expect.stringMatching(/^line 4: it is cut short/)]);
  });

  test('with no rows is refused', async () => {
    await expect(openContent(`${SKYVIEW.split('\n')[0]}\n`)).rejects.toThrow(/SkyView log with no rows/);
  });
});

describe('a log that a spreadsheet has saved', () => {
  const HEADER = 'Session Time;GPS Fix Quality;GPS Date & Time;OAT (deg C);RPM L;Oil Pressure (PSI)';
  const logOf = (...rows) => [HEADER, ...rows.map((row, at) => `${at};1;${row};0`), ''].join('\n');
  const dated = (...dates) => logOf(...dates.map((date) => `${date};2.5;2400`));

  test.each([
    ['14 Jun 2025 14:00:00', '2025-06-14T14:00:00'],
    ['14/06/2025 14:00:00', '2025-06-14T14:00:00'],
    ['6/14/25 14:00:00', '2025-06-14T14:00:00'],
    ['01.06.2025 14:00:00', '2025-06-01T14:00:00'],
    ['45809.5833680556', '2025-06-01T14:00:03'],
  ])('has the date %s', async (date, utc) => {
    expect((await played(dated(date))).rows[0].utc()).toBe(utc);
  });

  test('keeps to the order of day and month that it began with', async () => {
    const { rows } = await played(dated('5/31/2025 23:59:59', '6/1/2025 0:00:00'));
    expect(rows[1]['flightlog.date']).toBe(rows[0]['flightlog.date'] + 1);
  });

  test.each([
    ['6/1/2025 14:00:00', /line 2: the date "6\/1\/2025" could be in either of two months/],
    ['6/14/2025 14:00', /line 2: the date .* has lost its seconds/],
  ])('is refused for the date %s', async (date, cause) => {
    await expect(played(dated(date))).rejects.toThrow(cause);
  });

  test.each(['-2.5;2,400', '-2,5;2.400', '−2,5;2\u00a0400'])('has the numbers %s', async (cells) => {
    const { rows } = await played(logOf(`;${cells}`));
    expect(rows[0]).toMatchObject({ 'flightlog.outsideTemperature': -2.5, 'flightlog.engine1.rpm': 2400 });
  });

  test('names a cell that is no number', async () => {
    const { log } = await played(logOf(';(2.5);2400', ';n/a;2400'));
    expect(log.skipped.examples).toEqual([
      expect.stringMatching(/^line 2: "\(2.5\)" under "OAT \(deg C\)" is not/),
    ]);
  });
});

test("a SkyView's ball, wind and fuel are shown as it showed them", async () => {
  const { rows, fuel } =
    await played(`Session Time,Lateral Accel (g),Wind Direction (deg),Wind Speed (knots),Fuel Remaining (gal),RPM L,Total Fuel Flow (gal/hr)
1,0.1,270,20,20.0,2400,10
2,0.1,270,20,20.0,2400,10
3,0.1,0.0,0.0,19.0,2400,10
`);
  expect(rows[1]).toMatchObject({
    'flight.slip': expect.closeTo(5.7, 1),
    'flight.windSpeed': expect.closeTo(10.29),
    'fuel.remaining': expect.closeTo(75.71),
  });
  expect(fuel.isSet).toBe(true);
  expect(rows[2]).toMatchObject({ 'flight.windSpeed': null, 'fuel.remaining': expect.closeTo(71.92) });
});

describeWith(['corpus'], 'real flight logs', () => {
  test.each([
    ['g3x_circuit.csv', ['Take-off', 'Landing']],
    // A ground run with rough starts and stalls.
    ['skyview/01.csv.gz', []],
    // The engine does stop in the landing roll, at about 50 kt.
    ['skyview/02.csv.gz', ['Take-off', 'ENGINE STOPPED', 'Landing']],
  ])('%s raises only what its data shows', { timeout: 60_000 }, async (name, expected) => {
    const { events } = await played(readFileSync(corpus(`flights/${name}`)));
    expect(events.filter(({ kind }) => kind !== 'cleared').map(({ text }) => text)).toEqual([
      'ENGINE LIMITS NOT SET',
      ...expected,
    ]);
  });
});
