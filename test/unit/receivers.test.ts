import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openLog } from '#electron/runs/logs/open';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { TRAFFIC } from '#shared/monitor/traffic/messages';
import { gdl90 } from '#shared/protocols/gdl90/index';
import { nmea } from '#shared/protocols/nmea/index';
import { POSITION_REPORTS, RELATIVE_REPORTS } from '#shared/signals/traffic';
import { corpus, describeWith } from '#test/needs';
import { bytes, decodeAll, Rig, simulate } from '#test/pipeline';

const byByte = (data) => [...data].map((byte) => Uint8Array.of(byte));
const values = ({ list }, signal) => list.filter((each) => each.signal === signal).map(({ value }) => value);

test("GDL 90 reads the specification's heartbeat a byte at a time, and counts damage", () => {
  const { counts } = decodeAll(gdl90, byByte(bytes('7E008141DBD00802B38B7E 7E008141DBD00803B38B7E')));
  expect(counts).toEqual({ decoded: 1, ignored: 0, damaged: 1 });
});

test('NMEA reads a fix among stray text, and gives no position from a void one', () => {
  const read = (text) => decodeAll(nmea, byByte(Buffer.from(`${text}\r\n`))).latest;
  const fixed = read('boot\r\n$GNRMC,171926.00,A,4404.14063,N,12118.85478,W,0.117,,180315,,,A*76');
  expect(fixed['nmea.longitude'].value).toBeCloseTo(-121.314246, 6);
  expect(fixed['nmea.track'].value).toBeNull();
  const simulated = read('$GPGGA,125108,3854.5087,N,07726.4523,W,8,10,2.0,268.8,M,-33.9,M,,*71');
  expect(simulated['nmea.latitude'].value).toBeNull();
});

test('an alarm in PFLAU alone is a target, and a silent receiver has no count', () => {
  const rig = new Rig();
  rig.receive('nmea=a', Buffer.from('$PFLAU,1,0,2,1,3,0,3,0,450*51\r\n'));
  rig.wait(200);
  expect(rig.get('traffic.count').value).toBe(1);
  expect(JSON.stringify(rig.pipeline.takeUpdate())).toMatch(
    new RegExp(`"${TRAFFIC.name}".*"alarm":3.*"range":450`),
  );
  rig.wait(4000);
  expect(rig.get('traffic.count').status).toBe('stale');
});

test.each(['flight', 'flarm', 'stratux'])('the %s demo has a magnetic track and harmless traffic', (name) => {
  const { rig, playTo } = simulate(findScenario(name));
  playTo(5000);
  expect([rig.get('traffic.count').value, rig.get('flight.track').status, rig.raised()]).toEqual([
    3,
    'ok',
    [],
  ]);
});

