import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_LINE_LENGTH } from '#electron/runs/logs/lines';
import { InputError } from '#shared/errors';
import { readContent, SAMPLE_FRAMES, SAMPLE_LOGS } from '#test/logs';

const utf16 = (text) => Buffer.from(text, 'utf16le');

const SAVED_AS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16 from PowerShell': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'lower case': (text) => text.toLowerCase(),
  'upper case': (text) => text.toUpperCase(),
  'blank lines': (text) => `\n${text.replaceAll('\n', ' \n\t\n')}`,
  'a title in a code page': (text) => Buffer.from(`Probelauf für D-MABC, 14.11.2023\n${text}`, 'latin1'),
  'no last line end': (text) => text.trimEnd(),
  'zeros from a power cut': (text) => text + '\0'.repeat(100_000),
  'semicolons and decimal commas': (text) =>
    (text.includes('$COLUMNS') ? text : text.replaceAll(',', ';')).replace(
      /(?<![\d.])(\d+)\.(\d+)(?![\d.])/g,
      '$1,$2',
    ),
  colours: (text) => text.replace(/^.+$/gm, '\x1b[1m\x1b[31m$&\x1b[0m'),
  gzip: gzipSync,
};

describe.each(Object.entries(SAMPLE_LOGS))('%s', (name, text) => {
  const gateway = name === 'ydraw' || name === 'canboat';
  const expected = gateway ? ['09F80116#01020000459C4000', SAMPLE_FRAMES[1]] : SAMPLE_FRAMES;

  test('is recognised and read', async () => {
    const { log, frames, times } = await readContent(text);
    expect([log.format, frames, times, log.nominalTimes]).toEqual([
      name.split(' ')[0],
      expected,
      [0, 100],
      false,
    ]);
    const local = new Date(2023, 10, 14, 22, 13, 20, 100).getTime();
    const start = { asc: local, trc: local, gvret: null, ydraw: null };
    expect(log.startEpochMs).toBe(log.format in start ? start[log.format] : 1_700_000_000_100);
  });

  test.each(Object.entries(SAVED_AS))('reads the same with %s', async (_, save) => {
    const { log, frames, times } = await readContent(save(text));
    expect([frames, times, log.skipped.examples]).toEqual([expected, [0, 100], []]);
    expect(log.startEpochMs).toBe((await readContent(text)).log.startEpochMs);
  });

  test('cut at any byte, never gives a frame that was not there', async () => {
    for (let length = 0; length < text.length; length++) {
      const { frames } = await readContent(text + text.slice(0, length));
      expect(frames).toEqual([...expected, ...expected].slice(0, Math.max(2, frames.length)));
    }
  });
});

test('chunks may end anywhere, past the part that is looked at first', async () => {
  const text = utf16(`\ufeff${SAMPLE_LOGS['candump log'].repeat(2000)}oops\n`.replaceAll('\n', '\r\n'));
  const whole = await readContent(text);
  expect(whole.frames).toHaveLength(4000);
  const sameInChunks = async (chunkBytes) => {
    const { log, frames } = await readContent(text, { chunkBytes });
    expect(frames.join()).toBe(whole.frames.join());
    expect(log.skipped.examples).toEqual(['line 4001: "oops" is not part of a candump log']);
  };
  await fc.assert(fc.asyncProperty(fc.integer({ min: 20, max: 999 }), sameInChunks), {
    seed: 5,
    numRuns: 10,
  });
});

test('a spreadsheet may quote cells, drop leading zeros and translate true', async () => {
  const { frames } = await readContent(
    'sep=;\n"Time Stamp";"ID";"Extended";"Bus";"LEN";"D1";"D2"\n"1";"210";"FALSCH";"0";"2";"0";"A"\n;;;;\n2;210;WAHR;0;1;5;\n',
  );
  expect(frames).toEqual(['210#000A', '00000210#05']);
});

describe('frames with no classic data are marked', () => {
  test.each([
    ['(1.0) can0 123#R2', '123#0000 remote'],
    ['(1.0) can0 123##1AABB', '123#AABB fd'],
    ['(1.000000) can0 20000004#0004000000000000', '004#0004000000000000 error'],
    ['can0 123 [2] remote request', '123#0000 remote'],
    ['can0 123 [02] AA BB', '123#AABB fd'],
    ['can0 20000004 [1] 00 ERRORFRAME\n\tcontroller-problem{rx-error-warning}', '004#00 error'],
    ['1.0 1 100 Rx r', '100# remote'],
    ['1.0 1 ErrorFrame', '000# error'],
    ['1.0 CANFD 1 Rx 300 Name 1 0 2 2 AA BB 1 1 303000 0 0 0 0 0', '300#AABB fd'],
    [';$FILEVERSION=1.1\n1) 1.0 Rx 0704 1 RTR', '704#00 remote'],
    [';$FILEVERSION=2.1\n1 1.0 FB 1 0300 Rx - 2 AA BB', '300#AABB fd'],
    [';$FILEVERSION=2.0\n1 1.0 ER Rx 04 00 02 00 00', '000# error'],
  ])('%s', async (line, frame) => {
    const { frames, log } = await readContent(`${line}\n`);
    expect([frames, log.skipped.damagedLines]).toEqual([[frame], 0]);
  });
});

