import { readFileSync } from 'node:fs';
import { McapStreamReader } from '@mcap/core';
import { describe, expect, test } from 'vitest';
import { writeCandump } from '#electron/runs/export/candump';
import { writeGarmin } from '#electron/runs/export/garmin';
import { RunDate } from '#electron/runs/recording/run-date';
import { ok } from '#shared/signals/reading';
import { candumpOf, openContent, recordingOf, rotaxTraffic, written } from '#test/logs';

const DAY = 86_400_000;
const NOON = Date.UTC(2025, 5, 1, 12);
const MIDNIGHT = Date.UTC(2025, 5, 2);

/** The start of a run whose receiver gave these times, a second apart. */
function startOf(clock, times) {
  const date = new RunDate(clock);
  times.forEach((epochMs, second) => {
    const sent = {
      'flight.utc': (epochMs % DAY) / 1000,
      'flight.date': Math.floor(epochMs / DAY) + 2_440_588,
    };
    date.hear(1000 * second, { get: (signal) => ok(sent[signal]) });
  });
  return date.epochAt(0);
}
const ticking = (from, count = 10) => Array.from({ length: count }, (_, second) => from + 1000 * second);

async function converted(name, writer) {
  const log = await openContent(readFileSync(`test/fixtures/files/${name}`));
  return String(await written((write) => writer(log, write)));
}

describe("a run's date", () => {
  test.each([
    ['GPS, over a wrong clock', NOON - 9 * DAY, ticking(NOON), NOON],
    ['a clock that GPS bears out', NOON + 400, ticking(NOON), NOON + 400],
    ['GPS, 1,024 weeks behind the clock', NOON + 60_000, ticking(NOON - 7168 * DAY), NOON],
    ['GPS, 1,024 weeks behind with no clock', null, ticking(NOON - 7168 * DAY), NOON],
    ['an old log whose clock agrees', NOON - 7168 * DAY, ticking(NOON - 7168 * DAY), NOON - 7168 * DAY],
    ['GPS, less one wild time', null, [NOON, NOON - 5 * DAY + 1000, ...ticking(NOON + 2000)], NOON],
    ["GPS, whose first date is yesterday's", null, [MIDNIGHT - DAY, ...ticking(MIDNIGHT + 1000)], MIDNIGHT],
    ['GPS, once it knows the leap seconds', null, [NOON + 18_000, ...ticking(NOON + 1000)], NOON],
    ['nothing', 5000, [], null],
  ])('comes from %s', (_, clock, times, expected) => {
    expect(startOf(clock, times)).toBe(expected);
  });

  test.each([
    ['no-date.log.gz', /^2025-/],
    ['midnight.log.gz', /^2026-12-21,23:59:55/],
  ])('rises by a second a row in the Garmin export of %s', async (name, first) => {
    const rows = (await converted(name, writeGarmin)).trim().split('\n').slice(3);
    const times = rows.map((row) => Date.parse(`${row.slice(0, 10)}T${row.slice(11, 19)}Z`));
    expect(rows[0]).toMatch(first);
    expect(times).toEqual(ticking(times[0], times.length));
  });

  test("counts from a Vector log's trigger block", async () => {
    const { startEpochMs } = await openContent(readFileSync('test/fixtures/files/python-can-start.asc'));
    expect(startEpochMs).toBe(new Date(2026, 11, 21, 15, 23, 40, 350).getTime());
  });
});

test.each([
  ['python-can.csv', /^\(1797866620.350939\) can0 0137FF00#00000000A7792E3B\n.*0138FF00#0000000034B2B736\n$/],
  ['savvycan-generic.csv', / 21A#FE3612FE690507AD\n(.*\n){7}.* 228#40C030F8\n/],
])('%s is read', async (name, frames) => {
  expect(await converted(name, writeCandump)).toMatch(frames);
});

test('every channel of a recording has a schema', async () => {
  const reader = new McapStreamReader();
  reader.append(await recordingOf(candumpOf(rotaxTraffic('can0', 1))));
  const records = [];
  for (let record; (record = reader.nextRecord());) records.push(record);
  const schemas = records.filter(({ type }) => type === 'Schema').map(({ id }) => id);
  const channels = records.filter(({ type }) => type === 'Channel');
  expect(channels.length).toBeGreaterThan(7);
  expect(channels.filter(({ schemaId }) => !schemas.includes(schemaId))).toEqual([]);
});
