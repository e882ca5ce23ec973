import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { recordingName } from '#electron/runs/recording/folder';
import { mqttTopic } from '#shared/ipc/mqtt';
import { recorderTopic } from '#shared/ipc/recorder';
import { askDestinations, exportRecording } from '#shared/ipc/recordings';
import { replayRecording } from '#shared/ipc/replay';
import { askConfigText, exportProfile, setupTopic } from '#shared/ipc/setup';
import { alertsTopic } from '#shared/monitor/alert';
import { STATE } from '#shared/protocols/jetcat/index';
import { HOST, PASSWORD, startBroker } from '#test/broker';
import { recordingOf, turbineCapture } from '#test/logs';
import { describeWith } from '#test/needs';
import { configFile, connect, crosscheck, end, scratchFolder, serve } from '#test/product';
import { libraryMessages, newestRecording, readAll } from '#test/recording';

const soon = (read) => expect.poll(read, { timeout: 30_000 });

async function startProduct(args, options) {
  const server = await serve(args, options);
  onTestFinished(() => server.stop());
  return { server, page: await connect(server.url) };
}

describeWith(['mosquitto', 'openssl'], 'MQTT', () => {
  test('a run outlives a broker that is killed, and one that hangs', { timeout: 120_000 }, async () => {
    const broker = await startBroker();
    const before = await broker.subscribe();
    const url = `mqtt://bench:${PASSWORD}@${HOST}:${broker.port}`;
    const { server, page } = await startProduct(['--demo', 'turbine-load-cell', '--mqtt', url]);
    const alerts = () => page.topic(alertsTopic).map(({ text }) => text);
    await soon(() => before.last('demo/lines.pressure')).toMatchObject({
      value: 998.9,
      unit: 'hPa',
      status: 'ok',
    });
    await soon(() => before.last('demo/jetcat1.rpm')?.unit).toBe('rpm');
    await soon(() => before.last('demo/alerts')?.status).toBe('ok');

    await end(broker.child, 'SIGKILL');
    await soon(alerts).toContain('MQTT NOT CONNECTED');
    const restartedAt = Date.now() / 1000;
    await broker.start();
    const after = await broker.subscribe();
    await soon(() => after.last('demo/channel.thrust')?.status).toBe('ok');
    expect(after.messages.filter(({ t }) => t < restartedAt)).toEqual([]);
    await soon(alerts).not.toContain('MQTT NOT CONNECTED');

    broker.child.kill('SIGSTOP');
    await soon(() => page.topic(mqttTopic)).toContain('too slow');
    await soon(page.valid).toBe(true);
    broker.child.kill('SIGCONT');
    await soon(() => page.topic(mqttTopic)).toContain('Publishing');
    const shown = JSON.stringify([page.topic(setupTopic), await page.send(askConfigText)]);
    await server.stop();

    await soon(() => after.last('demo/status')?.status).toBe('offline');
    const late = await broker.subscribe();
    await soon(() => late.messages).toEqual([
      { topic: 'crosscheck/demo/status', retain: true, status: 'offline' },
    ]);
    expect(broker.log).not.toMatch(/SUBSCRIBE from crosscheck/);

    const bytes = newestRecording(server.dataDir);
    const { inputs, events, damaged } = await readAll(bytes);
    const printed = inputs.filter(({ kind, link }) => kind === 'traffic' && link.startsWith('lines'));
    const lines =
      Buffer.concat(printed.map(({ payload }) => payload))
        .toString()
        .split('998.9').length - 1;
    const lastNews = events.findLast(({ kind }) => kind === 'mqtt');
    expect(damaged).toBeFalsy();
    // The stand prints ten lines a second from the start, and the last may be still to come.
    expect(lines).toBeGreaterThanOrEqual(Math.floor((lastNews.t - printed[0].t) / 100));
    const unpacked = libraryMessages(bytes).map(({ data }) => Buffer.from(data).toString('latin1'));
    const kept = [
      bytes.toString('latin1'),
      ...unpacked,
      JSON.stringify([inputs, events]),
      shown,
      ...server.errors,
    ].join();
    expect(kept).toContain('too slow');
    expect(kept.includes(PASSWORD)).toBe(false);
  });

  test(
    'a replay is not published, and nothing written holds the password',
    { timeout: 120_000 },
    async () => {
      const broker = await startBroker();
      const heard = await broker.subscribe();
      const dataDir = scratchFolder();
      const [name, rpm] = [recordingName(1, 0, 'live'), 123_450];
      const old = join(dataDir, 'recordings', name);
      mkdirSync(join(dataDir, 'recordings'));
      writeFileSync(old, await recordingOf(turbineCapture([{ seconds: 120, state: STATE.run, rpm }])));
      const flag = ['--mqtt', `mqtt://bench:${PASSWORD}@${HOST}:${broker.port}`];

      const replay = await startProduct(['--replay', old, ...flag]);
      await soon(() => replay.page.reading('jetcat1.rpm').value).toBe(rpm);
      const { server, page } = await startProduct(['--demo', 'turbine-load-cell', ...flag], { dataDir });
      await soon(() => page.topic(recorderTopic).name).toBeTruthy();
      const live = page.topic(recorderTopic).name;
      expect((await page.send(replayRecording, { name })).ok).toBe(true);
      await soon(() => page.reading('jetcat1.rpm').value).toBe(rpm);
      const shownAt = Date.now() / 1000;
      await soon(() => heard.last('demo/jetcat1.rpm')?.t).toBeGreaterThan(shownAt + 1);
      expect(heard.messages.filter(({ value }) => value === rpm)).toEqual([]);
      expect(broker.log.match(/New client connected .* as crosscheck/g)).toHaveLength(1);

      const { folder } = (await page.send(askDestinations)).value.at(-1);
      const exported = [await page.send(exportProfile, { place: join(dataDir, 'exchange') })];
      for (const format of ['csv', 'mcap'])
        exported.push(await page.send(exportRecording, { name: live, format, folder }));
      expect(exported.filter(({ ok }) => !ok)).toEqual([]);
      await server.stop();
      const written = readdirSync(dataDir, { recursive: true })
        .map((file) => join(dataDir, file))
        .filter((path) => statSync(path).isFile());
      expect(written).toEqual(expect.arrayContaining(exported.map(({ value }) => value)));
      const texts = written.flatMap((path) => {
        const bytes = readFileSync(path);
        const unpacked = path.endsWith('.mcap') ? libraryMessages(bytes).map(({ data }) => data) : [];
        return [bytes, ...unpacked].map((each) => Buffer.from(each).toString('latin1'));
      });
      expect([...texts, ...server.errors].filter((text) => text.includes(PASSWORD))).toEqual([]);
    },
  );

  test(
    'a configuration publishes its chosen signals over TLS, to a broker that it trusts',
    { timeout: 120_000 },
    async () => {
      const broker = await startBroker();
      const heard = await broker.subscribe();
      const dataDir = scratchFolder();
      writeFileSync(join(dataDir, 'mqtt-password.txt'), `\ufeff${PASSWORD}\r\n`);
      writeFileSync(join(dataDir, 'trusted.pem'), '');
      const mqtt = {
        broker: `mqtts://${HOST}:${broker.tlsPort}`,
        username: 'bench',
        caFile: 'trusted.pem',
        name: 'Cell #2',
        signals: ['flight.ias'],
        alerts: false,
        rateHz: 5,
      };
      const { server, page } = await startProduct(['--config', configFile({ mqtt })], { dataDir });
      await soon(() => page.topic(mqttTopic)).toMatch(/self.signed/);

      writeFileSync(join(dataDir, 'trusted.pem'), readFileSync(broker.ca));
      await soon(() => heard.last('Cell _2/flight.ias')).toMatchObject({
        value: null,
        status: 'unavailable',
      });
      expect(new Set(heard.messages.map(({ topic }) => topic)).size).toBe(2);

      broker.child.kill('SIGSTOP');
      await soon(() => page.topic(mqttTopic)).toContain('too slow');
      broker.child.kill('SIGCONT');
      await soon(() => page.topic(mqttTopic)).toContain('Publishing');
      await server.stop('SIGKILL');
      await soon(() => heard.last('Cell _2/status').status).toBe('offline');
    },
  );
});

test('a password in the wrong place is refused, and not repeated', () => {
  const url = `mqtt://bench:${PASSWORD}@${HOST}`;
  const flag = crosscheck(['serve', '--mqtt', `${url}:port`]);
  const file = crosscheck(['check-config', configFile({ mqtt: { broker: url } })]);
  expect([flag.status, file.status]).toEqual([2, 1]);
  expect(file.stderr).toContain('mqtt-password.txt');
  expect(flag.stderr + file.stderr + file.stdout).not.toContain(PASSWORD);
});