test('ASC in decimal, with relative times and message names', async () => {
  const { frames, times } = await readContent(
    'base dec timestamps relative\n1.0 1 500 Rx d 2 16 255\n0.2 CAN 1 Status:ok\n0.3 1 EngineRpm Rx d 1 7 Length = 1 ID = 501x\n',
  );
  expect([frames, times]).toEqual([
    ['1F4#10FF', '000001F5#07'],
    [0, 500],
  ]);
});

test('canboat messages longer than a frame are counted and skipped', async () => {
  const { frames, log } = await readContent(
    `2023-11-14-22:13:19.000,3,129029,1,255,9,1,2,3,4,5,6,7,8,9\n${SAMPLE_LOGS.canboat}`,
  );
  expect([frames.length, log.skipped.longMessages]).toEqual([2, 1]);
});

describe('times', () => {
  const stamped = (...stamps) => readContent(stamps.map((stamp) => `(${stamp}) can0 123 [0]\n`).join(''));

  test('are nominal in a log that has none', async () => {
    const { log, times } = await readContent('can0 123 [1] 00\ncan0 123 [1] 01\n');
    expect([log.nominalTimes, log.startEpochMs, times]).toEqual([true, null, [0, 1]]);
  });

  test('since the frame before are added up', async () => {
    expect((await stamped('000.000000', '000.020000', '000.010000', '000.005000')).times).toEqual([
      0, 20, 30, 35,
    ]);
  });

  test('never run back, and a clock that is set adds no years', async () => {
    const { times } = await stamped(10, 10.5, 10.4, 11, 1_700_000_000, 1_700_000_001, 5, 6);
    expect(times).toEqual([0, 500, 500, 1000, 301_000, 302_000, 302_000, 303_000]);
  });

  test('of day carry on past midnight', async () => {
    expect((await readContent('23:59:59.900 R 09F80116 00\n00:00:00.100 R 09F80116 00\n')).times).toEqual([
      0, 200,
    ]);
  });
});

describe('a damaged line is skipped, with its number and the cause', () => {
  test.each([
    ['candump log', '(1700000000.1) can0 1F4#010', '"010" is not a whole number of data bytes'],
    ['candump log', '(1700000000.100000) can0 9F4#01', '"9F4" is not an 11-bit identifier'],
    ['candump log', '(1700000000.1) can0 1F4#010203040506070809', '9 data bytes do not fit in one frame'],
    ['candump screen', 'can0 1F4 [8] 01 02', 'it has 2 of its 8 data bytes'],
    ['asc', '0.3 1 1F4 Rx d 2 01 0G', '"0g" is not a data byte'],
    ['trc 2.0', '3 300.0 XX 01F4 Rx 1 00', '"XX" is not a message type'],
    ['gvret', '1.66E+08,1F4,false,Rx,0,1,00', '"1.66E+08" is not a time in whole microseconds'],
    ['gvret', '300000,5.00E+08,false,Rx,0,1,00', '"5.00E+08" is not an 11-bit identifier'],
    ['gvret', '#N/A,1F4,false,Rx,0,1,00', '"#N/A" is not a time in whole microseconds'],
    [
      'canboat',
      '2023-11-14T22:13:21,9,1,2,3,0',
      '"9,1,2,3,0" is not a priority, PGN, source, destination and length',
    ],
    ['ydraw', '\x07hello', '"?hello" is not part of a Yacht Devices RAW log'],
  ])('%s: %s', async (name, line, cause) => {
    const text = SAMPLE_LOGS[name];
    const { frames, log } = await readContent(`${text}${line}\n${text}`);
    expect(frames).toHaveLength(4);
    expect(log.skipped.examples).toEqual([`line ${text.split('\n').length}: ${cause}`]);
  });
});

test('a cut gzip file gives what it still holds', async () => {
  const packed = gzipSync(SAMPLE_LOGS['candump log'].repeat(100), { level: 0 });
  expect((await readContent(packed.subarray(0, packed.length / 2))).frames.length).toBeGreaterThan(95);
});

describe('refuses', () => {
  const log = SAMPLE_LOGS['candump log'];
  const channels = Array.from({ length: 257 }, (_, index) => `(1.0) can${index} 123#\n`).join('');
  test.each([
    ['an empty file', ' \n', /^sample is empty$/],
    ['other text', '\nDear diary\n', /line 2: "Dear diary" does not begin a candump/],
    ['other bytes', Buffer.alloc(500, 1), /cannot tell what it holds.*--protocol.*jetcat/],
    ['a BLF log that is cut', 'LOGG\x00\x01', /header is cut short/],
    ['a header alone', 'Time Stamp,ID,Extended,Bus,LEN,D1\n', /GVRET log with no frames/],
    ['a missing column', 'Time Stamp,ID,Extended,Bus,D1\n', /line 1: the header has no LEN column/],
    ['a later TRC', ';$FILEVERSION=3.0\n', /line 1: TRC version "3.0"/],
    ['a log with no sound line', '(1.0) can0 1F4#0\n', /line 1: "0" is not a whole number/],
    ['an endless line', log + 'x'.repeat(10 * MAX_LINE_LENGTH), /line 3: it is longer than 65536/],
    ['too many channels', channels, /line 257: a log may have at most 256 channels/],
    ['damaged gzip', gzipSync(log).fill(0xff, 12, 30), /gzip data is damaged/],
  ])('%s', async (_, content, message) => {
    const error = await readContent(content).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
