import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { McapIndexedReader, TempBuffer } from '@mcap/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { askDestinations, askRecordings, askSummary, exportRecording } from '#shared/ipc/recordings';
import * as replay from '#shared/ipc/replay';
import { modeTopic } from '#shared/ipc/status';
import { askOutline, askTrend } from '#shared/ipc/trends';
import { encodeMessage } from '#shared/protocols/rotax/index';
import { corpus, describeWith } from '#test/needs';
import { connect, crosscheck, scratchFolder } from '#test/product';
import { Cable, slcanLine } from '#test/pty';
import {
  newestRecording,
  NOON,
  readAll,
  recordingOf,
  recordScenario,
  savedAs,
  turbineStretches,
} from '#test/recording';
import { session } from '#test/session';

async function dataDirWithRamp(cutBytes = 0) {
  const dataDir = scratchFolder();
  const bytes = await recordingOf(turbineStretches(30_000, (t) => 40_000 + t));
  mkdirSync(join(dataDir, 'recordings'));
  savedAs('ramp.mcap', bytes.subarray(0, bytes.length - cutBytes), join(dataDir, 'recordings'));
  return dataDir;
}

async function upload(page, name, bytes, protocol) {
  await page.send(replay.uploadPiece, { offset: 0, base64: Buffer.from(bytes).toString('base64') });
  return page.send(replay.replayUpload, { name, protocol });
}

const wholeFileRead = (page) =>
  expect.poll(() => page.topic(replay.playbackTopic)?.progress, { timeout: 60_000 }).toBe(null);

describe('--replay', () => {
  it('plays at once, holds a paused picture, and says that it is a replay', async () => {
    const { page } = await session(['--replay', join(await dataDirWithRamp(), 'recordings', 'ramp.mcap')]);
    await expect.poll(() => page.reading('jetcat1.rpm').value).toBeGreaterThan(40_500);
    await wholeFileRead(page);
    await page.send(replay.steerReplay, { playing: false, seekTo: 12_345 });
    await expect.poll(() => page.reading('jetcat1.rpm').value).toBe(52_300);
    const pausedAt = performance.now();
    await expect.poll(() => performance.now() - pausedAt > 1000 && page.valid()).toBe(true);
    expect(page.topic(replay.playbackTopic)).toMatchObject({ name: 'ramp.mcap', t: 12_345, state: 'paused' });
    expect(page.topic(modeTopic)).toBe('replay');
  });

  it.each([
    ['notes.txt', 'a shopping list\n', /notes\.txt/],
    ['boat.log', '(1.0) can0 09F80102#0011223344556677\n', /cannot tell which protocol/],
    ['cut.mcap', Buffer.from('\x89MCAP0\r\n', 'latin1'), /ends before its first record/],
  ])('refuses %s in one line', (name, content, cause) => {
    const { status, stderr } = crosscheck(['serve', '--port', '0', '--replay', savedAs(name, content)]);
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(cause)]]);
  });
});

describeWith(['corpus'], 'a real capture', () => {
  it('replays from a gzipped upload, and its trend keeps the peak', async () => {
    const { page } = await session(['--demo', 'power']);
    const capture = gzipSync(readFileSync(corpus('jetcat', 'p300-full-throttle.bin')));
    expect(await upload(page, 'p300.bin.gz', capture)).toEqual({ ok: true, value: 'opened' });
    await wholeFileRead(page);
    const { end, note } = page.topic(replay.playbackTopic);
    const { value } = await page.send(askTrend, {
      recording: null,
      signals: ['jetcat1.rpm'],
      from: 0,
      to: end,
      buckets: 20,
    });
    expect(Math.max(...value.ranges['jetcat1.rpm'].map((range) => range?.[1] ?? 0))).toBe(103_520);
    expect(note).toMatch(/nominal/);
  });
});

