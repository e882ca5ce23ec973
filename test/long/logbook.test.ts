import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeGarmin } from '#electron/runs/export/garmin';
import { takeInRecording } from '#electron/runs/logbook/take-in';
import { logbookPath, recordingName, recordingsFolder } from '#electron/runs/recording/folder';
import { transcribe } from '#electron/runs/recording/transcribe';
import { SCENARIOS } from '#electron/simulator/registry/index';
import { Simulation } from '#electron/simulator/simulation';
import { completeConfig } from '#shared/config/schema';
import { firstCheckpoint } from '#shared/pipeline/pipeline';
import { STATE } from '#shared/protocols/jetcat/index';
import { DAY_MS, FIRST_DAY, g3xLog, SHORT_FLIGHT, TestLogbook } from '#test/logbook';
import { openContent, turbineCapture, written } from '#test/logs';

const near = (value, within) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= within, `${value} ± ${within}`);

/** What a display that was on from one second of a scenario to another would have recorded. */
async function recorded(name, [fromS, toS], { mode = 'live', epochMs = FIRST_DAY + 1000 * fromS } = {}) {
  const scenario = SCENARIOS.find((each) => each.name === name);
  const inputs = [];
  const simulation = new Simulation(scenario, false, ({ id }, payload, t) => {
    if (t >= 1000 * fromS)
      inputs.push({ kind: 'traffic', t: t - 1000 * fromS, link: id, direction: 'rx', payload });
  });
  for (const { id, protocol } of simulation.buses)
    inputs.push({ kind: 'link', t: 0, link: id, protocol, state: 'up' });
  simulation.advance(1000 * toS);
  const start = { ...firstCheckpoint(completeConfig(scenario.config)), epochOffsetMs: epochMs };
  const parts = [];
  await transcribe(
    { start, mode, startEpochMs: epochMs, stretches: [{ inputs }] },
    { append: (bytes) => parts.push(Buffer.from(bytes)) },
    { values: false },
  );
  return Buffer.concat(parts);
}

async function takeIn(logbook, ...recordings) {
  const folder = recordingsFolder(logbook.folder);
  mkdirSync(folder, { recursive: true });
  for (const bytes of recordings)
    writeFileSync(join(folder, recordingName(readdirSync(folder).length + 1, FIRST_DAY, 'live')), bytes);
  for (const recording of await logbook.unread()) await takeInRecording(logbook, logbook.folder, recording);
  return logbook.list();
}

const asGarmin = async (recording) => {
  const log = await openContent(recording);
  return written((write) => writeGarmin(log, write));
};

describe("another maker's log", () => {
  const FLIGHT = {
    kind: 'flight',
    aircraft: 'N123',
    start: expect.stringMatching(/^2024-01-01T10:00:0[56]Z$/),
    durationS: near(120, 3),
    blockS: near(100, 1),
    airborneS: near(60, 1),
    landings: 1,
    engines: [{ starts: 1, runS: near(120, 3) }],
  };

  test('gives the times and fuel of its rows, no limits, and the columns that were not understood', async () => {
    const logbook = new TestLogbook();
    await logbook.add(g3xLog());
    expect(await logbook.list()).toMatchObject([
      {
        ...FLIGHT,
        fuelUsedL: near(0.757, 0.01),
        beyondLimits: [],
        files: [{ remark: expect.stringMatching(/: Canopy \(discrete\)$/) }],
      },
    ]);
  });

  test('is judged by the limits of the profile', async () => {
    const logbook = new TestLogbook();
    await logbook.add(g3xLog(), { engines: [{ limits: { rpmMax: 2300 } }] });
    expect((await logbook.list())[0].beyondLimits).toMatchObject([
      { limit: 2300, routine: false, seconds: near(60, 1) },
    ]);
  });

  test('makes one entry however often it is added, and keeps its note', async () => {
    const logbook = new TestLogbook();
    await logbook.add(g3xLog({ keeps: (second) => second < 80 }));
    await logbook.setNote((await logbook.list())[0].id, 'First solo');
    for (const copy of [g3xLog(), g3xLog(), gzipSync(g3xLog()), g3xLog().replaceAll('\n', '\r\n')])
      expect(await logbook.add(copy)).toMatchObject({ newEntries: 0 });
    expect(await logbook.list()).toMatchObject([{ ...FLIGHT, note: 'First solo' }]);
  });

  test('is one flight in two files if the display was restarted, in whichever order they come', async () => {
    const logbook = new TestLogbook();
    await logbook.add(g3xLog({ keeps: (second) => second >= 75 }));
    await logbook.add(g3xLog({ keeps: (second) => second < 55 }));
    expect(await logbook.list()).toMatchObject([{ ...FLIGHT, unrecordedS: near(20, 1) }]);
  });

  test('has an entry for each run, and a landing for each circuit', async () => {
    const logbook = new TestLogbook();
    await logbook.add(
      g3xLog({
        spells: [...SHORT_FLIGHT.slice(0, 5), ...SHORT_FLIGHT.slice(3), [60, 0, 0, 0], ...SHORT_FLIGHT],
      }),
    );
    expect(await logbook.list()).toMatchObject([
      { landings: 2, airborneS: near(120, 2) },
      { landings: 1, airborneS: near(60, 1) },
    ]);
  });

  test('stays out once it is removed, until it is added again', async () => {
    const logbook = new TestLogbook();
    await logbook.add(g3xLog());
    await logbook.remove((await logbook.list())[0].id);
    expect(await new TestLogbook(logbook.folder).list()).toEqual([]);
    expect(await logbook.add(g3xLog())).toMatchObject({ newEntries: 1 });
  });
});

