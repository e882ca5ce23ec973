import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { corpus, describeWith } from '#test/needs';
import { configFile, scratchFolder, serve } from '#test/product';
import { openBrowser, openPage, readout } from '#test/screens';

const PATIENCE = { timeout: 30_000 };

describeWith(['chromium', 'corpus'], 'a DBC file on the screen', () => {
  test(
    "drives the engine page from the truck's J1939, and is imported by touch",
    { timeout: 120_000 },
    async () => {
      const dataDir = scratchFolder();
      mkdirSync(join(dataDir, 'exchange'));
      copyFileSync(corpus('dbc/canmod-gps.dbc'), join(dataDir, 'exchange/gps.dbc'));
      const config = configFile({
        roles: { assigned: [{ role: 'engine1.rpm', signal: 'dbc.EEC1.EngineSpeed' }] },
      });
      const source = [
        '--replay',
        corpus('mf4/truck-j1939-and-gps.MF4'),
        '--dbc',
        corpus('dbc/j1939-demo.dbc'),
      ];
      const [server, browser] = await Promise.all([
        serve([...source, '--config', config], { dataDir }),
        openBrowser(),
      ]);
      onTestFinished(() => Promise.all([browser.close(), server.stop()]));

      const engine = await openPage(browser, server.url, 'engine', [800, 480]);
      await expect
        .poll(async () => (await readout(engine, 'engine1.rpm'))?.text, PATIENCE)
        .toMatch(/6[3-7]0/);
      await engine.close();

      const page = await openPage(browser, server.url, 'setup', [800, 480]);
      const button = (name) => page.getByRole('button', { name });
      await button(/^DBC files/).tap();
      await button('Import').tap();
      await button(/^gps\.dbc/).tap();
      await expect
        .poll(() => page.getByRole('group', { name: 'gps.dbc' }).textContent(), PATIENCE)
        .toContain('9 messages');
      await page.locator('input[accept=".dbc"]').setInputFiles('test/fixtures/example.dbc');
      await expect
        .poll(() => page.getByRole('group', { name: 'example.dbc' }).textContent(), PATIENCE)
        .toContain('1 line left out');
      const { files } = JSON.parse(readFileSync(config, 'utf8')).dbc;
      expect(files.map((file) => file.split('/').at(-1)).sort()).toEqual([
        'example.dbc',
        'gps.dbc',
        'j1939-demo.dbc',
      ]);
    },
  );
});
