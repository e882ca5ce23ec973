import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { logbookPath } from '#electron/runs/recording/folder';
import { layoutFaults } from '#test/layout';
import { flights, g3xLog, seededLogbook, SHORT_FLIGHT } from '#test/logbook';
import { describeWith } from '#test/needs';
import { configFile, scratchFolder, serve } from '#test/product';
import { openBrowser, openPage, readout } from '#test/screens';

const tap = (page, name) => page.getByRole('button', { name, exact: true }).last().click();
const show = (page, name) => page.evaluate((hash) => location.replace(hash), `#/${name}`);
const rows = (page) => page.locator('button.logbook-row');

async function enter(page, text) {
  await page.keyboard.type(text);
  await tap(page, 'Enter');
}

async function expectTidy(page) {
  expect((await layoutFaults(page)).filter((fault) => fault !== 'scrolls: logbook-scroll')).toEqual([]);
}

describeWith(['chromium'], 'the logbook page', () => {
  let browser;
  beforeAll(async () => (browser = await openBrowser()) && undefined);
  afterAll(() => browser.close());

  async function opened(dataDir) {
    const server = await serve(['--config', configFile({})], { dataDir });
    const page = await openPage(browser, server.url, 'logbook', [800, 480]);
    onTestFinished(() => Promise.all([page.close(), server.stop()]));
    return page;
  }

  test('adds a log, keeps a note, exports it, and opens the right run’s replay, trends and report', async () => {
    const dataDir = scratchFolder();
    const second = [
      [100, 0, 0, 0],
      ...SHORT_FLIGHT.map(([seconds, rpm, ...rest]) => [seconds, rpm && rpm + 200, ...rest]),
    ];
    mkdirSync(join(dataDir, 'exchange'));
    writeFileSync(join(dataDir, 'exchange', 'log.csv'), g3xLog({ spells: [...SHORT_FLIGHT, ...second] }));
    const page = await opened(dataDir);
    await page.getByText(/^There are no entries yet/).waitFor();
    await tap(page, 'Add logs');
    await page.getByText(/^2\sentries, run\s0:04, block\s0:03, air\s0:02, 2\slandings/).waitFor();
    await expectTidy(page);

    await rows(page).first().click();
    await expectTidy(page);
    await tap(page, 'Columns');
    await page.getByText('Columns not understood: Canopy (discrete)').waitFor();
    await tap(page, 'Close');
    await tap(page, 'Note');
    await enter(page, '=<b>Bumpy');
    await rows(page).filter({ hasText: '=<b>Bumpy' }).waitFor();
    await tap(page, 'Report');
    await page.getByRole('dialog', { name: /report/i }).waitFor();
    await tap(page, 'Close');
    await tap(page, 'Trends');
    // The second run begins 240 s into the file.
    await expect
      .poll(async () => Math.floor((await page.locator('.trend-charts').getAttribute('data-from')) / 10_000))
      .toBe(24);

    await show(page, 'logbook');
    await tap(page, 'Export');
    await tap(page, 'This computer');
    await page.getByText(/logbook\.csv/).waitFor();
    expect(readFileSync(join(dataDir, 'exports', 'logbook.csv'), 'utf8')).toMatch(/,'=<b>Bumpy\r\n$/);

    await rows(page).first().click();
    await tap(page, 'Replay');
    await page.locator('[data-page=flight]').waitFor();
    await expect
      .poll(async () => (await readout(page, 'engine1.rpm'))?.text, { timeout: 60_000 })
      .toMatch(/1200|2600/);
    expect(page.problems).toEqual([]);
  });

  test('turns its pages, shows a finding with its plot, and keeps a reminder', async () => {
    const records = flights(21, (index) => ({ offsets: { egt3: index >= 18 ? 45 : 0 } }));
    const page = await opened(seededLogbook(records).folder);
    await tap(page, 'Older');
    await expect.poll(() => rows(page).count()).toBe(1);
    await rows(page).click();
    await tap(page, 'Remove');
    await tap(page, 'Remove');
    await expect.poll(() => rows(page).count()).toBe(20);

    await tap(page, 'Health');
    await page
      .getByText(/^EGT 3 has run 4\d °C hotter than usual against the others for the last 3 flights/)
      .waitFor();
    expect(await page.locator('.logbook-health svg').first().getAttribute('aria-label')).toBe(
      'EGT 3 against the others',
    );

    await tap(page, 'Maintenance');
    await tap(page, 'New reminder');
    await expectTidy(page);
    await tap(page, /^Due on/);
    await enter(page, '1/2/2030');
    await tap(page, 'Save');
    await page.getByText(/needs a date such as/).waitFor();
    await tap(page, 'Close');
    await tap(page, 'New reminder');
    await tap(page, /^Every, hours/);
    await enter(page, '50');
    await tap(page, 'Save');
    await page.getByText('due in 50.0 h').waitFor();
    await tap(page, 'Done');
    await enter(page, 'New filter');
    await page.getByText(/^Done on .* at 121\.0 h\. New filter$/).waitFor();
    expect(page.problems).toEqual([]);
  });

  test('says why it cannot be read, and does not pass for empty', async () => {
    const dataDir = scratchFolder();
    mkdirSync(logbookPath(dataDir), { recursive: true });
    const page = await opened(dataDir);
    for (const tab of ['Entries', 'Health', 'Maintenance']) {
      await tap(page, tab);
      await page.getByText(/cannot be shown.*logbook\.jsonl cannot be read/).waitFor();
    }
  });
});