test('adding a flight reads no other, and writes one line', async () => {
  const first = new TestLogbook();
  await first.add(g3xLog({ startMs: FIRST_DAY - DAY_MS }));
  const before = await takeIn(first, await recorded('lane-a-lost', [0, 10]));
  // Whatever read these again would now lose their entries.
  for (const folder of [recordingsFolder(first.folder), join(first.folder, 'logbook', 'logs')])
    for (const path of readdirSync(folder).map((name) => join(folder, name)))
      writeFileSync(path, Buffer.alloc(statSync(path).size));
  const journal = readFileSync(logbookPath(first.folder), 'utf8');

  const logbook = new TestLogbook(first.folder);
  await logbook.add(g3xLog({ startMs: Date.UTC(2060, 0) }));
  expect((await takeIn(logbook)).slice(0, -1)).toEqual(before);
  expect(before).toHaveLength(2);
  const now = readFileSync(logbookPath(first.folder), 'utf8');
  expect(now.startsWith(journal)).toBe(true);
  expect(now.slice(journal.length).trim().split('\n')).toHaveLength(1);
});

test('a power cut at any point of a line loses no other, and what follows is kept', async () => {
  const whole = new TestLogbook();
  await whole.add(g3xLog());
  const [{ id }] = await whole.list();
  const { size } = statSync(logbookPath(whole.folder));
  await whole.setNote(id, 'Cut off');
  const bytes = readFileSync(logbookPath(whole.folder));
  for (let end = size; end < bytes.length - 1; end += 7) {
    // Some file systems leave zeros where the data had not yet gone.
    writeFileSync(
      logbookPath(whole.folder),
      Buffer.concat([bytes.subarray(0, end), Buffer.alloc(end % 2 ? 50 : 0)]),
    );
    const logbook = new TestLogbook(whole.folder);
    expect(await logbook.list()).toMatchObject([{ id, note: '' }]);
    await logbook.setNote(id, 'After');
    expect(await new TestLogbook(whole.folder).page(false)).toMatchObject({
      entries: [{ note: 'After' }],
      troubles: [],
    });
  }
});

describe('a recorded circuit', () => {
  const END_S = 420;
  let recording, entry;
  beforeAll(async () => {
    recording = await recorded('circuit', [0, END_S]);
    [entry] = await takeIn(new TestLogbook(), recording);
  }, 120_000);

  test('gives the same entry as its Garmin export, and the two together make one', async () => {
    const logbook = new TestLogbook();
    const exported = await asGarmin(recording);
    await logbook.add(exported);
    const [engine] = entry.engines;
    const peaks = (maxima) =>
      Object.fromEntries(Object.entries(maxima).map(([name, value]) => [name, near(value, 0.02 * value)]));
    expect(entry).toMatchObject({
      kind: 'flight',
      landings: 1,
      engines: [{ starts: 1 }],
      beyondLimits: [{ limit: 5500, routine: true }],
    });
    const [read] = await logbook.list();
    expect(Date.parse(read.start)).toEqual(near(Date.parse(entry.start), 1000));
    expect(read).toEqual({
      ...entry,
      id: read.id,
      start: read.start,
      files: read.files,
      durationS: near(entry.durationS, 2),
      blockS: near(entry.blockS, 2),
      airborneS: near(entry.airborneS, 2),
      fuelUsedL: near(entry.fuelUsedL, 0.02),
      maxima: peaks(entry.maxima),
      engines: [
        { ...engine, runS: near(engine.runS, 2), fuelUsedL: read.fuelUsedL, maxima: peaks(engine.maxima) },
      ],
    });
    expect(await takeIn(logbook, recording)).toMatchObject([
      { files: [{ name: expect.stringMatching(/mcap$/) }] },
    ]);
  });

  test('stays one entry through a power cut and a restart in flight', async () => {
    const cutS = Math.round(END_S / 2);
    const before = await recorded('circuit', [0, cutS]);
    const after = await recorded('circuit', [cutS + 20, END_S], { epochMs: 0 });
    expect(await takeIn(new TestLogbook(), before.subarray(0, -3000), after)).toMatchObject([
      {
        start: entry.start,
        landings: 1,
        airborneS: near(entry.airborneS, 2),
        blockS: near(entry.blockS, 2),
        unrecordedS: near(21, 3),
        engines: [{ starts: 1 }],
      },
    ]);
  });
});

