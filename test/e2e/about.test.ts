import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fieldLog, lineBlamed, unzipped } from '#test/field-log';
import { describeWith } from '#test/needs';
import { configFile, crosscheck, scratchFolder, serve } from '#test/product';
import { openBrowser, openPage } from '#test/screens';

const AIRPORTS =
  'id,ident,type,name,latitude_deg,longitude_deg,elevation_ft\n1,ZZAA,small_airport,Hill Field,43.5,6.5,300\n';

describeWith(['chromium'], 'About', () => {
  const dataDir = scratchFolder();
  let browser, server, page;
  beforeAll(async () => {
    const airports = join(scratchFolder(), 'airports.csv');
    writeFileSync(airports, AIRPORTS);
    crosscheck(['data', 'add', airports, '--data-dir', dataDir]);
    [browser, server] = await Promise.all([openBrowser(), serve(['--config', configFile({})], { dataDir })]);
    page = await openPage(browser, server.url, 'setup', [800, 480]);
    await page.getByRole('button', { name: /^About/ }).click();
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test("shows the version, the installed data's credit and each licence, which a knob can read", async () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    await page.getByRole('heading', { name: `Crosscheck ${version}` }).waitFor();
    await page.getByText('OurAirports, public domain').waitFor();
    await page.getByRole('button', { name: /b612-mono/ }).click();
    const licence = page.getByText(/SIL OPEN FONT LICENSE/);
    await licence.waitFor();
    await page.keyboard.press('ArrowDown');
    expect(await licence.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(0);
    await page.getByRole('button', { name: 'Close' }).click();
    expect(page.problems).toEqual([]);
  });

  test("a page's error reaches the log with the source's line, and one press downloads it", async () => {
    await page.evaluate(() => {
      const { focus } = HTMLElement.prototype;
      HTMLElement.prototype.focus = function () {
        if (this.role !== 'dialog') return focus.call(this);
        HTMLElement.prototype.focus = focus;
        throw new Error('a fault in drawing');
      };
      setTimeout(() => Promise.reject(new Error('a broken promise')));
    });
    await page.getByRole('button', { name: /b612-mono/ }).click();
    await expect.poll(() => fieldLog(dataDir)).toContain('#/setup Error: a fault in drawing');
    await expect.poll(() => fieldLog(dataDir)).toContain('#/setup Error: a broken promise');
    expect(lineBlamed(fieldLog(dataDir), 'renderer/controls/Dialog.tsx')).toContain('.focus()');

    const downloading = page.waitForEvent('download');
    await page.getByRole('button', { name: /^Save a support bundle/ }).click();
    const files = unzipped(await (await downloading).path());
    expect(files['field.log']).toContain('a fault in drawing');
    expect(JSON.parse(files['versions.json']).mapData.sets).toMatchObject([{ kind: 'airports' }]);
    await page.getByText(`Saved as ${join(dataDir, 'support')}`).waitFor();
  });
});
