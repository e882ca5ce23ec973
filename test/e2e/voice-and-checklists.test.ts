import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { EXAMPLE_CHECKLISTS } from '#shared/checklists/example';
import { describeWith } from '#test/needs';
import { serve } from '#test/product';
import { openBrowser, openDesktop, openPage } from '#test/screens';

const SLOW = { timeout: 150_000 };
const poll = (read) => expect.poll(read, { timeout: 40_000 });
const tap = (page, name) => page.getByRole('button', { name, exact: true }).last().click();
const show = (page, name) => page.evaluate((hash) => location.replace(hash), `#/${name}`);

/** An 8 kHz clip has a byte for each sample, after its header. */
const lengthOf = (name) => Math.round((readFileSync(`renderer/voice/clips/${name}.wav`).length - 44) / 80);

/** Notes each sound that starts: a tone, or a clip by its length in hundredths of a second. */
async function listenTo(page) {
  await page.evaluate(() => {
    window.heard = [];
    for (const { prototype } of [AudioBufferSourceNode, OscillatorNode]) {
      const { start } = prototype;
      prototype.start = function (...when) {
        window.heard.push(this.buffer ? this.buffer.duration * 100 : 'tone');
        start.apply(this, when);
      };
    }
  });
  return async (clip) =>
    (await page.evaluate(() => window.heard)).filter((each) =>
      clip ? Math.abs(each - lengthOf(clip)) < 1 : each === 'tone',
    ).length;
}

describeWith(['chromium'], 'a served display', () => {
  test('speaks a warning, offers its list, and keeps the pilot’s ticks', SLOW, async () => {
    const [server, browser] = await Promise.all([serve(['--demo', 'oil-pressure-loss']), openBrowser()]);
    onTestFinished(() => Promise.all([browser.close(), server.stop()]));
    const page = await openPage(browser, server.url, 'setup', [800, 480]);
    await page.route('**/*.wav', (route) => route.fulfill({ body: 'damaged' }));
    const heard = await listenTo(page);
    await tap(page, /^Checklists No lists/);
    await poll(() => heard()).toBeGreaterThan(3);
    await page.unroute('**/*.wav');
    await poll(() => heard('oil-pressure')).toBeGreaterThan(1);

    const buffer = Buffer.from(`\ufeff${EXAMPLE_CHECKLISTS}- <img src=x>`, 'utf16le');
    await page
      .locator('.setup input[type=file]')
      .setInputFiles({ name: 'mine.md', mimeType: 'text/plain', buffer });
    await tap(page, 'Add line');
    await page.keyboard.type('Chocks');
    await tap(page, 'Enter');
    await tap(page, 'Save');
    await tap(page, 'Checklist: Low oil pressure');
    await page.getByRole('checkbox', { name: /^Oil pressure.* LOW/ }).waitFor();
    for (const key of ['Enter', 'Enter']) await page.keyboard.press(key, { delay: 100 });
    await show(page, 'engine');
    await page.locator('[data-page=engine]').waitFor();
    await tap(page, 'checklists');
    await page.getByText('Low oil pressure: 2 to do').waitFor();
    await tap(page, /^Engine failure/);
    await page.getByRole('checkbox', { name: '<img src=x>' }).waitFor();
    expect(page.problems).toEqual([]);
  });
});

describeWith(['electron', 'xvfb'], 'the desktop window', () => {
  test('plays the voice test from its own files', SLOW, async () => {
    const { page, stop } = await openDesktop(['--demo', 'everything']);
    onTestFinished(() => stop());
    await page.locator('.page-bar').waitFor();
    await show(page, 'setup');
    const heard = await listenTo(page);
    await tap(page, /^Sound/);
    await poll(
      async () => (await heard('voice-test')) || tap(page, /^Test/).then(() => page.waitForTimeout(1500)),
    ).toBeGreaterThan(0);
  });
});
