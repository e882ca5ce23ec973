import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapIndexedReader, TempBuffer } from '@mcap/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { unpack } from '#electron/runs/recording/format';
import { addMark, recorderTopic } from '#shared/ipc/recorder';
import { askSummary } from '#shared/ipc/recordings';
import { editConfig } from '#shared/ipc/setup';
import { askOutline } from '#shared/ipc/trends';
import { acknowledgeAlerts, alertsTopic } from '#shared/monitor/alert';
import { Pipeline } from '#shared/pipeline/pipeline';
import { describeWith } from '#test/needs';
import { configFile, crosscheck, scratchFolder } from '#test/product';
import { Cable } from '#test/pty';
import { libraryMessages, newestRecording, readAll, recordingNames, turbineAt } from '#test/recording';
import { session } from '#test/session';

const FAST = { text: 'FLYING FAST', signal: 'flight.ias', when: 'above', limit: 10, delaySeconds: 1 };

const json = ({ data }) => JSON.parse(Buffer.from(data).toString());
const runTime = async (page) => (await page.send(askOutline, { recording: null })).value.end;
const alertTexts = (page) => page.topic(alertsTopic).map(({ text }) => text);

describe('a recorded demo', () => {
  it('replays to the very state, values and alerts that the live worker had', async () => {
    const { server, page } = await session(['--demo', 'flight']);
    await expect.poll(() => page.topic(recorderTopic).state).toBe('recording');
    await page.send(addMark, { text: '=Smooth air' });
    await page.send(editConfig, { edits: [{ path: ['alerts', 'custom'], value: [FAST] }] });
    await expect.poll(() => alertTexts(page)).toContain(FAST.text);
    await page.send(acknowledgeAlerts, { ids: page.topic(alertsTopic).map(({ id }) => id) });
    const acknowledgedAt = await runTime(page);
    await expect.poll(() => runTime(page), { timeout: 60_000 }).toBeGreaterThan(acknowledgedAt + 8000);
    const { value: summary } = await page.send(askSummary, { name: page.topic(recorderTopic).name });
    await server.stop();

    const bytes = newestRecording(server.dataDir);
    const { header, start, inputs, events, until } = await readAll(bytes);
    const messages = libraryMessages(bytes);
    const on = (topic) => messages.filter((message) => message.topic === topic);
    const origin = BigInt(Math.round(header.startEpochMs * 1000)) * 1000n;
    const replay = () => {
      const pipeline = new Pipeline(start);
      let next = 0;
      return (t) => {
        while (inputs[next]?.t <= t) pipeline.feed(inputs[next++]);
        pipeline.advance(t);
        return pipeline;
      };
    };

    const checkpoints = on('/crosscheck/checkpoints').map(({ data }) => unpack(Buffer.from(data)).head);
    let playTo = replay();
    expect(checkpoints.at(-1).t).toBeGreaterThan(acknowledgedAt);
    for (const live of checkpoints) expect(playTo(live.t).checkpoint()).toEqual(live);
    expect(playTo(until).takeEvents()).toEqual(on('/crosscheck/events').map(json));

    playTo = replay();
    expect(on('/engine1').length).toBeGreaterThan(10);
    for (const message of on('/engine1')) {
      const board = playTo(Math.round(Number(message.publishTime - origin) / 1000) / 1000).board();
      for (const [field, live] of Object.entries(json(message))) {
        expect(board.get(`engine1.${field.replaceAll('_', '.')}`).value, field).toEqual(
          live && expect.closeTo(live, 2),
        );
      }
    }

    expect(recordingNames(server.dataDir)).toEqual([expect.stringMatching(/^00001-.*-simulation\.mcap$/)]);
    expect(events).toContainEqual(expect.objectContaining({ kind: 'mark', text: '=Smooth air' }));
    expect(events).toContainEqual(expect.objectContaining({ kind: 'command', text: acknowledgeAlerts.name }));
    const gps = events.findLast(({ kind }) => kind === 'gpsTime');
    expect(summary).toMatchObject({ simulated: true, startEpochMs: gps.data.epochMs - gps.t });
    // A stalled machine starves the simulator too, and the run then truly has alerts for lost data.
    const summarised = summary.alerts.map(({ text }) => text);
    const raised = on('/crosscheck/events')
      .map(json)
      .filter(({ kind }) => kind === 'alert');
    expect(summarised.filter((text) => text === FAST.text)).toHaveLength(1);
    expect(raised.map(({ text }) => text)).toEqual(expect.arrayContaining(summarised));

    const indexed = await McapIndexedReader.Initialize({ readable: new TempBuffer(bytes) });
    const plotted = [];
    for await (const message of indexed.readMessages({ topics: ['/engine1'] })) plotted.push(json(message));
    const channel = [...indexed.channelsById.values()].find(({ topic }) => topic === '/engine1');
    expect(plotted).toEqual(on('/engine1').map(json));
    expect(Object.keys(json(indexed.schemasById.get(channel.schemaId)).properties)).toEqual(
      expect.arrayContaining(plotted.flatMap(Object.keys)),
    );
  });

  it('cautions while it cannot write, keeps the display going, and then holds the run from its start', async () => {
    const dataDir = scratchFolder();
    writeFileSync(join(dataDir, 'recordings'), 'in the way');
    const { server, page } = await session(['--demo', 'flight'], { dataDir });
    await expect.poll(() => alertTexts(page)).toContain('RECORDER DISK FAULT');
    await expect.poll(() => page.reading('engine1.rpm').status).toBe('ok');
    rmSync(join(dataDir, 'recordings'));
    await expect.poll(() => page.topic(recorderTopic).state).toBe('recording');
    await expect.poll(() => alertTexts(page)).not.toContain('RECORDER DISK FAULT');
    await server.stop();
    const { start, inputs } = await readAll(newestRecording(dataDir));
    expect([start.t, inputs[0].kind]).toEqual([0, 'link']);
  });
});

