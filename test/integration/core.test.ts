import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Core } from '#electron/core/core';
import { completeConfig } from '#shared/config/schema';
import { alertsTopic } from '#shared/monitor/alert';
import { frame } from '#test/pipeline';
import { scratchFolder } from '#test/product';

const RPM_5000 = frame('1F4#01020000459C4000');
const ENGINE_HOURS_100 = frame('4B8#0102000042C80000');

const workers = vi.hoisted(() => []);
vi.mock('node:worker_threads', async (original) => {
  const real = await original();
  class Worker extends real.Worker {
    constructor(...args) {
      super(...args);
      workers.push(this);
    }
  }
  return { ...real, Worker };
});

/** A core with one device, which sends rpm and whatever the test adds, and keeps what it receives. */
function startCore({ allowControl = false, dataDir = scratchFolder(), mode = 'simulation' } = {}) {
  const device = { protocol: 'rotax', queue: [], received: [] };
  device.step = (_, transmit) => [RPM_5000, ...device.queue.splice(0)].forEach(transmit);
  device.receive = (payload) => device.received.push(payload);
  let context;
  const source = { mode, config: completeConfig({ allowControl }), scenario: { devices: () => [device] } };
  const core = new Core({ dataDir, links: [] }, source, [(given) => ((context = given), {})]);
  onTestFinished(() => core.close());
  const alerts = () => core.screens.feed.topics.get(alertsTopic.name)?.map(({ text }) => text);
  return { core, context, device, alerts };
}

test.each([
  ['dies', (worker) => worker.terminate()],
  ['stops answering', (worker) => (worker.postMessage = () => {})],
])('a worker that %s is replaced, and nothing that it had been told is lost', async (_, breakWorker) => {
  const { core, context, device, alerts } = startCore();
  const events = [];
  context.onEvent(({ kind, text }) => events.push(kind === 'worker' ? kind : text));
  device.queue.push(ENGINE_HOURS_100);
  context.alert('disk', { text: 'DISK FULL', level: 'caution' });
  await expect.poll(alerts).toContain('DISK FULL');

  const broken = workers.at(-1);
  await breakWorker(broken);
  await expect.poll(() => workers.at(-1) !== broken).toBe(true);
  await new Promise((answered) => workers.at(-1).once('message', answered));

  await expect.poll(() => context.reading('rotax1.a.rpm').value).toBe(5000);
  expect(core.screens.feed.readings.get('rotax1.a.engineHours').value).toBe(100);
  expect(alerts()).toContain('DISK FULL');
  expect(events.filter((event) => event === 'DISK FULL' || event === 'worker')).toEqual([
    'DISK FULL',
    'worker',
  ]);
});

test.each([false, true])('with allowControl %s, a link sends only if it is true', async (allowControl) => {
  const { context, device } = startCore({ allowControl });
  await expect.poll(() => context.links.list()[0].state).toBe('up');
  expect(context.links.send(context.links.list()[0].id, RPM_5000)).toBe(allowControl);
  await new Promise(setImmediate);
  expect(device.received).toEqual(allowControl ? [RPM_5000] : []);
});

test('a state file that cannot be read is kept, and the run goes on', async () => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'state.json'), '{"version":2,"fuel":');
  const { context } = startCore({ dataDir, mode: 'live' });
  await expect.poll(() => context.activity()).toBeUndefined();
  expect(readFileSync(join(dataDir, 'state.json.unreadable'), 'utf8')).toBe('{"version":2,"fuel":');
});