describe('the recordings', () => {
  it('asks for the protocol of an upload that it cannot tell, and names a bad one as the user does', async () => {
    const { page } = await session(['--demo', 'power']);
    const log = '(1.0) can0 09F80102#0011223344556677\n(9.0) can0 09F80102#0011223344556677\n';
    expect(await upload(page, 'boat.log', log)).toEqual({ ok: true, value: 'protocol unknown' });
    expect(page.topic(modeTopic)).toBe('simulation');
    expect(await page.send(replay.replayUpload, { name: 'boat.log', protocol: 'empirbus' })).toEqual({
      ok: true,
      value: 'opened',
    });
    expect((await upload(page, 'list.txt', 'eggs\n')).reason).toMatch(/^list\.txt/);
    await expect.poll(() => page.topic(modeTopic)).toBe('replay');
  });

  it('are listed, summed up and exported, never over another file or outside the known folders', async () => {
    const dataDir = await dataDirWithRamp(100);
    const { server, page } = await session(['--demo', 'power'], { dataDir });
    const name = 'ramp.mcap';
    expect((await page.send(askRecordings)).value.recordings.at(-1).name).toBe(name);
    expect((await page.send(askSummary, { name })).value).toMatchObject({
      startEpochMs: NOON,
      durationMs: 30_000,
      maxima: { 'jetcat1.rpm': 70_000 },
    });

    const { folder } = (await page.send(askDestinations)).value.at(-1);
    const exported = async (format) => (await page.send(exportRecording, { name, format, folder })).value;
    expect(readFileSync(await exported('csv'), 'utf8')).toContain('jetcat1.rpm');
    expect(await exported('csv')).toBe(join(dataDir, 'exports', 'ramp-2.csv'));
    await McapIndexedReader.Initialize({ readable: new TempBuffer(readFileSync(await exported('mcap'))) });

    const viewer = await connect(server.viewUrl);
    onTestFinished(() => viewer.close());
    const refusals = await Promise.all([
      page.send(exportRecording, { name, format: 'csv', folder: scratchFolder() }),
      page.send(askOutline, { recording: '../ramp.mcap' }),
      viewer.send(replay.replayRecording, { name }),
    ]);
    expect(refusals.map(({ reason }) => reason).join()).toMatch(
      /not there.*not a recording's name.*view-only/,
    );
  });
});

describeWith(['socat'], 'a replay over a live run', () => {
  it('sends nothing, changes no total, and gives way to an engine that starts', async () => {
    const cable = await new Cable().plug();
    let heard = '';
    cable.onData((chunk) => (heard += chunk));
    let rpm = 0;
    const send = (signal, value) =>
      cable.write(slcanLine(encodeMessage({ engine: 1, lane: 'a' }, signal, value)));
    const sending = setInterval(() => send('rpm', rpm), 50);
    onTestFinished(() => (clearInterval(sending), cable.dispose()));
    const dataDir = await dataDirWithRamp();
    await recordScenario(findScenario('flight'), 60_000, join(dataDir, 'recordings', 'flight.mcap'));
    const { server, page } = await session(['--link', `rotax=slcan:${cable.path}`, '--allow-control'], {
      dataDir,
    });
    await expect.poll(() => page.reading('engine1.rpm').value).toBe(0);

    // A busy machine can make the live run's state unknown for a moment, which closes a replay too.
    const replayedToTheEnd = async () => {
      if (page.topic(modeTopic) !== 'replay')
        await page.send(replay.replayRecording, { name: 'flight.mcap' });
      await page.send(replay.steerReplay, { playing: false, seekTo: 60_000 });
      return page.topic(replay.playbackTopic)?.t === 60_000 && page.reading('fuel.used').value > 0.1;
    };
    await expect.poll(replayedToTheEnd, { timeout: 60_000 }).toBe(true);
    expect(page.reading('engine1.rpm').value).toBeGreaterThan(4000);

    rpm = 2000;
    await expect.poll(() => page.reading('engine1.rpm').value).toBe(2000);
    await expect.poll(() => page.topic(modeTopic)).toBe('live');
    expect(page.topic(replay.replayNoticeTopic)).toMatch(/^Replay closed/);
    await expect
      .poll(async () => (await page.send(replay.replayRecording, { name: 'ramp.mcap' })).reason)
      .toBe('No replay while engine 1 is running.');
    expect(page.reading('fuel.used').value ?? 0).toBe(0);
    await server.stop();

    const { inputs } = await readAll(newestRecording(dataDir));
    expect(inputs.filter(({ direction }) => direction === 'tx')).toEqual([]);
    expect(new Set(inputs.map(({ link }) => link).filter(Boolean))).toEqual(
      new Set([`rotax=slcan:${cable.path}`]),
    );
    expect(heard).not.toMatch(/[tT][0-9A-F]{3}/i);
  });
});
