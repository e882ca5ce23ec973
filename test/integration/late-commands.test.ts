import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { armTurbine, stopTurbine, turbineControlTopic } from '#shared/ipc/turbine';
import { connect, serve } from '#test/product';

test('a stalled connection delivers a stop late, but nothing that needs control', async () => {
  const server = await serve(['--demo', 'turbine-fast', '--allow-control']);
  onTestFinished(() => server.stop());
  const page = await connect(server.url);
  await vi.waitFor(() => expect(page.topic(turbineControlTopic)[0].phase).toBe('off'), { timeout: 30_000 });
  const [{ link, address }] = page.topic(turbineControlTopic);
  const engine = { link, address };

  const { socket } = page;
  const send = socket.send.bind(socket);
  const held = [];
  socket.send = (json) => held.push(json);
  await vi.waitFor(() => expect(held).toHaveLength(1), { timeout: 30_000 });
  const [armed, stopped] = [page.send(armTurbine, { engine }), page.send(stopTurbine, { engine })];
  await sleep(3500);
  socket.send = send;
  held.forEach((json) => send(json));

  expect((await armed).reason).toContain('held up');
  expect((await stopped).ok).toBe(true);
  await vi.waitFor(async () => expect((await page.send(armTurbine, { engine })).ok).toBe(true), {
    timeout: 30_000,
  });
});
