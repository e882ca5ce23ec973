import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Cockpit } from '#test/cockpit';
import { describeWith } from '#test/needs';
import { crosscheck, scratchFolder } from '#test/product';
import { openBrowser, openPage } from '#test/screens';

const OVER_LAND = { gpsLatitude: 43.5, gpsLongitude: 6.5, gpsHeight: 1500 };

/** One degree of flat land, 257 m high. */
function dataWithPlain() {
  const [dataDir, file] = [scratchFolder(), join(scratchFolder(), 'N43E006.hgt')];
  writeFileSync(file, Buffer.alloc(2 * 1201 ** 2, 1));
  expect(crosscheck(['data', 'add', file, '--data-dir', dataDir]).status).toBe(0);
  return dataDir;
}

describeWith(['chromium', 'socat'], 'synthetic vision', () => {
  let browser, cockpit, page;
  beforeAll(async () => {
    const options = { dataDir: dataWithPlain() };
    [browser, cockpit] = await Promise.all([openBrowser(), new Cockpit().start({}, options)]);
    page = await openPage(browser, cockpit.server.url, 'flight', [800, 480]);
  });
  afterAll(() => Promise.all([browser?.close(), cockpit?.stop()]));

  const shown = () =>
    expect.poll(() =>
      page.evaluate(() => ({
        picture: document.querySelector('[data-part=vision]')?.getAttribute('display') === 'inline',
        horizon: document.querySelector('[data-part=horizon]') !== null,
        word: document.querySelector('.vision-key b')?.textContent ?? '',
      })),
    );
  const expectPicture = () => shown().toEqual({ picture: true, horizon: true, word: '' });
  const expectPlainHorizon = (word) => shown().toEqual({ picture: false, horizon: true, word });

  test.each([
    ['No position', { fix: 0 }],
    ['No height', { gpsHeight: undefined }],
    ['No heading', { heading: undefined }],
    ['No terrain', { gpsLatitude: 50 }],
    ['Attitude', { roll: 80 }],
  ])('gives way to the plain horizon, saying "%s"', async (word, change) => {
    cockpit.fly(OVER_LAND);
    await expectPicture();
    cockpit.fly({ ...OVER_LAND, ...change });
    await expectPlainHorizon(word);
  });

  test('is turned off and on by one press', async () => {
    cockpit.fly(OVER_LAND);
    await expectPicture();
    await page.getByRole('button', { name: 'Synthetic vision' }).tap();
    await expectPlainHorizon('Off');
    await page.getByRole('button', { name: 'Synthetic vision' }).tap();
    await expectPicture();
  });

  test('is taken down when its worker stops answering', async () => {
    await page.evaluate(() => void (Worker.prototype.postMessage = () => {}));
    cockpit.fly({ ...OVER_LAND, heading: 90 });
    await expectPlainHorizon('Stopped');
    expect(page.problems).toEqual([]);
  });
});
