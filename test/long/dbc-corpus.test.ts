import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readGivenDbc } from '#electron/config/dbc-files';
import { writeReadings } from '#electron/runs/export/readings';
import { addressOf } from '#electron/runs/logs/log';
import { openLog } from '#electron/runs/logs/open';
import { createDecoder } from '#shared/library/index';
import { databaseOf } from '#shared/protocols/dbc/database';
import { readContent, written } from '#test/logs';
import { corpus, describeWith } from '#test/needs';
import { bytes } from '#test/pipeline';

const SLOW = 180_000;
const linesOf = (text) =>
  String(text)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const oracle = (...args) =>
  linesOf(
    execFileSync('/usr/bin/python3', ['test/support/dbc-oracle.py', ...args], {
      maxBuffer: 2 ** 30,
      env: { TZ: 'UTC' },
    }),
  );
const filesIn = (folder, ending) =>
  readdirSync(corpus(folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => corpus(folder, name));
const isClose = (a, b) => Math.abs(a - b) <= 1e-12 * Math.max(1, Math.abs(b));
const read = (...path) => readContent(readFileSync(corpus(...path)));

describeWith(['corpus', 'canmatrix', 'pythonCan'], 'DBC files against canmatrix', () => {
  test('every signal of every sample, on seeded frames', { timeout: SLOW }, () => {
    const paths = [...filesIn('dbc', '.dbc'), corpus('blf/aheit.dbc')];
    const differences = [];
    oracle('seeded', ...paths).forEach((cases, index) => {
      const texts = readGivenDbc([paths[index]]);
      const [decoder, database] = [createDecoder('dbc', { dbc: { texts } }), databaseOf(texts)];
      const unseen = new Set(Object.keys(database.signals));
      for (const [id, extended, hex, theirs] of cases) {
        const frame = { id, extended, data: bytes(hex), special: hex.length > 16 ? 'fd' : undefined };
        const ours = new Map(decoder.decode(frame).map((reading) => [reading.signal, reading]));
        for (const signal of new Set([...ours.keys(), ...Object.keys(theirs)])) {
          unseen.delete(signal);
          const [{ value, status } = {}, expected] = [ours.get(signal), Number(theirs[signal])];
          // canmatrix knows nothing of J1939's indicators, which have tests of their own.
          const isEmpty = database.find(frame)?.j1939 || (status === 'fault' && !Number.isFinite(expected));
          if (value === null ? !isEmpty || !(signal in theirs) : !isClose(value, expected))
            differences.push(`${paths[index]} ${hex} ${signal}: ${value}, not ${theirs[signal]}`);
        }
      }
      differences.push(
        ...[...unseen].map((signal) => `${signal} was never compared`),
        ...database.files[0].problems.map((problem) => `${paths[index]} ${problem}`),
      );
    });
    expect(paths).toHaveLength(34);
    expect(differences.slice(0, 20)).toEqual([]);
  });

  test.each([
    ['leaf-ze1.log', ['leaf-ze1.dbc'], 20_709],
    ['truck-60s.log', ['j1939-demo.dbc', 'canmod-gps.dbc'], 6599 + 5063],
  ])('every reading of %s', { timeout: SLOW }, async (name, files, matching) => {
    const paths = files.map((file) => corpus('dbc', file));
    const log = await openLog(corpus('dbc', name), { dbc: readGivenDbc(paths) });
    let counts;
    const ours = linesOf(await written(async (write) => (counts = await writeReadings(log, 'jsonl', write))));
    const expected = new Map();
    for (const line of oracle('decode', corpus('dbc', name), ...paths))
      (expected.get(line.signal) ?? expected.set(line.signal, []).get(line.signal)).push(line);
    for (const lines of expected.values()) lines.reverse();
    const wrong = ours.filter(({ signal, value, unit }) => {
      const line = expected.get(signal)?.pop();
      return (
        !line ||
        line.unit !== unit ||
        (value === null ? line.value !== 0xffff / 256 : !isClose(value, line.value))
      );
    });
    expect(counts.decoded).toBe(matching);
    expect(wrong.slice(0, 5)).toEqual([]);
    expect([...expected.values()].flat().slice(0, 5)).toEqual([]);
  });

  test('BLF equals python-can', { timeout: SLOW }, async () => {
    const paths = filesIn('blf', '.blf');
    for (const [index, theirs] of oracle('blf', ...paths).entries()) {
      if (theirs.length === 0) {
        await expect(readContent(readFileSync(paths[index]))).rejects.toThrow();
        continue;
      }
      const { traffic, inputs } = await readContent(readFileSync(paths[index]));
      const { epochMs } = inputs.find(({ kind }) => kind === 'clock');
      expect(traffic.length, paths[index]).toBe(theirs.length);
      let latest = 0;
      const wrong = traffic.filter(({ t, link, payload: { id, extended, data } }, at) => {
        const [seconds, ...rest] = theirs[at];
        // These frames claim 64 bytes and hold 48, and python-can reads on into the next object.
        if (paths[index].endsWith('issue_1905.blf')) rest[3] = rest[3].slice(0, 2 * 48);
        latest = Math.max(latest, 1000 * seconds);
        const ours = [addressOf(link), id, extended, Buffer.from(data).toString('hex')];
        return ours.join() !== rest.join() || Math.abs(epochMs + t - latest) > 0.002;
      });
      expect(wrong.slice(0, 3), paths[index]).toEqual([]);
    }
  });
});

describeWith(['corpus'], 'CANedge MF4', () => {
  test("the truck's file equals the log that was made from it", async () => {
    const [mf4, log] = [await read('mf4/truck-j1939-and-gps.MF4'), await read('dbc/truck-60s.log')];
    expect(mf4.frames).toHaveLength(57_849);
    expect(mf4.log.startEpochMs).toBeGreaterThanOrEqual(Date.UTC(2021, 9, 25, 19, 0, 54));
    const wrong = log.traffic.filter(({ t, link }, at) => {
      const channel = `can${addressOf(mf4.traffic[at].link) - 1}`;
      return (
        log.frames[at] !== mf4.frames[at] ||
        channel !== addressOf(link) ||
        Math.abs(t - mf4.times[at]) > 0.002
      );
    });
    expect(wrong.slice(0, 3)).toEqual([]);
  });

  test('the other layouts are read with nothing skipped', async () => {
    const [boat, newer] = [await read('mf4/nmea2000.MF4'), await read('mf4/newer-layout.MF4')];
    expect(boat.frames).toHaveLength(9600);
    expect(newer.frames.length).toBeGreaterThan(1000);
    expect([boat, newer].map(({ log }) => log.skipped.damagedLines)).toEqual([0, 0]);
  });

  test.each([
    ['mf4/truck-j1939-and-gps.MF4', 57_849],
    ['blf/vehicle-147s.blf', 196_082],
  ])('%s is read on past damage', async (name, whole) => {
    const content = readFileSync(corpus(name)).fill(0xa5, 100_000, 100_500);
    const { frames, log } = await readContent(content);
    expect(log.skipped.damagedLines).toBeGreaterThan(0);
    expect(frames.length).toBeGreaterThan(0.97 * whole);
    expect(frames.length).toBeLessThan(whole);
  });
});
