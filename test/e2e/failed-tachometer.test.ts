import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '#test/needs';
import { openDesktop, readout } from '#test/screens';
import { warningCase } from '#test/warning-cases';

describeWith(['electron', 'xvfb'], 'a tachometer that fails in flight, in the desktop window', () => {
  test('is named, and the oil warning and the fuel count carry on', { timeout: 180_000 }, async () => {
    const { page, stop } = await openDesktop([
      ...['--replay', warningCase('tachometer-zero.log.gz')],
      ...['--config', warningCase('carburetted.json')],
    ]);
    onTestFinished(() => stop());
    await page.waitForSelector('.status-bar');
    await page.evaluate(() => location.replace('#/engine'));
    const screen = () => page.locator('body').innerText();
    const used = async () => Number(/[\d.]+/.exec((await readout(page, 'fuel.used')).text));
    const patiently = { timeout: 60_000 };

    await expect.poll(screen, patiently).toContain('RPM SENSOR');
    expect(await screen()).not.toMatch(/OIL PRESS LOW|ENGINE STOPPED/);
    expect(await readout(page, 'engine1.rpm')).toMatchObject({ status: 'fault' });

    await expect.poll(screen, patiently).toContain('OIL PRESS LOW');
    await expect.poll(used, patiently).toBe(0.3);
  });
});