describeWith(['socat'], 'a live run', () => {
  it('loses at most its last second to kill -9, and keeps the rest in order', async () => {
    const cable = await new Cable().plug();
    let rpm = 10_000;
    const sending = setInterval(() => cable.write(turbineAt((rpm += 10))), 10);
    onTestFinished(() => (clearInterval(sending), cable.dispose()));
    const { server, page } = await session(['--link', `jetcat=serial:${cable.path}`]);
    await expect.poll(() => page.reading('jetcat1.rpm').value).toBeGreaterThan(0);
    await expect.poll(() => runTime(page)).toBeGreaterThan((await runTime(page)) + 3000);
    const killedAt = await runTime(page);
    await server.stop('SIGKILL');

    const path = join(server.dataDir, 'recordings', recordingNames(server.dataDir)[0]);
    const decoded = crosscheck(['decode', path])
      .stdout.trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const rpms = decoded.filter(({ signal }) => signal === 'jetcat1.rpm').map(({ value }) => value);
    expect(rpms).toEqual(rpms.map((_, index) => rpms[0] + 10 * index));
    const { inputs } = await readAll(readFileSync(path));
    expect(killedAt - inputs.findLast(({ kind }) => kind === 'traffic').t).toBeLessThanOrEqual(1000);
  });

  it.each([
    ['deletes nothing by itself, and warns when space is low', { lowSpaceMb: 1e9 }, true],
    ['deletes the oldest recording to keep to a size limit', { lowSpaceMb: 1e9, sizeLimitMb: 1 }, false],
  ])('%s', async (_, recording, kept) => {
    const dataDir = scratchFolder();
    const old = join(dataDir, 'recordings', '00007-2020-01-01T0000Z.mcap');
    mkdirSync(join(dataDir, 'recordings'));
    writeFileSync(old, Buffer.alloc(2e6));
    const links = [{ protocol: 'jetcat', kind: 'serial', address: join(dataDir, 'no-such-port') }];
    const { page } = await session(['--config', configFile({ recording, links })], { dataDir });
    await expect.poll(() => alertTexts(page)).toContain('RECORDER SPACE LOW');
    expect(existsSync(old)).toBe(kept);
    expect(page.topic(recorderTopic).name).toMatch(/^00008-/);
  });
});
