import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { DAY_MS, FIRST_DAY, flightRecord, flights, seededLogbook, UNITS } from '#test/logbook';

const texts = async (records) => (await seededLogbook(records).findings()).map(({ text }) => text);

/** Twelve flights, the last of which have these offsets. */
const endingIn = (...last) => flights(12, (index) => ({ offsets: last[index - 12 + last.length] }));
const thrice = (offsets) => endingIn(offsets, offsets, offsets);

describe('health', () => {
  test.each([
    [{ egt3: 45 }, /^EGT 3 has run 4\d °C hotter than usual against the others for the last 3 flights$/],
    [{ egt1: -120 }, /^EGT 1 has run 1[12]\d °C cooler than usual against the others/],
    [{ cht4: 14 }, /^CHT 4 has run 1\d °C hotter/],
    [{ oilPressure: -600 }, /^Oil pressure has been 0\.[56] bar lower than usual for the last 3 flights$/],
    [{ coolantTemperature: 15 }, /^Coolant temperature has run 1\d °C hotter/],
    [{ fuelFlow: 4 }, /^Fuel flow has been [34]\.\d L\/h higher/],
    [{ voltage: -1 }, /^Voltage has been (0\.9|1\.\d) V lower/],
  ])('reports %o in three flights, and nothing else', async (offsets, words) => {
    expect(await texts(thrice(offsets))).toEqual([expect.stringMatching(words)]);
  });

  test('reports a drift that is still growing', async () => {
    expect(await texts(endingIn({ egt2: 17 }, { egt2: 34 }, { egt2: 51 }))).toEqual([
      expect.stringMatching(/^EGT 2 has run 3\d °C hotter .* last 3 flights$/),
    ]);
  });

  test.each([
    ['forty like flights', flights(40)],
    ['two flights', endingIn({ egt3: 60 }, { egt3: 60 })],
    ['a departure that has ended', endingIn({ egt3: 60 }, { egt3: 60 }, { egt3: 60 }, {})],
    ['leaning, which heats all cylinders', thrice({ egt1: 60, egt2: 60, egt3: 60, egt4: 60 })],
    ['thin oil on hot days', thrice({ oat: 25, oilTemperature: 20, oilPressure: -600 })],
    ['more fuel at more power', thrice({ rpm: 1200, fuelFlow: 6 })],
  ])('finds nothing in %s', async (_, records) => {
    expect(await texts(records)).toEqual([]);
  });

  test('says when there are too few flights, or too few alike', async () => {
    const summaryOf = async (records) => (await seededLogbook(records).health(false, UNITS))[0].summary;
    expect(await summaryOf(flights(5))).toMatch(/^Too few flights to tell: it takes 6 .* 5 so far/);
    const unlike = flights(6, (index) => ({ offsets: { oat: 20 * index } }));
    expect(await summaryOf(unlike)).toMatch(
      /Too few flights in like conditions to tell for: Oil temperature, Coolant/,
    );
  });

  test('reports a lane check that drops more, and a fault that keeps coming', async () => {
    const records = flights(10, (index) => ({
      engine: {
        samples: [{ seconds: 1, rpm: 4000, 'a.drop': index < 7 ? 90 : 200, 'b.drop': 100 }],
        faults: [...(index % 4 === 1 ? ['Injector 2'] : []), ...(index < 4 ? ['Mended since'] : [])],
      },
    }));
    expect(await texts(records)).toEqual([
      'Rpm drop with Lane A off has been 110 rpm higher than usual for the last 3 flights',
      '"Injector 2" has come in 3 of the last 10 runs',
    ]);
  });

  test('keeps one aircraft from another', async () => {
    const records = thrice({ egt3: 60 }).map((record, index) => ({
      ...record,
      aircraft: index < 9 ? 'A' : 'B',
    }));
    expect(await texts(records)).toEqual([]);
  });
});

describe('a reminder', () => {
  const engine = 'D-MABC, Engine 1';
  const onDay = (day) => FIRST_DAY + day * DAY_MS + DAY_MS / 2;

  /** It is set after the first flight, at 101 hours. Each day has a flight of an hour. */
  async function after(days, reminder) {
    const logbook = seededLogbook(flights(1));
    await logbook.saveReminder(undefined, { title: 'Oil', engine, ...reminder }, onDay(0));
    seededLogbook(flights(days + 1).slice(1), logbook.folder);
    return { logbook, status: (await logbook.maintenance(onDay(days))).reminders[0] };
  }

  test.each([
    [{ everyHours: 25 }, 19, 'later', 'due in 6.0 h'],
    [{ everyHours: 25 }, 20, 'near', 'due in 5.0 h'],
    [{ everyHours: 25 }, 27, 'due', 'overdue by 2.0 h'],
    [{ dueHours: 110 }, 9, 'due', 'due now'],
    [{ everyStarts: 10 }, 9, 'near', 'due in 1 start'],
    [{ everyHours: 100, everyMonths: 1 }, 28, 'near', 'due in 3 days'],
    [{ dueDate: '2024-01-05' }, 6, 'due', 'overdue by 2 days'],
  ])('%o after %d days is %s: %s', async (reminder, days, state, when) => {
    expect((await after(days, reminder)).status).toMatchObject({ state, when });
  });

  test('begins again when it is done, and keeps the record when it is ended', async () => {
    const { logbook, status } = await after(27, { everyHours: 25 });
    await logbook.markDone(status.id, 'New filter', onDay(27));
    const done = [{ date: '2024-01-28', hours: 128, starts: 28, note: 'New filter' }];
    expect((await logbook.maintenance(onDay(27))).reminders).toMatchObject([{ when: 'due in 25.0 h', done }]);
    await logbook.dropReminder(status.id);
    expect((await logbook.maintenance(onDay(27))).reminders).toMatchObject([{ state: 'finished', done }]);
  });

  test('that could never fall due is refused', async () => {
    await expect(after(0, {})).rejects.toThrow(/Give the hours, the starts or the date/);
    await expect(after(0, { engine: 'Another', everyHours: 50 })).rejects.toThrow(/needs an engine/);
  });
});

test.each([
  ['=1+1', "'=1+1"],
  ['@SUM(A1), "so"\nto speak', '\'@SUM(A1), "so" to speak'],
  ['-5 °C; +1 passenger', "'-5 °C;' +1 passenger"],
  ['Übung', 'Übung'],
])('the note %j stays text in the CSV file', async (note, cell) => {
  const logbook = seededLogbook([{ ...flightRecord(0), aircraft: '=A1' }]);
  await logbook.setNote((await logbook.list())[0].id, note);
  expect(parse(await logbook.csv(false, UNITS), { columns: true, bom: true })).toMatchObject([
    {
      'Start (UTC)': '2024-01-01 10:00:00',
      Aircraft: "'=A1",
      'Air (h)': '0.833',
      'Fuel (L)': '16.0',
      Note: cell,
    },
  ]);
});
