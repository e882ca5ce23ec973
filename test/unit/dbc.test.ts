import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseLinks } from '#electron/cli/launch';
import { ConfigFile } from '#electron/config/config-file';
import { dbcTextOf } from '#electron/config/dbc-files';
import { writeReadings } from '#electron/runs/export/readings';
import { InputCursor } from '#electron/runs/recording/cursor';
import { RecordingFile } from '#electron/runs/recording/file';
import { unpack } from '#electron/runs/recording/format';
import { completeConfig } from '#shared/config/schema';
import { createDecoder } from '#shared/library/index';
import { firstCheckpoint, Pipeline } from '#shared/pipeline/pipeline';
import { databaseOf } from '#shared/protocols/dbc/database';
import { learnLifetime } from '#shared/protocols/dbc/lifetime';
import { candumpOf, openContent, rotaxTraffic, written } from '#test/logs';
import { frame } from '#test/pipeline';
import { scratchFolder } from '#test/product';
import { recordingOf, savedAs } from '#test/recording';

const TEXT = readFileSync('test/fixtures/example.dbc', 'utf8');
const dbc = { texts: { example: TEXT } };

function decoded(text, source = TEXT) {
  const readings = createDecoder('dbc', { dbc: { texts: { source } } }).decode(frame(text));
  return Object.fromEntries(
    readings.map(({ signal, value, status, text }) => [signal.split('.')[2], text ?? value ?? status]),
  );
}

test.each([
  ['100#FD1F012C0000C03F', { Torque: -0.3, Oil: 110, State: 'Running', Flow: 1.5 }],
  ['100#FD1F01', { Torque: -0.3, State: 'Running' }],
  ['100#000000000000C07F', { Torque: 0, Oil: -40, State: 'Off', Flow: 'fault' }],
  ['00000100#FD1F', {}],
  ['101#000709', { Page: 0, A: 7 }],
  ['101#010709', { Page: 1, Sub: 7, B: 9 }],
  ['101#010409', { Page: 1, Sub: 4 }],
  ['18F00417#000000481400', { Speed: 649 }],
  ['0CF00400#000000FFFF00', { Speed: 'unavailable' }],
  ['0CF00400#00000000FE00', { Speed: 'fault' }],
  ['12C#00', {}],
])('%s', (text, expected) => expect(decoded(text)).toEqual(expected));

test('a bad line is named, takes with it only what would be misread, and the rest is read', () => {
  const bad = TEXT.replace('0|12@1-', '0|12@2-').replace('Flow : 1', 'Flow : x').replace('BO_ 257', 'BO_ x');
  const lines = databaseOf({ bad }).files[0].problems.map((problem) => problem.split(':')[0]);
  expect(lines).toEqual(['line 10', 'line 15', 'line 30']);
  expect(decoded('100#FD1F012C0000C03F', bad)).toEqual({ Oil: 110, State: 'Running' });
});

test('a comment that is never closed hides nothing after it', () => {
  expect(decoded('100#FD1F012C0000C03F', TEXT.replace('lines";', 'lines')).Flow).toBe(1.5);
});

test('CP1252 and UTF-16 read as UTF-8 does', () => {
  expect(dbcTextOf('a', Buffer.from(TEXT.replace('‰', '\x89'), 'latin1'))).toBe(TEXT);
  expect(dbcTextOf('a', Buffer.from(`\ufeff${TEXT}`, 'utf16le'))).toBe(TEXT);
  expect(() => dbcTextOf('a', Buffer.from('t,rpm'))).toThrow('describes no CAN message');
});

test('a lifetime is learned, and one outage does not lengthen it', () => {
  const lifetimeAfter = (times) => {
    const paces = {};
    return times.map((t) => learnLifetime(paces, 'a', t)).at(-1);
  };
  const fast = Array.from({ length: 50 }, (_, index) => 100 * index);
  expect(lifetimeAfter(fast)).toBe(800);
  expect(lifetimeAfter([...fast, 60_000])).toBe(800);
  expect(lifetimeAfter([0, 10_000, 20_000])).toBe(30_000);
});

