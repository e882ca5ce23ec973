import { cpSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { beforeAll, expect, test } from 'vitest';
import { TestLogbook, UNITS } from '#test/logbook';
import { corpus, describeWith } from '#test/needs';
import { scratchFolder } from '#test/product';

const GALLON = 3.785412;
const FLYING_KT = 35;
const SLOW = 600_000;
const NUMBERS = ['01', '02', '03', '04', '05', '06', '07', '08', '09', '10'];

const skyView = (number) => String(gunzipSync(readFileSync(corpus(`flights/skyview/${number}.csv.gz`))));

/** Straight from the columns. Every log here has a row a second. */
function sumsOf(text, { speed, flow }, fromLine = 1) {
  const rows = parse(text, { columns: true, fromLine, relaxQuotes: true, relaxColumnCount: true });
  const isFast = rows.map((row) => Number(row[speed]) > FLYING_KT);
  return {
    airborneS: isFast.filter(Boolean).length,
    landings: isFast.filter((fast, at) => fast && !isFast.slice(at + 1, at + 30).includes(true)).length,
    fuelUsedL: (rows.reduce((sum, row) => sum + Number(row[flow]), 0) / 3600) * GALLON,
  };
}

function expectAgreement(entries, sums) {
  const total = (name) => entries.reduce((sum, entry) => sum + entry[name], 0);
  expect(total('landings')).toBe(sums.landings);
  expect(Math.abs(total('airborneS') - sums.airborneS)).toBeLessThanOrEqual(2 * sums.landings);
  expect(Math.abs(total('fuelUsedL') - sums.fuelUsedL)).toBeLessThan(0.06);
}

function withOffset(text, heading, offset) {
  const [header, ...rows] = text.trimEnd().split(/\r?\n/);
  const at = header.split(',').indexOf(heading);
  // A zero stands for a blank.
  const moved = (cell) => String(Number(cell) && Number(cell) + offset);
  const changed = rows.map((row) => row.split(',')).map((cells) => cells.with(at, moved(cells[at])).join());
  return `${[header, ...changed].join('\n')}\n`;
}

describeWith(['corpus'], "one aircraft's ten SkyView logs", () => {
  const logbook = new TestLogbook();
  const firstSeven = scratchFolder();
  const entriesOf = {};
  beforeAll(async () => {
    for (const number of NUMBERS) {
      if (number === '08') cpSync(logbook.folder, firstSeven, { recursive: true });
      const before = await logbook.count();
      await logbook.add(skyView(number));
      entriesOf[number] = (await logbook.list()).slice(before);
    }
  }, SLOW);

  test.each(NUMBERS)('%s has the air time, landings and fuel of its columns', (number) => {
    const columns = { speed: 'Indicated Airspeed (knots)', flow: 'Total Fuel Flow (gal/hr)' };
    // The first is of an engine's first runs, with minutes between them.
    expect(entriesOf[number].map(({ kind }) => kind)).toEqual(
      number === '01' ? Array(5).fill('ground') : ['flight'],
    );
    expectAgreement(entriesOf[number], sumsOf(skyView(number), columns));
    expect(entriesOf[number].flatMap(({ beyondLimits }) => beyondLimits)).toEqual([]);
  });

  test('give no finding as they are', async () => {
    expect(await logbook.health(false, UNITS)).toMatchObject([
      { findings: [], summary: expect.stringMatching(/^8 flights .* No lasting change/) },
    ]);
  });

  test.each([
    [
      'EGT 3 (deg C)',
      45,
      /^EGT 3 has run 4\d °C hotter than usual against the others for the last 3 flights$/,
    ],
    [
      'CHT 2 (deg C)',
      15,
      /^CHT 2 has run 1[4-6] °C hotter than usual against the others for the last 3 flights$/,
    ],
    [
      'Oil Pressure (PSI)',
      -10,
      /^Oil pressure has been 0\.[6-8] bar lower than usual for the last 3 flights$/,
    ],
  ])(
    'report %s moved by %d in the last three, and nothing else',
    { timeout: SLOW },
    async (heading, offset, words) => {
      const drifted = new TestLogbook();
      cpSync(firstSeven, drifted.folder, { recursive: true });
      for (const number of NUMBERS.slice(-3)) {
        expect(await drifted.findings()).toEqual([]);
        await drifted.add(withOffset(skyView(number), heading, offset));
      }
      expect((await drifted.findings()).map(({ text }) => text)).toEqual([expect.stringMatching(words)]);
    },
  );
});

describeWith(['corpus'], 'a real G3X circuit', () => {
  test('has the air time, landing and fuel of its columns', async () => {
    const [logbook, text] = [new TestLogbook(), readFileSync(corpus('flights/g3x_circuit.csv'), 'utf8')];
    await logbook.add(text);
    const entries = await logbook.list();
    expect(entries).toMatchObject([{ kind: 'flight', aircraft: 'N00000', beyondLimits: [] }]);
    expectAgreement(entries, sumsOf(text, { speed: 'IAS', flow: 'E1 FFlow' }, 3));
  });
});
