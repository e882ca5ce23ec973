import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { askPorts } from '#shared/ipc/ports';
import { button, finger } from '#test/finger';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { scratchFolder, serve } from '#test/product';
import { rotaxOnPty } from '#test/rotax-pty';
import { openBrowser, openDesktop, openPage, pageTicks, readout } from '#test/screens';

describeWith(['electron', 'xvfb', 'socat'], 'a new user, in the desktop window', () => {
  test('sets up a Rotax on slcan by taps alone, sees rpm, restarts, and sees it again', async () => {
    const rotax = await rotaxOnPty();
    onTestFinished(rotax.dispose);
    const first = await openDesktop([]);
    onTestFinished(() => first.stop());
    const { tap, type } = await finger(first.page);

    await tap('Connect my hardware', 'Rotax 912 iS', 'Rotax Lane A', 'Type a port');
    await type(rotax.path);
    await expect.poll(() => readout(first.page, 'rotax1.a.rpm')).toEqual({ status: 'ok', text: '5000' });
    await tap('Rotax Lane A');
    await tap('Baud rate', '921600 baud', 'Save and start');

    const shown = (page) => async () => [
      await page.getByText('SIMULATION').count(),
      (await readout(page, 'engine1.rpm'))?.text,
    ];
    await expect.poll(shown(first.page)).toEqual([0, '5000']);
    await first.stop();

    const second = await openDesktop([], { dataDir: first.dataDir });
    onTestFinished(() => second.stop());
    await expect.poll(shown(second.page)).toEqual([0, '5000']);
    expect(Number(execFileSync('stty', ['-F', rotax.path, 'speed']))).toBe(921_600);
    expect(await second.page.getByText('Connect my hardware').count()).toBe(0);
  }, 240_000);
});

