import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '#test/needs';
import { serve } from '#test/product';
import { released } from '#test/released';
import { openBrowser, openPage } from '#test/screens';

describeWith(['chromium'], 'the routes of release 0.1.0', () => {
  test('each opens its page', async () => {
    const [browser, server] = await Promise.all([openBrowser(), serve(['--demo', 'everything'])]);
    onTestFinished(() => browser.close().then(() => server.stop()));
    const page = await openPage(browser, server.url);
    for (const route of released('names').routes) {
      await page.goto(`${server.url}#/${route}`);
      await expect.poll(() => page.locator('main').getAttribute('data-page')).toBe(route);
    }
    expect(page.problems).toEqual([]);
  });
});
