import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeCandump } from '#electron/runs/export/candump';
import { writeTable } from '#electron/runs/export/csv';
import { writeGarmin } from '#electron/runs/export/garmin';
import { COLUMNS } from '#electron/runs/export/garmin-columns';
import { writeMcap } from '#electron/runs/export/mcap';
import { writeReadings } from '#electron/runs/export/readings';
import { csvCell } from '#electron/runs/export/spreadsheet';
import { TextBuffer } from '#electron/files/text-buffer';
import { describeSignal } from '#shared/library/index';
import { encodeGpsStatus, encodeKanardiaValues, encodeUtc, GPS_FIX } from '#shared/protocols/kanardia/index';
import { candumpOf, openContent, recordingOf, rotaxTraffic, turbineCapture, written } from '#test/logs';

async function convert(content, writer, options) {
  const log = await openContent(content, options);
  return written((write) => writer(log, write));
}
const text = async (...args) => String(await convert(...args));
const readings = (format) => (log, write) => writeReadings(log, format, write);
const table =
  (rateHz, ...signals) =>
  (log, write) =>
    writeTable(log, { rateHz, signals }, write);

describe('readings', () => {
  const log =
    '(1700000000.100000) can0 1F4#01020000459C4000\n(1700000000.000001) can0 1F4#01020000FFFFFFFF\n';
  const rotax = { protocols: ['rotax'] };

  test("are JSON Lines in file order, with the file's own times", async () => {
    expect(await text(log, readings('jsonl'), rotax)).toBe(
      '{"t":1700000000.1,"signal":"rotax1.a.rpm","value":5000,"unit":"rpm","status":"ok"}\n' +
        '{"t":1700000000.000001,"signal":"rotax1.a.rpm","value":null,"unit":"rpm","status":"unavailable"}\n',
    );
  });

  test('or CSV', async () => {
    expect(await text(log, readings('csv'), rotax)).toBe(
      't,signal,value,unit,status,text\n1700000000.1,rotax1.a.rpm,5000,rpm,ok,\n1700000000.000001,rotax1.a.rpm,,rpm,unavailable,\n',
    );
  });

  test("give a code's meaning, quoted where it must be", async () => {
    const rows = parse(await text(turbineCapture([{ seconds: 1, state: 8 }]), readings('csv')), {
      columns: true,
    });
    expect(rows.find(({ signal }) => signal === 'jetcat1.state')).toMatchObject({
      value: '8',
      text: 'Slow down, cooling',
    });
  });

  test('count frames that are not data, and never decode them', async () => {
    const others = ['1F4#R8', '1F4##001020000459C4000', '20000004#00', '1F4#0102', '001#00'].map(
      (frame) => `(1.0) can0 ${frame}\n`,
    );
    const opened = await openContent(others.join(''), rotax);
    const counts = await writeReadings(opened, 'jsonl', () => expect.unreachable());
    expect(counts).toEqual({ decoded: 0, ignored: 4, damaged: 1, special: { remote: 1, error: 1, fd: 1 } });
  });
});

test('numbers are written as JavaScript writes them', () => {
  const buffer = new TextBuffer();
  const decimals = fc
    .tuple(fc.maxSafeInteger(), fc.nat(16))
    .map(([digits, places]) => Math.round(digits / 10 ** places) / 1e6);
  const sameText = (value) => {
    buffer.addNumber(value);
    return String(buffer.take()) === String(value);
  };
  fc.assert(fc.property(fc.oneof(fc.double({ noNaN: true }), fc.integer(), decimals), sameText), {
    seed: 7,
    numRuns: 20_000,
  });
});

test.each([7, 10])('a number is rounded to %i digits as toPrecision rounds it', (digits) => {
  const buffer = new TextBuffer();
  const scaled = (mantissas) =>
    fc.tuple(mantissas, fc.nat(13)).map(([whole, places]) => whole / 10 ** places);
  const halves = fc
    .integer({ min: 10 ** (digits - 1), max: 10 ** digits - 1 })
    .map((whole) => 10 * whole + 5);
  const nines = fc.integer({ min: -20, max: 20 }).map((offset) => 10 ** (digits + 1) + offset);
  const sameText = (value) => {
    buffer.addRounded(value, digits);
    return (
      String(buffer.take()) === String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)))
    );
  };
  const values = fc.oneof(
    fc.double({ noNaN: true }),
    ...[fc.maxSafeInteger(), fc.integer(), halves, nines].map(scaled),
  );
  fc.assert(fc.property(values, sameText), { seed: 7, numRuns: 20_000 });
});

describe('candump', () => {
  const log = `(1700000000.000001) vcan7 1F4#01020000459C4000
(1700000000.250000) can0 0000ABCD#
(1700000000.249000) can0 123#R2
(1700000001.000000) can0 123##0AABB
(0000000005.000000) can0 20000004#0004000000000000
`;

  test('keeps channels, kinds of frame and times, even those out of order', async () => {
    expect(await text(log, writeCandump)).toBe(log);
  });

  test('comes back the same through MCAP, once or twice', async () => {
    const once = await convert(log, writeMcap);
    expect(await text(once, writeCandump)).toBe(log);
    expect(await text(await convert(once, writeMcap), writeCandump)).toBe(log);
  });

  test('refuses serial bytes', async () => {
    await expect(convert(turbineCapture([{ seconds: 1 }]), writeCandump)).rejects.toThrow(/no CAN frames/);
  });
});

