import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { recordingOf, turbineCapture } from '#test/logs';
import { describeWith } from '#test/needs';
import { scratchFolder, serve } from '#test/product';
import { openBrowser, openDesktop, openPage } from '#test/screens';

const NAME = '<b>Rig</b> & co';
const DEMO = ['--demo', 'turbine-fast'];

async function dataFolderWithARun() {
  const dataDir = scratchFolder();
  const capture = turbineCapture([{ seconds: 10, state: 11, rpm: 71_230, rpmSetpoint: 71_000, egt: 540 }]);
  mkdirSync(join(dataDir, 'recordings'));
  writeFileSync(
    join(dataDir, 'recordings', 'bench.mcap'),
    await recordingOf(capture, { config: { name: NAME } }),
  );
  return dataDir;
}

async function reportOnRecording(page, text) {
  page.setDefaultTimeout(100_000);
  await page.evaluate(() => (location.hash = '#/trends'));
  await page.getByRole('button', { name: 'Recordings' }).click();
  await page.getByRole('button', { name: text }).click();
  await page.getByRole('button', { name: 'Report' }).click();
  const report = page.getByRole('dialog', { name: 'Report' });
  await report.locator('h1').waitFor();
  return report;
}

const paperColour = (report) =>
  report.locator('main').evaluate((main) => getComputedStyle(main).backgroundColor);

describeWith(['chromium'], 'the report button in a browser', () => {
  test("shows a recording's report, saves it, and offers the same file to download", async () => {
    const server = await serve(DEMO, { dataDir: await dataFolderWithARun() });
    const browser = await openBrowser();
    onTestFinished(() => Promise.all([browser.close(), server.stop()]));
    const page = await openPage(browser, server.url, 'trends', [800, 480]);

    const report = await reportOnRecording(page, 'bench.mcap');
    expect(await report.locator('h1').textContent()).toBe(NAME);
    expect(await report.locator('dl').textContent()).toContain('71,230 rpm');
    expect(await paperColour(report)).toBe('rgb(255, 255, 255)');

    await page.keyboard.press('ArrowDown');
    expect(await report.locator('.report-paper').evaluate((paper) => paper.scrollTop)).toBeGreaterThan(0);

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      report.getByRole('button', { name: 'Download' }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(
      readFileSync(join(server.dataDir, 'reports', 'bench.html'), 'utf8'),
    );
    expect(page.problems).toEqual([]);
  });
});

describeWith(['electron', 'xvfb'], 'the report button in the window', () => {
  test('reports on the run that is still being recorded', async () => {
    const { page, stop } = await openDesktop(DEMO);
    onTestFinished(() => stop());
    await page.locator('[data-status="ok"]').first().waitFor({ timeout: 100_000 });
    const report = await reportOnRecording(page, 'Recording now');
    expect(await report.locator('main').textContent()).toMatch(/SIMULATION.*Peak speed/s);
    expect(await paperColour(report)).toBe('rgb(255, 255, 255)');
  });
});
