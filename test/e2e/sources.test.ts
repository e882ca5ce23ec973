import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '#test/needs';
import { serve } from '#test/product';
import { openBrowser, openPage } from '#test/screens';

describeWith(['chromium'], 'the sources in set-up', () => {
  test('show the one in use, and take a new order by touch', async () => {
    const [server, browser] = await Promise.all([serve(['--demo', 'flight']), openBrowser()]);
    onTestFinished(() => Promise.all([browser.close(), server.stop()]));
    const page = await openPage(browser, server.url, 'setup', [800, 480]);
    const button = (name) => page.getByRole('button', { name });

    await button(/^Sources/).tap();
    await expect.poll(() => button(/^Attitude/).textContent()).toContain('Kanardia unit');
    const speed = button(/^Engine speed/);
    await expect.poll(() => speed.textContent()).toContain('Rotax Lane A');
    await speed.tap();
    await button('Move Rotax Lane B up').tap();
    await expect.poll(() => page.getByRole('dialog').textContent()).toContain('1. Rotax Lane B In use');
    await button('Use the usual order').tap();
    await expect.poll(() => page.getByRole('dialog').textContent()).toContain('1. Rotax Lane A In use');
  });
});
