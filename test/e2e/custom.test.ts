import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { configFile, serve } from '#test/product';
import { Cable } from '#test/pty';
import { openBrowser, openPage, readout } from '#test/screens';

describeWith(['chromium', 'socat'], 'a custom page', () => {
  test(
    'is laid out by touch and keys, is saved, and leaves a gap for lost data',
    { timeout: 120_000 },
    async () => {
      const cable = await new Cable().plug();
      let line = '42\n';
      const printing = setInterval(() => cable.write(line), 50);
      const config = configFile({
        links: [{ protocol: 'lines', kind: 'serial', address: cable.path }],
        lines: { columns: [{ name: 'load', field: 1, timeoutS: 1 }] },
        channels: [{ name: 'thrust', signal: 'lines.load', unit: 'N', limits: { warningAbove: 150 } }],
      });
      const [server, browser] = await Promise.all([serve(['--config', config]), openBrowser()]);
      onTestFinished(
        () => (clearInterval(printing), Promise.all([browser.close(), server.stop(), cable.dispose()])),
      );
      const page = await openPage(browser, server.url, 'custom', [800, 480]);
      const button = (name) => page.getByRole('button', { name, exact: true }).last();
      const soon = (read) => expect.poll(read, { timeout: 20_000 });
      const strokes = async () =>
        (await page.locator('.custom-trace').getAttribute('d'))?.match(/M/g)?.length;

      for (const name of ['New page', 'Add at row 1, column 1', /channel\.thrust$/, 'strip', 'Wider'])
        await button(name).tap();
      await page.keyboard.press('ArrowRight');
      await page.keyboard.press('ArrowRight');
      await page.keyboard.press('Enter');
      await soon(() => JSON.parse(readFileSync(config, 'utf8')).custom.pages[0].tiles).toEqual([
        { kind: 'strip', signal: 'channel.thrust', column: 1, row: 1, width: 2, height: 2 },
      ]);
      expect(await layoutFaults(page)).toEqual([]);
      await page.keyboard.press('Escape');
      await button('Done').tap();

      await soon(() => readout(page, 'channel.thrust')).toEqual({ status: 'ok', text: '42.0' });
      await soon(strokes).toBeGreaterThan(0);
      const before = await strokes();
      line = '';
      await soon(() => readout(page, 'channel.thrust')).toEqual({ status: 'stale', text: '' });
      line = '200\n';
      await soon(strokes).toBeGreaterThan(before);
      await page.locator('[data-signal="channel.thrust"][data-level=warning]').waitFor();
      expect(page.problems).toEqual([]);
    },
  );
});
