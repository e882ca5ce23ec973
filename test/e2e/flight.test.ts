import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Cockpit, flightReadouts, LEVEL } from '#test/cockpit';
import { circuitLog, stallLog } from '#test/flight-logs';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { scratchFolder, serve } from '#test/product';
import { openBrowser, openPage, SIZES } from '#test/screens';

describeWith(['chromium', 'socat'], 'the flight page', () => {
  let browser, page;
  beforeAll(async () => void (browser = await openBrowser()));
  afterAll(() => browser?.close());

  const expectShown = (values) => expect.poll(() => flightReadouts(page)).toMatchObject(values);
  const flags = () =>
    page.$$eval('[data-flag]', (all) => all.map(({ dataset }) => dataset.flag.slice('flight.'.length)));
  const press = (name) => page.getByRole('button', { name: new RegExp(`^${name}$`, 'i') }).tap();

  describe('through an slcan adapter', () => {
    const cockpit = new Cockpit();
    beforeAll(async () => {
      await cockpit.start();
      page = await openPage(browser, 'about:blank');
      // React reports each commit to its developer tools, in a production build too.
      await page.addInitScript(() => {
        const PERFORMED_WORK = 1;
        const rendersIn = (fiber, inside) => {
          let count = inside && fiber.flags & PERFORMED_WORK ? 1 : 0;
          if (fiber.child === fiber.alternate?.child) return count;
          inside ||= fiber.stateNode?.classList?.contains('pfd');
          for (let child = fiber.child; child; child = child.sibling) count += rendersIn(child, inside);
          return count;
        };
        window.renders = 0;
        window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
          supportsFiber: true,
          inject: () => 1,
          onCommitFiberRoot: (_, root) => (window.renders += rendersIn(root.current, false)),
        };
      });
      await page.goto(`${cockpit.server.url}#/flight`);
    });
    afterEach(() => cockpit.fly());
    afterAll(() => Promise.all([page.close(), cockpit.stop()]));

    test('a lost attitude takes away the horizon and nothing else', async () => {
      await expectShown({ pitch: '0' });
      cockpit.fly({ pitch: undefined, roll: undefined });
      await expectShown({ pitch: '', roll: '', ias: '100', altitude: '3000', heading: '360' });
      await expect.poll(flags).toEqual(['pitch']);
      expect(await page.locator('.pfd-sky, .pfd-ground, .pfd-ladder').count()).toBe(0);
    });

    test('lost air data and a lost fix each cross out their own fields', async () => {
      cockpit.fly({
        ias: undefined,
        baroAltitude: undefined,
        standardAltitude: undefined,
        verticalSpeed: undefined,
      });
      await expect.poll(flags).toEqual(['ias', 'altitude', 'verticalSpeed']);
      await expectShown({ ias: '', altitude: '', densityAltitude: '', pitch: '0', groundSpeed: '100' });
      cockpit.fly({ fix: 0 });
      await expectShown({
        gpsFix: 'NO FIX',
        groundSpeed: '',
        track: '',
        windSpeed: '',
        headwind: '',
        ias: '100',
      });
      await expect.poll(() => page.getAttribute('[data-part=flight-path]', 'display')).toBe('none');
    });

    test('with heading lost, the rose shows track and says so', async () => {
      cockpit.fly({ heading: undefined, track: 123 });
      await expect.poll(() => page.innerText('.pfd-ahead')).toMatch(/TRK\W+123/);
      await expect.poll(flags).toEqual([]);
    });

    test('a frozen feed leaves no number and no horizon, here or in the strip on another page', async () => {
      const frozen = async () => {
        await expectShown({ ias: '100', altitude: '3000' });
        cockpit.server.child.kill('SIGSTOP');
        try {
          await expect.poll(async () => Object.values(await flightReadouts(page)).join('')).toBe('');
          await expect.poll(flags).toContain('pitch');
          await expect.poll(() => page.locator('.pfd-sky').count()).toBe(0);
        } finally {
          cockpit.server.child.kill('SIGCONT');
        }
      };
      await frozen();
      await page.evaluate(() => location.replace('#/buses'));
      await page.waitForSelector('.flight-strip .pfd-sky');
      await frozen();
      await press('flight');
    });

    /**
     * Watches the instruments for 30 frames, and until the horizon has moved this often, however long that takes.
     * A busy machine can make the feed lapse, so callers try until they get a clean watch.
     */
    const watch = (moves) =>
      page.evaluate(async (wanted) => {
        const before = window.renders;
        const changes = [];
        const observer = new MutationObserver((records) => changes.push(...records));
        observer.observe(document.querySelector('.pfd'), {
          subtree: true,
          attributes: true,
          childList: true,
          characterData: true,
        });
        const moved = () => changes.filter(({ target }) => target.dataset?.part === 'horizon').length;
        for (let frame = 0; frame < 30 || moved() < wanted; frame++) await new Promise(requestAnimationFrame);
        observer.disconnect();
        return {
          renders: window.renders - before,
          changes: changes.length,
          live: Boolean(document.querySelector('.pfd-sky')),
        };
      }, moves);

    test('React does not render for a sample', async () => {
      await expect.poll(() => page.evaluate(() => window.renders)).toBeGreaterThan(0);
      let n = 0;
      cockpit.values = () => ({
        ...LEVEL,
        roll: 20 * Math.sin(++n / 9),
        ias: 50 + Math.sin(n / 7),
        baroAltitude: n,
        heading: n % 360,
      });
      await expect.poll(() => watch(10), { timeout: 60_000 }).toMatchObject({ renders: 0, live: true });
    });

    test('nothing is drawn while the values are steady', async () => {
      await expectShown({ roll: '0', altitude: '3000' });
      await expect.poll(() => watch(0), { timeout: 60_000 }).toMatchObject({ changes: 0, live: true });
    });

    describeWith(['corpus'], 'real flights', () => {
      /** Half of each readout's step. Density altitude also gets the error that the unit test allows it. */
      const TOLERANCE = { altitude: 10, densityAltitude: 75, verticalSpeed: 25, load: 0.05 };

      test.each([
        ['a stall', stallLog, 150],
        ['a circuit', circuitLog, 100],
      ])('%s plays, and sampled readouts match the log', async (_name, read, every) => {
        for (const [index, { sent, shown }] of read().entries()) {
          cockpit.values = sent;
          cockpit.send(sent);
          await sleep(2);
          if (index % every !== 0) continue;
          const mismatches = async () => {
            const readouts = await flightReadouts(page);
            const matches = ([name, logged]) =>
              Math.abs(parseFloat(readouts[name]) - logged) <= (TOLERANCE[name] ?? 0.5) + 0.001;
            return Object.entries(shown).filter((entry) => !matches(entry));
          };
          await expect.poll(mismatches).toEqual([]);
        }
      });
    });
  });

  test('bugs and baro are set by touch and by keys, in the units chosen, and survive a restart', async () => {
    const dataDir = scratchFolder();
    const start = async () => {
      const cockpit = new Cockpit();
      onTestFinished(() => cockpit.stop());
      await cockpit.start({ units: { speed: 'kmh', altitude: 'm', baro: 'inHg' } }, { dataDir });
      page = await openPage(browser, cockpit.server.url, 'flight', SIZES[0]);
      return cockpit;
    };
    const first = await start();
    await expectShown({ ias: '185', altitude: '910', baro: '29.92', headingBug: '' });
    expect(await page.innerText('[data-setting=baro]')).toContain('BARO BUS');

    await press('Altitude bug');
    expect(await layoutFaults(page)).toEqual([]);
    for (const key of ['1', '5', '0', '0', 'Enter']) await press(key);
    for (const key of ['=', 'h', 'ArrowLeft', 'Shift+ArrowLeft', 'Enter', 'Enter', 'b', ...'30.42', 'Enter'])
      await page.keyboard.press(key);
    // Half an inch is 140 m.
    const set = { altitudeBug: '1550', headingBug: '350', baro: '30.42', altitude: '1050' };
    await expectShown(set);
    await expect.poll(() => page.innerText('[data-setting=baro]')).toContain('BARO LOCAL');

    await page.close();
    await first.stop();
    await start();
    await expectShown(set);
    await press('Baro setting');
    await press('Bus');
    await expectShown({ baro: '29.92', altitude: '910' });
    await page.close();
  });

  test('nothing is clipped or overlaps at any size, with alerts up', async () => {
    const server = await serve(['--demo', 'ahrs-lost']);
    onTestFinished(() => server.stop());
    page = await openPage(browser, server.url, 'flight');
    await page.waitForSelector('.pfd-alerts [data-alert="flight.headingLost"]', { timeout: 90_000 });
    for (const [width, height] of SIZES) {
      await page.setViewportSize({ width, height });
      await expect.poll(() => layoutFaults(page)).toEqual([]);
    }
    expect(page.problems).toEqual([]);
    await page.close();
  });
});
