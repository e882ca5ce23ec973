import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '#test/needs';
import { serve } from '#test/product';
import { openBrowser, openPage } from '#test/screens';
import { ROUTE_FILES } from '../fuzz/routes';

describeWith(['chromium'], 'navigation', () => {
  test('goes direct in two presses, and makes a route by search, by touch and from a file', async () => {
    const [server, browser] = await Promise.all([serve(['--demo', 'flight']), openBrowser()]);
    onTestFinished(() => Promise.all([browser.close(), server.stop()]));
    const page = await openPage(browser, server.url, 'map', [800, 480]);
    const press = (name) => page.getByRole('button', { name, exact: true }).first().tap();
    const shows = (selector) =>
      expect.poll(() => page.locator(selector).allTextContents(), { timeout: 30_000 });

    await press('Nearest');
    await shows('.nav-place b').toContain('XLAK');
    await press(/^XLAK/);
    await shows('.map-top strong').toEqual(['DCT XLAK']);

    await press('Route');
    await press('Add');
    await press('Search');
    await page.keyboard.type('northg\n');
    await press(/^XNOR/);
    await shows('.nav-place b').toEqual(['XNOR']);
    await press(/^Cancel direct to XLAK/);
    await shows('.nav-place b').toEqual(['TO XNOR']);
    await press('Close');
    await page.locator('.map-main').tap({ position: { x: 250, y: 150 } });
    await press('Add to route');
    await press('Route');
    await shows('.nav-place b').toHaveLength(2);

    await press('Import');
    const file = { name: 'trip.gpx', mimeType: 'text/xml', buffer: Buffer.from(ROUTE_FILES.gpx) };
    await page.getByRole('dialog').locator('input').setInputFiles(file);
    await press('A & B: 2 points');
    await shows('.nav-place b').toEqual(['TO Été', 'WPT2']);
    await press('Close');

    await page.evaluate(() => location.replace('#/flight'));
    await page.locator('[data-part=course][display=inline]').waitFor();
    expect(page.problems).toEqual([]);
  });
});
