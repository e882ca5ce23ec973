import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { statusWord } from '#shared/protocols/rotax/index';
import { CRUISE, laneFrames } from '#test/engine';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { configFile, serve } from '#test/product';
import { Cable, slcanLine } from '#test/pty';
import { openBrowser, openPage, readout } from '#test/screens';

const HOURS_IDS = [1208, 1212, 1216, 1220];

let browser;

async function open(args, name) {
  const server = await serve(args);
  const page = await openPage(browser, server.url, name, [800, 480]);
  onTestFinished(async () => {
    await page.close();
    await server.stop();
  });
  return page;
}

const button = (page, name) => page.getByRole('button', { name, exact: true });

/** All that is drawn with a red X, going by its style. */
const crosses = (page) =>
  page.$$eval('.digits, .buses-value, .dial .cross, [data-flag]', (elements) =>
    elements
      .filter((element) => element.checkVisibility())
      .filter((element) => {
        const { backgroundImage, display } = getComputedStyle(element);
        return element.matches('span') ? backgroundImage !== 'none' : display !== 'none';
      })
      .map((element) => element.dataset.signal ?? element.dataset.flag ?? 'dial'),
  );

async function expectNoCross(page, name) {
  await page.evaluate((hash) => location.replace(hash), `#/${name}`);
  await page.waitForSelector(`[data-page=${name}] [data-status=ok]`);
  await expect.poll(() => crosses(page), { message: name, timeout: 30_000 }).toEqual([]);
}

describeWith(['chromium', 'socat'], 'a healthy installation', () => {
  beforeAll(async () => (browser = await openBrowser()));
  afterAll(() => browser.close());

  test('of a Rotax alone has no red X and asks for its fuel, and gets its crosses when it fails', async () => {
    const cable = await new Cable().plug();
    let t = 0;
    const timer = setInterval(() => {
      t += 100;
      const frames = ['a', 'b'].flatMap((lane) =>
        laneFrames(t, lane, { ...CRUISE, status: statusWord({ sync: 4, inControl: Number(lane === 'a') }) }),
      );
      cable.write(
        frames
          .filter(({ id }) => !HOURS_IDS.includes(id))
          .map(slcanLine)
          .join(''),
      );
    }, 100);
    onTestFinished(async () => {
      clearInterval(timer);
      await cable.dispose();
    });
    const page = await open(['--link', `rotax=slcan:${cable.path}`], 'lanes');
    await expectNoCross(page, 'lanes');
    await expectNoCross(page, 'engine');
    expect(await readout(page, 'fuel.range')).toBeNull();
    const numerals = page.getByRole('img', { name: 'RPM' }).locator('.numeral:visible');
    expect((await numerals.allTextContents()).join(' ')).toBe('0 1 2 3 4 5 6');

    await button(page, 'Set fuel').tap();
    await button(page, 'Set amount').tap();
    await page.keyboard.type('60');
    await button(page, 'Enter').tap();
    await button(page, 'Close').tap();
    await button(page, 'Refuel').waitFor();
    await expect.poll(async () => (await readout(page, 'fuel.endurance')).text).toMatch(/^3:\d\d$/);

    clearInterval(timer);
    await expect
      .poll(() => crosses(page))
      .toEqual(expect.arrayContaining(['dial', 'engine1.oilPressure', 'fuel.endurance']));
  });

  test.each(['flarm', 'stratux'])('of a %s alone has no red X', async (demo) => {
    const page = await open(['--demo', demo], 'flight');
    await expectNoCross(page, 'flight');
    await page.getByText('Baro not set').waitFor();
    await expectNoCross(page, 'buses');
    expect(
      await page.locator('.buses-value[data-status=unavailable][data-awaited=true]').count(),
    ).toBeGreaterThan(0);
  });

  test('with every page keeps flight, map and engine one press away, and names each readout once', async () => {
    const page = await open(['--demo', 'everything', '--allow-control'], 'power');
    await expectNoCross(page, 'power');
    expect(await page.locator('.circuit-raw').count()).toBe(0);
    await expectNoCross(page, 'turbine');
    await page.getByText('Gen amps').waitFor();
    const labels = await page.locator(':is(.turbine-figures, .turbine-dials) .label').allTextContents();
    expect(labels).toEqual([...new Set(labels)]);
    await expect.poll(() => layoutFaults(page)).toEqual([]);
    const bar = await page.locator('.page-bar > button').allTextContents();
    expect(bar.slice(0, 3)).toEqual(['flight', 'map', 'engine']);
  });

  test('asks before Back drops a port that is not saved, and keeps it through a look at another page', async () => {
    const cable = await new Cable().plug();
    onTestFinished(() => cable.dispose());
    const links = [{ protocol: 'rotax', kind: 'slcan', address: cable.path }];
    const page = await open(['--config', configFile({ links })], 'setup');
    const tile = page.getByRole('button', { name: /^Links/ });
    await tile.tap();
    await button(page, 'Back').tap();
    await tile.tap();
    await page.getByRole('button', { name: /^Rotax/ }).tap();
    await button(page, 'Disconnect').tap();

    await button(page, 'Back').tap();
    await button(page, 'Keep editing').tap();
    await button(page, 'buses').tap();
    await button(page, 'setup').tap();
    await page.getByText('Not saved yet').waitFor();
    await page.keyboard.press('Escape');
    await button(page, 'Discard').tap();
    await tile.tap();
    await page.getByText(cable.path).first().waitFor();

    await page.getByRole('button', { name: /^Rotax/ }).tap();
    await button(page, 'Disconnect').tap();
    await button(page, 'Save').tap();
    await page.getByText('Not saved yet').waitFor({ state: 'detached' });
    await button(page, 'Back').tap();
    await expect.poll(() => tile.textContent()).toContain('No ports');
  });
});
