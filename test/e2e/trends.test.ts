import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { scratchFolder, serve } from '#test/product';
import { recordingOf, savedAs, turbineStretches } from '#test/recording';
import { openBrowser, openDesktop, openPage } from '#test/screens';

/** A minute at 50,000 rpm, with one frame of 99,990 at 10 s, a mark at 20 s, and silence from 30 s to 40 s. */
function benchRun() {
  const rpmAt = (t) => (t > 30_000 && t < 40_000 ? null : t === 10_000 ? 99_990 : 50_000);
  const [{ inputs }] = turbineStretches(60_000, rpmAt);
  return recordingOf([{ inputs, events: [{ t: 20_000, kind: 'mark', text: '<b>Nozzle</b>' }] }]);
}

const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const textOf = (page, selector) =>
  expect.poll(async () => (await page.locator(selector).allTextContents()).join('|'), { timeout: 60_000 });
const RPM = '[data-trend="jetcat1.rpm"]';

describeWith(['chromium'], 'the trends page', () => {
  it('plots the live run and a recording, zooms, exports and replays', async () => {
    const dataDir = scratchFolder();
    mkdirSync(join(dataDir, 'recordings'));
    savedAs('bench.mcap', await benchRun(), join(dataDir, 'recordings'));
    const [server, browser] = await Promise.all([serve(['--demo', 'flight'], { dataDir }), openBrowser()]);
    onTestFinished(() => Promise.all([browser.close(), server.stop()]));
    const page = await openPage(browser, server.url, 'trends', [800, 480]);

    await textOf(page, '.trend-legend [data-signal="engine1.rpm"]').toMatch(/^\d{4}$/);
    await textOf(page, '.recorder-state').toBe('Rec');
    await page.keyboard.press('m');
    await textOf(page, '.trend-moment').toContain('Mark 1');

    await button(page, 'Recordings').click();
    await textOf(page, '.recording-row').toMatch(/2025-06-01 12:00Z1:00.*99990/);
    await button(page, /bench\.mcap/).click();
    await button(page, 'MCAP').click();
    await button(page, 'To This computer').click();
    await expect.poll(() => existsSync(join(dataDir, 'exports', 'bench.mcap'))).toBe(true);
    await button(page, 'Plot').click();

    await textOf(page, RPM).toBe('99990');
    await textOf(page, '.trend-moment').toContain('<b>Nozzle</b>');
    await textOf(page, '.trend-states li').toBe('Run|Run');
    const rpmLine = page.locator('.trend-line').first();
    expect((await rpmLine.getAttribute('d')).match(/M/g)).toHaveLength(2);
    expect(await layoutFaults(page)).toEqual([]);

    const { x, y, width, height } = await page.getByRole('slider', { name: 'Cursor' }).boundingBox();
    const at = (seconds) => [x + (width * seconds) / 60, y + height / 2];
    await page.touchscreen.tap(...at(35));
    await textOf(page, RPM).toBe('no data');
    await page.mouse.move(...at(15));
    await page.mouse.down();
    await page.mouse.move(...at(25), { steps: 3 });
    await page.mouse.up();
    await expect
      .poll(async () => Math.round((await page.locator('.trend-charts').getAttribute('data-from')) / 1000))
      .toBe(15);
    await textOf(page, RPM).toBe('50000');

    await page.touchscreen.tap(...at(30));
    await button(page, 'Replay here').click();
    await textOf(page, '.status-bar .mode').toBe('REPLAY');
    await textOf(page, '.timeline-live').toContain('the aircraft is in flight');
    await button(page, 'Close replay').click();
    await textOf(page, '.status-bar .mode').toBe('SIMULATION');
    expect(page.problems).toEqual([]);
  });
});

describeWith(['electron', 'xvfb'], 'the desktop window', () => {
  it('replays a file that is dropped on it, and seeks to a mark', async () => {
    const { page, stop } = await openDesktop(['--demo', 'power']);
    onTestFinished(() => stop());
    await textOf(page, '.status-bar .mode').toBe('SIMULATION');
    const files = [savedAs('dropped.mcap', await benchRun())];
    const input = await page.context().newCDPSession(page);
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await input.send('Input.dispatchDragEvent', {
        type,
        x: 300,
        y: 300,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }

    await textOf(page, '.status-bar .mode').toBe('REPLAY');
    await button(page, 'Step forward').click();
    await button(page, 'Speed and events').click();
    await button(page, /Nozzle/).click();
    await textOf(page, '.timeline-time').toBe('0:20.0 / 1:00 paused');
    await page.keyboard.press('.');
    await textOf(page, '.timeline-time').toBe('0:21.0 / 1:00 paused');
    await textOf(page, '[data-signal="jetcat1.rpm"]').toMatch(/50,?000/);
  });
});
