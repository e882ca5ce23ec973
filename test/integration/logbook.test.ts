import { appendFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { addFromDrives, askEntries, askHealth, logbookTopic } from '#shared/ipc/logbook';
import { markDone } from '#shared/ipc/maintenance';
import { alertsTopic } from '#shared/monitor/alert';
import { fileWith, flights, g3xLog, seededLogbook } from '#test/logbook';
import { corpus, describeWith } from '#test/needs';
import { configFile, crosscheck, scratchFolder } from '#test/product';
import { session } from '#test/session';

function logbook(dataDir, ...args) {
  const { status, stdout, stderr } = crosscheck(['logbook', ...args, '--data-dir', dataDir]);
  expect(status, stderr).toBe(0);
  return stdout;
}

const entriesIn = (dataDir) => JSON.parse(logbook(dataDir, '--json'));

describe("the first release's recordings", () => {
  const dataDir = scratchFolder();
  let entries;
  beforeAll(() => {
    cpSync('test/fixtures/released/data', dataDir, { recursive: true });
    entries = entriesIn(dataDir);
  });

  test('make one entry, though the display was restarted in flight', () => {
    expect(entries).toMatchObject([
      { kind: 'flight', files: [{ name: 'whole.mcap' }, { name: 'cut.mcap' }] },
    ]);
  });

  test('keep their entry when they are removed, and when a power cut spoils the next line', () => {
    rmSync(join(dataDir, 'recordings'), { recursive: true });
    appendFileSync(join(dataDir, 'logbook', 'logbook.jsonl'), '{"version":1,"half');
    const { start, airborneS, fuelUsedL } = entries[0];
    expect(entriesIn(dataDir)).toMatchObject([{ start, airborneS, fuelUsedL }]);
  });
});

describeWith(['corpus'], 'a real G3X circuit', () => {
  test('makes one entry that agrees with its columns, and our own export of it adds none', () => {
    const [dataDir, log, exported] = [
      scratchFolder(),
      corpus('flights/g3x_circuit.csv'),
      join(scratchFolder(), 'ours.csv'),
    ];
    expect(crosscheck(['convert', log, '--to', 'garmin', '-o', exported]).status).toBe(0);
    logbook(dataDir, 'add', log, exported);
    const entries = entriesIn(dataDir);
    expect(entries).toHaveLength(1);
    // Its fuel flow sums to 4.55 L, and 253 rows are above 40 kt.
    expect(entries[0].fuelUsedL).toBeCloseTo(4.55, 1);
    expect(entries[0].airborneS).toBeGreaterThanOrEqual(253);
    expect(entries[0].airborneS).toBeLessThan(253 + 5);
  });
});

test('names the airfields of earlier flights once there is map data', () => {
  const { folder } = seededLogbook(flights(1));
  expect(entriesIn(folder)).toMatchObject([{ from: null, to: null }]);
  const fields = `name,code,country,lat,lon,elev,style,rwdir,rwlen,freq,desc
"Cannes",LFMD,FR,4332.800N,00657.250E,4m,5,170,1500m,,
"Fayence",LFMF,FR,4336.480N,00642.170E,225m,4,100,830m,,
`;
  expect(crosscheck(['data', 'add', fileWith(fields, 'fields.cup'), '--data-dir', folder]).status).toBe(0);
  expect(entriesIn(folder)).toMatchObject([{ from: 'LFMD', to: 'LFMF' }]);
});

describe('the display', () => {
  const entries = async (page, demos) =>
    (await page.send(askEntries, { demos, first: 0, count: 9 })).value?.entries;

  test(
    'makes an entry by itself when the engine has stopped, however long ago it was last asked',
    { timeout: 300_000 },
    async () => {
      const { page } = await session(['--demo', 'lane-check']);
      expect(await entries(page, true)).toEqual([]);
      await expect.poll(() => page.topic(logbookTopic).revision, { timeout: 280_000 }).toBeGreaterThan(0);
      expect(await entries(page, true)).toMatchObject([
        { kind: 'ground', laneChecks: [{ lane: 'a' }, { lane: 'b' }] },
      ]);
      expect(await entries(page, false)).toEqual([]);
    },
  );

  test('gives no findings and adds no logs in flight', async () => {
    const { page } = await session(['--demo', 'flight'], { dataDir: seededLogbook(flights(1)).folder });
    await expect.poll(() => page.topic(logbookTopic).aloft).toBe(true);
    expect(await page.send(askHealth, { demos: false })).toEqual({ ok: true, value: null });
    expect(await page.send(addFromDrives)).toMatchObject({
      ok: false,
      reason: expect.stringMatching(/only on the ground/),
    });
  });

  test('takes in old recordings and logs, and gives findings, behind the demo of a first run', async () => {
    const dataDir = scratchFolder();
    cpSync('test/fixtures/released/data/recordings', join(dataDir, 'recordings'), { recursive: true });
    mkdirSync(join(dataDir, 'exchange'));
    writeFileSync(join(dataDir, 'exchange', 'log.csv'), g3xLog());
    writeFileSync(join(dataDir, 'exchange', 'prices.csv'), 'a,b\n1,2\n');
    const { page } = await session([], { dataDir });
    await expect.poll(() => page.reading('flight.airborne').value).toBe(1);
    await expect
      .poll(async () => (await entries(page, false))[0]?.files, { timeout: 90_000 })
      .toHaveLength(2);
    expect((await page.send(addFromDrives)).value).toMatch(
      /^Entries added: 1\. Files passed over: 1, such as .*prices\.csv/,
    );
    expect((await page.send(askHealth, { demos: false })).value).toHaveLength(2);
  });

  test('shows at power-up the reminders that are near or due, until they are done', async () => {
    const logbook = seededLogbook(flights(1));
    const engine = 'D-MABC, Engine 1';
    for (const [title, dueHours] of [
      ['Oil change', 100],
      ['Plugs', 103],
      ['Gearbox', 600],
    ])
      await logbook.saveReminder(undefined, { title, engine, dueHours, everyHours: 50 }, Date.now());
    const { page } = await session(['--config', configFile({})], { dataDir: logbook.folder });
    const reminders = () =>
      page
        .topic(alertsTopic)
        .filter(({ id }) => id.includes('maintenance.'))
        .map(({ text }) => text)
        .sort();
    await expect.poll(reminders).toEqual(['OIL CHANGE OVERDUE BY 1.0 H', 'PLUGS DUE IN 2.0 H']);
    const [{ id }] = (await logbook.maintenance(Date.now())).reminders;
    await page.send(markDone, { id, note: '' });
    await expect.poll(reminders).toEqual(['PLUGS DUE IN 2.0 H']);
  });
});