test('a Garmin export has the true track, the height above sea level and the true wind, as a G3X logs them', async () => {
  const columns =
    'GPS Ground Track (deg),GPS Altitude (ft),Magnetic Variation (deg),Wind Speed (kt),Wind Direction (deg)';
  const [airframe, header, ...rows] = g3xLog({ spells: [[3, 2400, 100, 9]] })
    .trim()
    .split('\n');
  const log = [
    airframe,
    `${header},${columns}`,
    ...rows.map((row) => `${row},344.0,700,-12.8,10.0,5`),
    '',
  ].join('\n');
  const [, , row] = parse(await asGarmin(log), { columns: true, fromLine: 2, relaxQuotes: true });
  expect(columns.split(',').map((name) => row[name])).toEqual(['344.0', '700', '-12.8', '10.0', '5']);
});

test('a demo stays apart, and so does its export', async () => {
  const demo = await recorded('flight', [0, 12], { mode: 'simulation' });
  const logbook = new TestLogbook();
  await logbook.add(await asGarmin(demo));
  expect(await takeIn(logbook, demo)).toEqual([]);
  expect(await logbook.list(true)).toMatchObject([{ kind: 'flight' }]);
  expect((await logbook.maintenance(0)).engines).toEqual([]);
});

test('a recording gives its lane checks and its faults', async () => {
  const [checked] = await takeIn(new TestLogbook(), await recorded('lane-check', [0, 70]));
  expect(checked.laneChecks).toMatchObject([
    { lane: 'a', verdict: 'pass' },
    { lane: 'b', verdict: 'pass' },
  ]);
  expect(checked.beyondLimits.filter(({ routine }) => !routine)).toEqual([]);
  expect(await takeIn(new TestLogbook(), await recorded('intermittent-fault', [0, 30]))).toMatchObject([
    { engines: [{ faults: [expect.stringMatching(/injector/i)] }] },
  ]);
});

describe('a bench', () => {
  const run = (startS, egt) => [
    { seconds: 3, state: STATE.off, egt: 20 },
    { seconds: startS, state: STATE.accelerate, egt: 640, rpm: 20_000 },
    { seconds: 15, state: STATE.run, egt, rpm: 60_000, pumpVoltage: 2 },
    { seconds: 3, state: STATE.slowDown, egt: 300, rpm: 9000 },
    { seconds: 2, state: STATE.off, egt: 90 },
  ];

  test('counts starts, run time and peak EGT', async () => {
    const logbook = new TestLogbook();
    const aborted = [
      run(5, 0)[0],
      { seconds: 4, state: STATE.ignite, egt: 40, rpm: 3000 },
      ...run(5, 0).slice(3),
    ];
    await logbook.add(turbineCapture([...aborted, ...run(10, 500), ...run(10, 710)]));
    expect(await logbook.list()).toMatchObject([
      {
        kind: 'bench',
        engines: [
          { starts: 3, runS: 30, maxima: { egt: 710 }, faults: expect.arrayContaining(['Start aborted']) },
        ],
      },
    ]);
  });

  test('keeps each turbine by itself', async () => {
    const [{ engines }] = await takeIn(new TestLogbook(), await recorded('turbine-two-ports', [0, 60]));
    expect(engines).toMatchObject([
      { kind: 'turbine', starts: 1 },
      { kind: 'turbine', starts: 1 },
    ]);
    expect(engines[0].name).not.toBe(engines[1].name);
  });

  test('reports a turbine that starts slower and runs hotter', async () => {
    const logbook = new TestLogbook();
    for (const day of [0, 1, 2, 3, 4, 5])
      await logbook.add(
        turbineCapture(day < 3 ? run(10 + day / 10, 500 + 15 * day) : run(20 + day / 10, 570 + 15 * day)),
      );
    await logbook.add(gzipSync(turbineCapture(run(10, 500))));
    expect(await logbook.count()).toBe(6);
    expect((await logbook.findings()).map(({ text }) => text)).toEqual([
      expect.stringMatching(/^Time to idle has been 10(\.\d)? s longer than usual for the last 3 runs$/),
      expect.stringMatching(/^EGT has run 115 °C hotter than usual for the last 3 runs$/),
    ]);
  });
});
