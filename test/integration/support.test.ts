import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { reportPageError, saveSupportBundle } from '#shared/ipc/support';
import { fieldLog, lineBlamed, unzipped } from '#test/field-log';
import { configFile, connect, crosscheck, scratchFolder, serve } from '#test/product';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

async function start(args, options) {
  const server = await serve(args, options);
  onTestFinished(() => server.stop());
  const page = await connect(server.url);
  onTestFinished(page.close);
  return { ...server, page, log: () => fieldLog(server.dataDir) };
}

async function listener(connected) {
  const server = createServer(connected).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, address: `127.0.0.1:${server.address().port}` };
}

test('the field log follows a link up, into silence and down, from the start of a run to its end', async () => {
  let device;
  const { server, address } = await listener((socket) => (device = socket));
  const { log, stop } = await start(['--link', `nmea=tcp:${address}`]);
  await expect.poll(log).toMatch(/link: \S+ is up\n[^]*link: \S+ is silent/);
  server.close();
  device.destroy();
  await expect.poll(log).toMatch(/is silent[^]*link: \S+ is down: \w/);
  await stop();
  expect(log()).toMatch(
    new RegExp(`^\\S+Z run: Began \\(live\\) in Crosscheck ${version}, with Node [^]*run: Ended\n$`),
  );
});

/** On SIGUSR2, gives the worker a batch that it cannot read, and main a fault and a broken promise. */
const SABOTAGE = `
const { Worker, isMainThread } = require('node:worker_threads');
const { postMessage } = Worker.prototype;
if (isMainThread) process.on('SIGUSR2', () => {
  Worker.prototype.postMessage = function (message) {
    if (!message.inputs) return postMessage.call(this, message);
    Worker.prototype.postMessage = postMessage;
    postMessage.call(this, { ...message, inputs: null });
    Promise.reject(new Error('a broken promise'));
    throw new Error('a fault in main');
  };
});`;

test("the errors of main and of the worker are logged, and their stacks name the source's lines", async () => {
  const preload = join(scratchFolder(), 'sabotage.cjs');
  writeFileSync(preload, SABOTAGE);
  const { child, log } = await start(['--demo'], {
    env: { ...process.env, NODE_OPTIONS: `--require ${preload}` },
  });
  child.kill('SIGUSR2');
  await expect.poll(log).toContain('worker: restarting the worker');
  expect(log()).toMatch(/main: Error: a fault in main\n {4}at /);
  expect(log()).toMatch(/main: Error: a broken promise\n {4}at /);
  expect(log()).toMatch(/worker: pipeline: TypeError.*\n {4}at /);
  expect(lineBlamed(log(), 'electron/core/worker-host.ts')).toContain('postMessage');
  expect(lineBlamed(log(), 'electron/core/worker/pipeline.worker.ts')).toContain('unpackInputs');
});

test("a page's words cannot pass for another entry", async () => {
  const { page, log } = await start(['--config', configFile({})]);
  await page.send(reportPageError, { text: 'Error\n2026-01-01T00:00:00.000Z link: \x1b[2Jforged' });
  await expect.poll(log).toContain(': Error\n    2026-01-01T00:00:00.000Z link: ?[2Jforged\n');
});

test('the button and the command each save the log, the configuration and versions, and no secret', async () => {
  const dataDir = scratchFolder();
  const secrets = [
    'in/the flag',
    'in-the-file',
    'in-the-environment',
    'in-a-comment',
    'in-a-url',
    'in-a-key',
  ];
  writeFileSync(join(dataDir, 'mqtt-password.txt'), 'in-the-file\r\n');
  writeFileSync(join(dataDir, 'config.json'), '{ "name": "Kitfox" } // the broker wants in-a-comment');
  const env = { ...process.env, CROSSCHECK_MQTT_PASSWORD: 'in-the-environment' };
  const { address } = await listener((socket) => socket.destroy());
  const broker = `mqtt://bench:in%2Fthe%20flag@${address}`;
  const { url, viewUrl, page, log } = await start(['--mqtt', broker], { dataDir, env });
  const tokens = [url, viewUrl].map((each) => new URL(each).searchParams.get('token'));
  await page.send(reportPageError, {
    text: `${url}\n${broker}\n${tokens[1]} in-the-file in-the-environment`,
  });
  await expect.poll(log).toContain('MQTT');
  expect(log()).not.toContain(tokens[0]);

  const damaged = '{ "name": "Kitfox", "mqtt": { "broker": "mqtt://me:in-a-url@host", "password": "in-a-key"';
  const { value } = await page.send(saveSupportBundle);
  writeFileSync(join(dataDir, 'config.json'), damaged);
  const folder = scratchFolder();
  const { stdout } = crosscheck(['support', '--data-dir', dataDir], { cwd: folder, env });
  expect(stdout.trim()).toBe(join(folder, readdirSync(folder)[0]));

  for (const files of [value.paths[0], stdout.trim()].map(unzipped)) {
    expect(JSON.parse(files['versions.json'])).toMatchObject({ version: 1, crosscheck: version });
    expect(files['configuration.json']).toContain('"name": "Kitfox"');
    expect(files['field.log']).toContain('page: Browser at 127.0.0.1');
    const all = Object.values(files).join();
    expect([...secrets, 'the%20flag', ...tokens].filter((secret) => all.includes(secret))).toEqual([]);
  }

  const viewer = await connect(viewUrl);
  onTestFinished(viewer.close);
  expect(await viewer.send(saveSupportBundle)).toEqual({ ok: false, reason: 'This screen is view-only.' });
});

test('the command refuses a mistyped folder, and will not write over the configuration', () => {
  const dataDir = scratchFolder();
  const config = configFile({});
  const mistyped = crosscheck(['support', '--data-dir', join(dataDir, 'none')]);
  expect([mistyped.status, mistyped.stderr]).toEqual([1, expect.stringContaining('no such data folder')]);
  expect(crosscheck(['support', '--data-dir', dataDir, '--config', config, '-o', config]).status).not.toBe(0);
  expect(readFileSync(config, 'utf8')).toBe('{}');
});