describeWith(['chromium'], '#/setup', () => {
  let browser;
  beforeAll(async () => (browser = await openBrowser()));
  afterAll(() => browser.close());

  async function open(config) {
    const dataDir = scratchFolder();
    const path = join(dataDir, 'config.json');
    writeFileSync(path, JSON.stringify(config));
    const server = await serve([], {
      dataDir,
      env: { ...process.env, CROSSCHECK_PORTS: join(dataDir, 'adapter') },
    });
    const page = await openPage(browser, server.url, 'setup', [800, 480]);
    onTestFinished(async () => {
      await page.close();
      await server.stop();
    });
    return { page, server, dataDir, saved: () => JSON.parse(readFileSync(path, 'utf8')) };
  }

  test('edits by touch, in the user’s units', async () => {
    const { page, dataDir, saved } = await open({
      engines: [{ preset: '912iS', gauges: ['rpm', 'oilPressure', 'egt'] }],
    });
    const { tap, type } = await finger(page);

    await tap('Units', '°F', 'mph', 'Back', 'Limits', 'Oil temperature max');
    await type('257');
    await expect.poll(() => saved().engines[0].limits).toEqual({ oilTemperatureMax: 125 });

    await tap('Back', 'V-speeds', 'Never exceed');
    await type('150');
    await expect.poll(() => saved().flight?.speeds.neverExceedKt).toBeCloseTo(130.35, 2);
    await page.getByText('150 mph').waitFor();
    await tap('Max cruise');
    await type('160');
    await page.getByText('Not changed. Never exceed: must not be below max cruise').waitFor();

    await tap('Back', 'Gauges', 'Move EGT up');
    await page.getByText('2. EGT').waitFor();
    await tap('Hide Oil pressure');
    await expect.poll(() => saved().engines[0].gauges).toEqual(['rpm', 'egt']);

    await tap('Back', 'Alerts', 'Add alert', 'Text');
    await type('hot');
    await tap('Signal', 'engine', 'Oil temperature', 'above', 'Limit');
    await type('248');
    expect(saved().alerts).toBeUndefined();
    await tap('Save');
    await expect
      .poll(() => saved().alerts?.custom)
      .toEqual([{ text: 'hot', signal: 'engine1.oilTemperature', when: 'above', limit: 120 }]);

    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await tap('Back', 'Links', 'Add a device', 'JetCat ECU', join(dataDir, 'adapter'), 'Save');
    await expect
      .poll(() => saved().links)
      .toEqual([{ protocol: 'jetcat', kind: 'serial', address: join(dataDir, 'adapter') }]);
    expect(page.problems).toEqual([]);
  });

  test('offers no port until the whole list is in, so that none moves from under the finger', async () => {
    const { page, dataDir } = await open({});
    const held = [];
    let isHolding = true;
    await page.routeWebSocket(/./, (socket) => {
      const main = socket.connectToServer();
      socket.onMessage((json) =>
        isHolding && JSON.parse(json).name === askPorts.name
          ? held.push(() => main.send(json))
          : main.send(json),
      );
    });
    await page.reload();
    const { tap } = await finger(page);
    await tap('Links', 'Add a device', 'JetCat ECU');
    await expect.poll(() => held.length).toBeGreaterThan(0);
    await pageTicks(page, 10, 50);
    await page.getByText('Looking for ports').waitFor();
    expect(await page.locator('.picker button').count()).toBe(0);

    isHolding = false;
    for (const pass of held) pass();
    await button(page, join(dataDir, 'adapter')).waitFor();
  });

  test('asks before it discards a draft, and only if something was changed', async () => {
    const { page, saved } = await open({});
    const { tap, type } = await finger(page);
    const tapOutside = () =>
      page
        .locator('.dialog-backdrop')
        .last()
        .tap({ position: { x: 2, y: 2 } });
    const dialogs = () =>
      page.getByRole('dialog').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));

    await tap('Fuel', 'Add tank');
    await tapOutside();
    await expect.poll(dialogs).toEqual([]);

    await tap('Add tank', 'Capacity');
    await type('45');
    await tapOutside();
    await expect.poll(dialogs).toEqual(['New tank', 'Discard your changes?']);
    await tap('Keep editing', 'Save');
    await expect.poll(() => saved().fuel).toEqual({ tanks: [{ capacity: 45 }] });
    await expect.poll(dialogs).toEqual([]);

    await page.getByRole('button', { name: / Edit$/ }).tap();
    await tap('Capacity');
    await type('60');
    await page.keyboard.press('Escape');
    await tap('Discard');
    await expect.poll(dialogs).toEqual([]);
    expect(saved().fuel).toEqual({ tanks: [{ capacity: 45 }] });
  });

  test('lists a new tank by the name that was typed, with its capacity in the chosen unit', async () => {
    const { page } = await open({ units: { volume: 'gal' } });
    const { tap, type } = await finger(page);
    await tap('Fuel', 'Add tank', 'Name');
    await type('Left');
    await tap('Capacity');
    await type('13');
    await tap('Save');
    await expect
      .poll(() => page.getByRole('button', { name: / Edit$/ }).allInnerTexts())
      .toEqual([expect.stringMatching(/^Left\s+Capacity 13 gal\s/)]);
  });

  test('and #/buses claim nothing about links that they cannot see', async () => {
    const { page, server } = await open({});
    const tap = (name) => page.getByRole('button', { name, exact: true }).tap();
    await tap('buses');
    await tap('Missing');
    await page.getByText('With no links, no message is expected.').waitFor();

    await server.stop('SIGKILL');
    await tap('Unknown');
    await page.getByText('Not known: Crosscheck is not answering.').waitFor();
    await tap('setup');
    await page.getByText('No connection: changes cannot be saved').waitFor();
  });

  test('edits with a knob alone, and turns control on by holding it', async () => {
    const { page, saved } = await open({});
    const turnTo = async (name) => {
      const target = await button(page, name).elementHandle();
      for (
        let clicks = 0;
        !(await target.evaluate((element) => element === document.activeElement));
        clicks++
      ) {
        expect(clicks).toBeLessThan(60);
        await page.keyboard.press('ArrowDown');
      }
    };
    const press = async (...names) => {
      for (const name of names) await turnTo(name).then(() => page.keyboard.press('Enter'));
    };

    await press('Fuel', 'Add tank', 'Capacity', '4', '5', 'Enter', 'Save');
    await expect.poll(() => saved().fuel).toEqual({ tanks: [{ capacity: 45 }] });
    await page.getByRole('dialog').waitFor({ state: 'detached' });

    await press('Back', 'Control');
    await turnTo('Hold to turn on');
    await page.keyboard.down('Enter');
    await expect.poll(() => saved().allowControl).toBe(true);
    await page.keyboard.up('Enter');
    await page.getByText('Control is on').waitFor();
  });

  test('fits its menu in 800x480, and opens every section with full-size targets and no sideways scroll', async () => {
    const { page } = await open({});
    const tiles = page.locator('.setup-menu button');
    await tiles.first().waitFor();
    expect(await layoutFaults(page)).toEqual([]);
    for (let place = 0; place < (await tiles.count()); place++) {
      await tiles.nth(place).tap();
      await page.locator('.setup-body :is(button, .setup-row)').first().waitFor();
      expect((await layoutFaults(page)).filter((fault) => fault.startsWith('small target'))).toEqual([]);
      expect(await page.locator('.setup-body').evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(
        0,
      );
      await page.keyboard.press('Escape');
      await tiles.first().waitFor();
    }
    expect(page.problems).toEqual([]);
  });
});
