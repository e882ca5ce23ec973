import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { lineOf } from '#electron/runs/logbook/journal';
import { Logbook } from '#electron/runs/logbook/logbook';
import { logbookPath } from '#electron/runs/recording/folder';
import { FIRST_DAY, flightRecord, UNITS } from '#test/logbook';

const small = (index, part) =>
  flightRecord(index, { part, engine: { samples: [{ seconds: 60, rpm: 5000, egt1: 800, egt2: 810 }] } });

const reminder = {
  title: 'Oil',
  engine: 'D-MABC, Engine 1',
  everyHours: 50,
  dueHours: 103,
  dueDate: '2024-02-01',
};

const JOURNALS = [
  [
    small(0),
    { kind: 'note', parts: [`${small(0).key}#0`], text: 'Smooth' },
    { kind: 'removal', parts: ['x#0'] },
  ],
  [small(0, { closes: 'airborne' }), small(1, { opens: 'airborne', startMs: FIRST_DAY + 3_660_000 })],
  [small(0, { startMs: null }), { kind: 'reminder', key: 'a', reminder, savedMs: FIRST_DAY, done: [] }],
];

/** Each line is written both as it is, which is damage, and behind a good checksum. */
export const logbookTarget = (folder) => ({
  samples: () => JOURNALS.map((records) => records.map((record) => JSON.stringify(record)).join('\n')),
  async parse(input) {
    const path = logbookPath(folder());
    const sealed = [
      ...input.toString().split('\n'),
      JSON.stringify({ ...small(9, { durationS: 77 }), key: 'last' }),
    ].map(lineOf);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, Buffer.concat([input, Buffer.from(sealed.join(''))]));

    const logbook = new Logbook(folder());
    const { entries } = await logbook.page(false);
    assert(entries.length > 0, 'a good line is lost with the bad ones');
    await logbook.csv(false, UNITS);
    await logbook.health(false, UNITS);
    await logbook.maintenance(FIRST_DAY);
    return entries.length > 1;
  },
});
