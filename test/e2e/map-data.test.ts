import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeWith } from '#test/needs';
import { CLI, configFile, crosscheck, scratchFolder, serve } from '#test/product';
import { openBrowser, openPage } from '#test/screens';

const ZONES =
  'AC D\nAN <b>HILL</b> CTR\nAL GND\nAH 2500ft MSL\nV X=43:30:00 N 006:30:00 E\nDC 5\n\nAC R\nAN NO OUTLINE\nAL GND\nAH FL65\n';
const AIRPORTS =
  'id,ident,type,name,latitude_deg,longitude_deg,elevation_ft\n1,ZZAA,small_airport,Hill Field,43.5,6.5,300\n';

describeWith(['chromium'], 'map data', () => {
  const dataDir = scratchFolder();
  let browser, server, page;
  const data = (...args) => crosscheck(['data', ...args, '--data-dir', dataDir]);
  const listed = () => JSON.parse(data('list', '--json').stdout);
  const upload = (name, text) =>
    page
      .locator('.page input[type=file][multiple]')
      .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

  beforeAll(async () => {
    [browser, server] = await Promise.all([openBrowser(), serve(['--config', configFile({})], { dataDir })]);
    page = await openPage(browser, server.url, 'setup', [800, 480]);
    await page.getByRole('button', { name: /Map data/ }).click();
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test('is added on the set-up page, which names a bad record by its line', async () => {
    await upload('zones.txt', ZONES);
    await page.getByRole('button', { name: 'Faults' }).click();
    await expect.poll(() => page.getByRole('dialog').textContent()).toMatch(/Line 8: .*NO OUTLINE/);
    await page.keyboard.press('Escape');
    expect(listed()).toMatchObject([{ kind: 'airspace', records: 1, skipped: 1 }]);
  });

  test('is left as it was by a file that is no map data', async () => {
    const before = listed();
    await upload('zones.txt', 'a shopping list');
    await page.locator('.map-data-outcome[data-trouble=true]').waitFor();
    expect(listed()).toEqual(before);
  });

  test('is downloaded and removed from the command line, and the open page follows', async () => {
    const files = { 'N43E006.hgt.gz': gzipSync(Buffer.alloc(1201 * 1201 * 2, 1)), 'airports.csv': AIRPORTS };
    const mirror = createServer(({ url }, response) => {
      const file = files[url.split('/').at(-1)];
      response.writeHead(file ? 200 : 404).end(file);
    }).listen(0, '127.0.0.1');
    await once(mirror, 'listening');
    const from = `http://127.0.0.1:${mirror.address().port}`;
    const args = ['data', 'download', '--area', '43.2,6.2,43.8,6.8', '--from', from, '--data-dir', dataDir];
    const [status] = await once(spawn(process.execPath, [CLI, ...args], { stdio: 'ignore' }), 'exit');
    mirror.close();
    expect(status).toBe(0);

    const sets = listed();
    expect(sets.map(({ kind }) => kind).sort()).toEqual(['airports', 'airspace', 'terrain']);
    await expect.poll(() => page.locator('.map-data-set').count()).toBe(3);
    expect(data('remove', sets.find(({ kind }) => kind === 'terrain').name).status).toBe(0);
    await expect.poll(() => page.locator('.map-data-set').count()).toBe(2);
    expect(data('remove', 'no such set').status).toBe(1);
    expect(page.problems).toEqual([]);
  });
});
