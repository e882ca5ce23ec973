import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LogFile, logPaths } from '#electron/field-log/log-file';
import { Ration } from '#electron/field-log/ration';
import { redact } from '#electron/field-log/redact';
import { scratchFolder } from '#test/product';

test.each([
  ['mqtt://bench:hunter2@broker.local:1883', 'mqtt://[hidden]@broker.local:1883'],
  ['--mqtt mqtts://bench:p@ss/w#rd?@broker', '--mqtt mqtts://[hidden]@broker'],
  ['"mqtt://bench:two \\"words@broker", "a": "b@c"', '"mqtt://[hidden]@broker", "a": "b@c"'],
  ['"mqtt:\\/\\/me@mail.org:hunter2@broker"', '"mqtt:\\/\\/[hidden]@broker"'],
  ['at http://127.0.0.1:8462/?token=abc_DEF-123#/map', 'at http://127.0.0.1:8462/?token=[hidden]#/map'],
  ['{ "Password" : "a \\" b", "name": "Kitfox" }', '{ "Password" : "[hidden]", "name": "Kitfox" }'],
  ["{ password: 'a b', port: 1 }", '{ password: [hidden], port: 1 }'],
  ['CROSSCHECK_MQTT_PASSWORD=hunter2 crosscheck', 'CROSSCHECK_MQTT_PASSWORD=[hidden] crosscheck'],
])('no secret is left of %s', (text, expected) => {
  expect(redact(text)).toBe(expected);
  expect(redact(expected)).toBe(expected);
});

test.each([
  'mqtt://broker.local:1883',
  'at file:///opt/node_modules/@mcap/core/index.js:1:2',
  'a password goes in mqtt-password.txt in the data folder',
  'at load (electron/server/token-file.ts:32:7)',
])('nothing is taken from %s', (text) => expect(redact(text)).toBe(text));

test('a known secret goes wherever it stands, and however it is spelt', () => {
  expect(redact('a"b c, a\\"b c, a%22b%20c', ['a"b c', ''])).toBe('[hidden], [hidden], [hidden]');
});

test('the log keeps the latest entries, in order, in two files of 256 KiB at most', async () => {
  const dataDir = scratchFolder();
  const file = new LogFile(dataDir, async (text) => text);
  for (let n = 0; n < 200; n++) file.append(`${String(n).padEnd(4095)}\n`);
  await file.written();
  const [current, previous] = logPaths(dataDir);
  expect([statSync(previous).size, statSync(current).size]).toEqual([256 * 1024, 8 * 4096]);
  const lines = [previous, current].flatMap((path) => readFileSync(path, 'utf8').trimEnd().split('\n'));
  expect(lines.map(Number)).toEqual(Array.from({ length: 72 }, (_, n) => 128 + n));
});

test('a log that cannot be written throws nothing', async () => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'logs'), 'in the way');
  const file = new LogFile(dataDir, async (text) => text);
  file.append('lost\n');
  file.writeRestNow();
  await file.written();
  expect(readFileSync(join(dataDir, 'logs'), 'utf8')).toBe('in the way');
});

test('a fault that repeats is written once a minute, and a flood is cut short and counted', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const written = [];
  const ration = new Ration((text) => written.push(text), false);
  for (let n = 0; n < 5; n++) ration.offer('the same');
  vi.advanceTimersByTime(60_000);
  expect(written.splice(0)).toEqual(['the same', expect.stringContaining('Left out 4 ')]);
  for (let n = 0; n < 100; n++) ration.offer(n === 0 ? 'the same' : `fault ${n}`);
  vi.advanceTimersByTime(60_000);
  expect([written.length, written[0], written[30]]).toEqual([
    31,
    'the same',
    expect.stringContaining('out 70 '),
  ]);
});
