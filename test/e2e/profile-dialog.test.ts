import { expect, onTestFinished, test } from 'vitest';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { serve } from '#test/product';
import { openBrowser, openPage, SIZES } from '#test/screens';

const TABLE = 'Time,rpm,EGT (°C),Notes\n0:00,36000,500,idle\n5:00,104000,700,full\n65:30,36000,500,\n';

describeWith(['chromium'], 'the profile dialog', () => {
  test('states length and peak beside Run, shows the notices, and offers no Run for a refused table', async () => {
    const [browser, server] = await Promise.all([
      openBrowser(),
      serve(['--demo', 'turbine-fast', '--allow-control']),
    ]);
    onTestFinished(() => browser.close().then(() => server.stop()));
    const page = await openPage(browser, server.url, 'turbine');
    await page.getByRole('button', { name: 'Profile' }).click();
    const dialog = page.getByRole('dialog');
    const picker = dialog.locator('input[type=file]');
    const run = dialog.getByRole('button', { name: /^Run profile/ });

    await picker.setInputFiles({ name: 'soak.csv', mimeType: 'text/csv', buffer: Buffer.from(TABLE) });
    expect(await run.locator('+ p > span').first().innerText()).toBe('1 h 5 min 30 s');
    expect(await run.locator('+ p > span').last().innerText()).toBe('peak 104,000 rpm');
    expect(await dialog.getByRole('status').innerText()).toMatch(
      /read as m:ss\. Ignored: column "EGT \(°C\)"/,
    );
    await dialog.locator('.recharts-line').waitFor();
    for (const [width, height] of SIZES) {
      await page.setViewportSize({ width, height });
      await expect.poll(() => layoutFaults(page), { message: `${width}x${height}` }).toEqual([]);
    }

    await picker.setInputFiles('test/fixtures/profiles/profile-duration.csv');
    expect(await dialog.getByRole('alert').innerText()).toContain('column "Duration (s)"');
    expect([await run.count(), page.problems]).toEqual([0, []]);
  });
});
