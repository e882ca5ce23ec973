import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '#test/needs';
import { configFile, serve } from '#test/product';
import { Cable } from '#test/pty';
import { openBrowser, openPage, pageTicks, readout } from '#test/screens';

describeWith(['chromium', 'socat'], 'the sensors in set-up', () => {
  test('name, calibrate and tare a load cell, and make it a stop limit', { timeout: 120_000 }, async () => {
    const cable = await new Cable().plug();
    let counts = 8000;
    const printing = setInterval(() => cable.write(`${counts},21.5 C\r\n`), 50);
    const config = configFile({ links: [{ protocol: 'lines', kind: 'serial', address: cable.path }] });
    const [server, browser] = await Promise.all([serve(['--config', config]), openBrowser()]);
    onTestFinished(
      () => (clearInterval(printing), Promise.all([browser.close(), server.stop(), cable.dispose()])),
    );
    const page = await openPage(browser, server.url, 'setup', [800, 480]);
    const tap = (name) => page.getByRole('button', { name, exact: true }).last().tap();
    const enter = async (name, text) => {
      await tap(name);
      await page.keyboard.type(text);
      await tap('Enter');
    };
    const shows = (signal, text) =>
      expect.poll(async () => (await readout(page, signal))?.text, { timeout: 20_000 }).toBe(text);

    await tap(/^Sensors/);
    await tap(/^Column 1 8000/);
    await enter(/^Name Its/, 'load');
    await tap('Save');
    await tap('Add channel');
    await enter(/^Name Its/, 'thrust');
    await tap(/^Signal/);
    await tap(/^load lines.load/);
    await tap(/^Unit/);
    await tap('N');
    await tap(/^Calibration/);
    await enter('Take point', '0');
    counts = 28_000;
    await shows('lines.load', '28000.00');
    // Time for the old load to leave the mean.
    await pageTicks(page, 10, 100);
    await enter('Take weight', '5');
    await tap('Done');
    await tap('Save');
    await shows('channel.thrust', '49.0');
    await tap('Tare');
    await shows('channel.thrust', '0.0');

    await tap('Add stop limit');
    await tap(/^Channel The/);
    await tap('thrust');
    await enter(/^Above/, '250');
    await tap('Save');
    await page.getByText('thrust above 250').waitFor();
    await cable.unplug();
    await shows('channel.thrust', '');
    expect(page.problems).toEqual([]);
  });
});
