import { once } from 'node:events';
import { connect as connectTcp, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ecuOnCable } from '#test/ecu-on-cable';
import { describeWith } from '#test/needs';
import { crosscheck, serve } from '#test/product';
import { openBrowser, openPage, readout } from '#test/screens';

/** A network that can stall with no word to either end, and later delivers all that it held. */
async function networkTo(url) {
  const target = new URL(url);
  const sockets = [];
  let held;
  const pass = (action) => (held ? held.push(action) : action());
  const relay = createServer((near) => {
    const far = connectTcp(Number(target.port), target.hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.push(from);
      from.on('data', (bytes) => pass(() => to.write(bytes)));
      from.on('close', () => pass(() => to.end())).on('error', () => {});
    }
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    relay.close();
    sockets.forEach((socket) => socket.destroy());
  });
  return {
    url: url.replace(`:${target.port}`, `:${relay.address().port}`),
    stall: () => (held = []),
    resume() {
      held.forEach((action) => action());
      held = undefined;
    },
  };
}

describeWith(['chromium', 'socat'], 'a page that loses Crosscheck', () => {
  let browser;
  beforeAll(async () => (browser = await openBrowser()));
  afterAll(() => browser.close());

  async function bench(route = async (url) => ({ url })) {
    const ecu = await ecuOnCable();
    onTestFinished(() => ecu.dispose());
    const start = async (dataDir) => {
      const server = await serve(['--link', ecu.link, '--allow-control'], { dataDir });
      onTestFinished(() => server.stop());
      return server;
    };
    const server = await start();
    const network = await route(server.url);
    const page = await openPage(browser, network.url, 'turbine', [800, 480]);
    onTestFinished(() => page.close());
    const live = () =>
      expect.poll(async () => (await readout(page, 'jetcat1.rpm'))?.status, { timeout: 30_000 }).toBe('ok');
    await live();
    const stop = () => page.getByRole('button', { name: 'Stop all turbines' }).click();
    const stops = () => ecu.commands.filter(({ name }) => name === 'stop').length;
    return { server, start, network, page, live, stop, stops };
  }

  test('shows a page that was first opened while it was away, once it is back', async () => {
    const { server, start, page } = await bench();
    await server.stop('SIGKILL');
    await page.getByRole('button', { name: 'trends' }).click();
    await page.getByText('Display fault').waitFor();
    await start(server.dataDir);
    await page.getByRole('button', { name: 'Recordings' }).waitFor();
  });

  test('reconnects after a restart, sends no stop late, and can then stop', async () => {
    const { server, start, page, live, stop, stops } = await bench();
    await server.stop('SIGKILL');
    await page.getByText('CONNECTION LOST').waitFor();
    await stop();
    await page.getByText('STOP NOT DELIVERED').waitFor();

    await start(server.dataDir);
    await live();
    expect(stops()).toBe(0);
    await stop();
    await expect.poll(stops).toBeGreaterThan(0);
    await expect.poll(() => page.getByText('STOP NOT').count()).toBe(0);

    crosscheck(['renew-tokens', '--data-dir', server.dataDir]);
    await page.getByText('TOKEN REFUSED').waitFor();
    await stop();
    await page.getByText(/STOP NOT DELIVERED.*token was refused/).waitFor();
  });

  test('steps from Idle, however long its answer is held up', async () => {
    const { network, page } = await bench(networkTo);
    const button = (name) => page.getByRole('button', { name });
    await button(/^Arm/).press('Enter');
    await button(/^Start/).focus();
    await page.keyboard.down('Space');
    await expect
      .poll(async () => (await readout(page, 'jetcat1.state')).text, { timeout: 60_000 })
      .toBe('Run');
    await page.keyboard.up('Space');
    await page.getByRole('slider', { name: 'Throttle' }).fill('90000');
    await expect
      .poll(async () => (await readout(page, 'jetcat1.rpmSetpoint')).text, { timeout: 30_000 })
      .toBe('90000');

    const idle = await button(/^Idle/).elementHandle();
    network.stall();
    const shown = await idle.evaluate(async (element) => {
      element.click();
      const texts = [];
      for (let look = 0; look < 40; look++) {
        await new Promise((next) => setTimeout(next, 25));
        texts.push(document.querySelector('.turbine-demand')?.textContent);
      }
      return texts;
    });
    expect(shown).not.toContain('90000');
  });

  test('doubts a stop on a connection that has died unseen, which does not deliver it later', async () => {
    const { network, page, live, stop, stops } = await bench(networkTo);
    network.stall();
    await stop();
    await page.getByText('STOP NOT CONFIRMED').waitFor();
    await page.getByText('STOP NOT DELIVERED').waitFor();
    // Main leaves its own delays out of a page's silence, so on a busy machine it counts more slowly.
    await sleep(3000);
    network.resume();
    await live();
    expect(stops()).toBe(0);
    await stop();
    await expect.poll(stops).toBeGreaterThan(0);
  });
});