test("on a built-in protocol's port, a signal fills its role in the role's unit, for three cycles", () => {
  const links = parseLinks(['pdu=socketcan:can0', 'dbc=socketcan:can0', 'kanardia=socketcan:can1']);
  const roles = { assigned: [{ role: 'engine1.oilTemperature', signal: 'dbc.Rig.Oil' }] };
  const config = completeConfig({ links, roles, dbc: { texts: { a: TEXT.replace('°C', 'degF') } } });
  const pipeline = new Pipeline(firstCheckpoint(config));
  for (const [link, text] of [
    ['kanardia=socketcan:can1', '101#0007'],
    ['pdu=socketcan:can0', '100#000001F8'],
  ]) {
    pipeline.feed({ kind: 'link', t: 0, link, protocol: link.split('=')[0], state: 'up' });
    pipeline.feed({ kind: 'traffic', t: 0, link, direction: 'rx', payload: frame(text) });
  }
  pipeline.advance(5900);
  expect(pipeline.board().get('dbc.Rig.Oil').value).toBe(212);
  expect(pipeline.board().get('engine1.oilTemperature').value).toBeCloseTo(100);
  expect(pipeline.board().get('dbc.2Pages.A').status).toBe('unavailable');
  pipeline.advance(6000);
  expect(pipeline.board().get('dbc.Rig.Oil').status).toBe('stale');
});

test("a log's channel is read by its built-in protocol and the DBC file together", async () => {
  const content = candumpOf([[0, 'can0', frame('101#0007')], ...rotaxTraffic('can0', 2)]);
  const log = await openContent(content, { dbc: dbc.texts });
  const text = String(await written((write) => writeReadings(log, 'csv', write)));
  expect(text).toContain('dbc.2Pages.A,7');
  expect(text).toContain('rotax1.a.rpm');
});

test('a recording holds each version of the text once, and a seek finds the one in force', async () => {
  const later = completeConfig({ dbc: { texts: { example: TEXT.replace('Torque', 'Twist') } } });
  const link = 'dbc=socketcan:can0';
  const stretches = Array.from({ length: 40 }, (_, second) => ({
    inputs: [
      ...(second === 0 ? [{ kind: 'link', t: 0, link, protocol: 'dbc', state: 'up' }] : []),
      ...(second === 18 ? [{ kind: 'config', t: 18_000, config: later }] : []),
      { kind: 'traffic', t: 1000 * second, link, direction: 'rx', payload: frame('100#FD1F') },
    ],
  }));
  const fd = openSync(savedAs('run.mcap', await recordingOf(stretches, { dbc })), 'r');
  const file = new RecordingFile(fd, 'run');
  const track = file.track('checkpoints');
  const heads = Array.from({ length: track.length }, (_, index) => track.read(index, unpack).head);
  const [early, late] = [14_000, 39_000].map((t) => new InputCursor(file, t).checkpoint);
  closeSync(fd);
  expect(heads.filter(({ config }) => config.dbc.texts.example)).toHaveLength(1);
  expect([early.t > 0, early.config.dbc.texts]).toEqual([true, dbc.texts]);
  expect([late.t > 30_000, late.config.dbc.texts]).toEqual([true, later.dbc.texts]);
});

test('a configuration names a file beside it, and its last good copy outlives that file', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'rig.dbc'), TEXT);
  const text = JSON.stringify({
    dbc: { files: ['rig.dbc'] },
    roles: { assigned: [{ role: 'engine1.rpm', signal: 'dbc.EEC1.Speed' }] },
  });
  const file = new ConfigFile(savedAs('bench.json', text, folder), folder);
  expect(file.load().damage).toBeUndefined();
  await file.rememberGood(text);
  rmSync(join(folder, 'rig.dbc'));
  const { damage, config } = file.load();
  expect(damage).toMatchObject({
    standIn: 'lastGood',
    fault: expect.stringContaining('rig.dbc: no such file'),
  });
  expect(config.dbc.texts).toEqual({ 'rig.dbc': TEXT });
});