test('a protocol can be named for an MCAP file that was converted without one', async () => {
  const mcap = await convert('(1.0) can0 1F4#01020000459C4000\n', writeMcap);
  expect(await text(mcap, readings('jsonl'), { protocols: ['rotax'] })).toContain('"value":5000');
});

describe('a table', () => {
  const withGap = candumpOf(
    rotaxTraffic('can0', 6, (s) => ({ rpm: 4000 + 100 * s })).filter(([ms]) => ms <= 1000 || ms >= 4000),
  );

  test('has units, the chosen rate, and nothing where a value was stale', async () => {
    const rows = parse(await text(withGap, table(1, 'engine1.rpm', 'rotax1.b.oilTemperature')), {
      bom: true,
    });
    expect(rows[0]).toEqual([
      'time (s)',
      'utc',
      'engine1.rpm (rpm)',
      'rotax1.b.oilTemperature (°C)',
      'events',
    ]);
    expect(rows[2].slice(0, 3)).toEqual(['1', '2023-11-14T22:13:21.000Z', '4100']);
    expect(Number(rows[2][3])).toBeCloseTo(100, 3);
    expect(rows.slice(1).map((row) => row[2])).toEqual(['4000', '4100', '', '', '4400', '4500', '4590']);
  });

  test('has a column for a signal that begins late', async () => {
    const late = candumpOf(rotaxTraffic('can0', 3, (s) => (s >= 2 ? { egt2: 700 } : {})));
    const rows = parse(await text(late, table(1)), { bom: true, columns: true });
    expect(rows.map((row) => Math.round(row['rotax1.a.egt2 (°C)']) || '')).toEqual(['', '', 700, 700]);
  });

  test('names a signal that the file lacks', async () => {
    await expect(convert(withGap, table(1, 'flight.ias'))).rejects.toThrow('has no values for flight.ias');
  });

  test("never makes a formula of a user's mark", async () => {
    const events = [{ t: 1000, kind: 'mark', text: '=1+1, "so"\nit goes' }];
    const recording = await recordingOf(candumpOf(rotaxTraffic('can0', 2)), { events });
    const rows = parse(await text(recording, table(1)), { bom: true, columns: true });
    expect(rows[1].events).toMatch(/^'=1\+1, "so" it goes/);
  });

  test.each(['=A1', '+1', '-1', '@SUM(A1)', '\t=A1', ' =A1', 'a;=A1'])('defuses %j', (formula) => {
    expect(csvCell(formula)).not.toMatch(/(^|;)[\s"]*[=+@-]/);
  });
});

describe('a Garmin log', () => {
  const gpsTime = Date.UTC(2024, 4, 1, 9, 30);
  const flying = Array.from({ length: 30 }, (_, tick) =>
    [
      ...encodeKanardiaValues({ ias: 51.4444, oat: 12, pitch: 2, roll: 1, heading: 90 }),
      encodeGpsStatus(9, GPS_FIX.threeD),
      ...encodeUtc(gpsTime + 100 * tick),
    ].map((frame) => [100 * tick, 'can1', frame]),
  ).flat();
  const log = candumpOf([...rotaxTraffic('can0', 3), ...flying].sort(([a], [b]) => a - b));

  test("has a G3X's three header lines, names and units, on GPS time", async () => {
    const recording = await recordingOf(log, { config: { name: 'D-MABC",=1' } });
    const [airframe, ...rest] = (await text(recording, writeGarmin)).split('\n');
    expect(airframe).toMatch(/^#airframe_info,log_version="1.00",.*,aircraft_ident="D-MABC1"$/);
    const [short, , , row] = parse(rest.join('\n'), { columns: true });
    expect(short).toMatchObject({
      'Date (yyyy-mm-dd)': 'Lcl Date',
      RPM: 'E1 RPM',
      'EGT1 (deg F)': 'E1 EGT1',
    });
    expect(row).toMatchObject({
      'Date (yyyy-mm-dd)': '2024-05-01',
      'UTC Time (hh:mm:ss)': '09:30:02',
      RPM: '5000',
      'Manifold Press (inch Hg)': '26.0',
      'Oil Press (PSI)': '51',
      'Oil Temp (deg F)': '212',
      'EGT1 (deg F)': '1472',
      'Fuel Flow (gal/hour)': '4.8',
      'Indicated Airspeed (kt)': '100.0',
      'Outside Air Temp (deg C)': '12.0',
      'Latitude (deg)': '',
    });
    expect(row).not.toHaveProperty(['EGT2 (deg F)']);
  });

  test('names only signals that exist', () => {
    expect(COLUMNS.filter(({ signal }) => !describeSignal(signal))).toEqual([]);
  });

  test('is refused for a turbine', async () => {
    await expect(convert(turbineCapture([{ seconds: 1 }]), writeGarmin)).rejects.toThrow(
      /no piston engine or flight data/,
    );
  });
});