describeWith(['corpus'], 'real receivers', () => {
  const read = (protocol, name) => decodeAll(protocol, [readFileSync(corpus(name))]);

  test.each([
    ['stratux-v1.5-ahrs', 7849, 149, 747 + 2970],
    ['stratux-eu032-ahrs-invalid', 1046, 20, 734],
    ['echouat-flight-1', 16_059, 173, 0],
  ])('%s has its frames, ownship reports and attitudes', (name, ...expected) => {
    const all = read(gdl90, `gdl90/${name}.bin`);
    const frames = all.counts.decoded + all.counts.ignored;
    expect([frames, values(all, 'gdl90.latitude').length, values(all, 'gdl90.roll').length]).toEqual(
      expected,
    );
  });

  test('a FLARM in flight has its fixes and two bad checksums', () => {
    const all = read(nmea, 'nmea0183/flight-traffic.nmea');
    expect([values(all, 'nmea.date').length, all.counts.damaged]).toEqual([465, 2]);
  });

  const reports = ({ rows }, wanted) => rows.filter(({ table }) => table === wanted).map(({ row }) => row);
  const distinct = (rows, keyOf = ({ identity }) => identity.split(':')[1]) => new Set(rows.map(keyOf)).size;

  test('the Stratux has its traffic and its range of roll', () => {
    const all = read(gdl90, 'gdl90/stratux-v1.5-ahrs.bin');
    const [traffic, rolls] = [reports(all, POSITION_REPORTS), values(all, 'gdl90.roll')];
    expect([traffic.length, distinct(traffic)]).toEqual([3223, 48]);
    expect([Math.min(...rolls), Math.max(...rolls)]).toEqual([expect.closeTo(-115.1), expect.closeTo(35.4)]);
  });

  test('the echoUAT has its traffic', () => {
    const traffic = reports(read(gdl90, 'gdl90/echouat-flight-1.bin'), POSITION_REPORTS);
    const noAltitude = traffic.filter(({ pressureAltitude }) => pressureAltitude === null);
    expect([traffic.length, distinct(traffic), noAltitude.length]).toEqual([14_293, 202, 1347]);
  });

  test('the FLARM has its traffic', () => {
    const traffic = reports(read(nmea, 'nmea0183/flight-traffic.nmea'), RELATIVE_REPORTS);
    const noBearing = traffic.filter(({ bearing }) => bearing === null);
    expect([traffic.length, distinct(traffic), noBearing.length]).toEqual([1906, 14, 63]);
    // Its 22 ids are 14 aircraft, some of which come both with a call sign and without.
    expect(distinct(traffic, ({ identity, callsign }) => identity + callsign)).toBe(22);
  });

  describeWith(['gpsd'], 'gpsdecode', () => {
    const NAMES = {
      lat: 'latitude',
      lon: 'longitude',
      altMSL: 'seaLevelHeight',
      altHAE: 'ellipsoidHeight',
      speed: 'groundSpeed',
    };
    const TOLERANCE = { lat: 1e-8, lon: 1e-8, altMSL: 1e-3, altHAE: 1e-3, speed: 1e-3 };

    function both(name) {
      const input = readFileSync(corpus(`nmea0183/${name}.log`));
      const lines = execFileSync('gpsdecode', { input, encoding: 'utf8' }).trim().split('\n');
      const theirs = lines.map((line) => JSON.parse(line)).filter((report) => report.class === 'TPV');
      return { theirs, ours: decodeAll(nmea, [input]) };
    }

    test("gives the u-blox's position, heights and speed, second by second", () => {
      const { theirs, ours } = both('gpsd-neo-m8n');
      const [bySecond, latest] = [new Map(), {}];
      for (const { signal, value } of ours.list) {
        latest[signal.split('.')[1]] = value;
        if (signal === 'nmea.ellipsoidHeight') bySecond.set(latest.utcTime, { ...latest });
      }
      expect(theirs.length).toBeGreaterThan(20);
      for (const report of theirs) {
        const fix = bySecond.get((Date.parse(report.time) / 1000) % 86_400);
        for (const [key, name] of Object.entries(NAMES))
          expect(Math.abs(fix[name] - report[key]), `${name} at ${report.time}`).toBeLessThan(TOLERANCE[key]);
      }
    });

    test("finds no real fix in the Garmin's simulator mode either", () => {
      const { theirs, ours } = both('gpsd-GPSmap-76S');
      expect(new Set(theirs.map(({ status }) => status))).toEqual(new Set([8]));
      expect(new Set(values(ours, 'nmea.latitude'))).toEqual(new Set([null]));
    });
  });

  test.each([
    ['gdl90/stratux-v1.5-ahrs.bin', 'gdl90', 150],
    ['nmea0183/gpsd-neo-m8n.log', 'nmea', 22],
  ])('%s is recognised, and timed by its messages', async (name, protocol, seconds) => {
    const log = await openLog(corpus(name));
    let end = 0;
    for await (const batch of log.batches) end = batch.at(-1)?.t ?? end;
    expect(log.channels[0].protocols).toEqual([protocol]);
    expect(Math.abs(end / 1000 - seconds)).toBeLessThan(1.5);
  });
});
