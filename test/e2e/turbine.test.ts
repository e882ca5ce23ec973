import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { ecuOnCable } from '#test/ecu-on-cable';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { scratchFolder, serve } from '#test/product';
import { openBrowser, openPage, readout, SIZES } from '#test/screens';

describeWith(['chromium', 'socat'], 'the turbine page', () => {
  let browser;
  beforeAll(async () => (browser = await openBrowser()));
  afterAll(() => browser.close());

  const open = (...args) => openWith(['--demo', ...args]);

  async function openWith(args) {
    const server = await serve(args);
    const page = await openPage(browser, server.url, 'turbine');
    onTestFinished(() => page.close().then(() => server.stop()));
    return page;
  }

  const button = (page, name) => page.getByRole('button', { name });
  const stateOf = async (page, engine = 1) => (await readout(page, `jetcat${engine}.state`))?.text;

  async function startByKeys(page, engine) {
    await button(page, /^Arm/).press('Enter');
    await button(page, /^Start/).focus();
    await page.keyboard.down('Space');
    await expect.poll(() => stateOf(page, engine), { timeout: 60_000 }).toBe('Run');
    await page.keyboard.up('Space');
  }

  async function expectWhole(page) {
    for (const [width, height] of SIZES) {
      await page.setViewportSize({ width, height });
      await expect.poll(() => layoutFaults(page), { message: `${width}x${height}` }).toEqual([]);
    }
    expect(page.problems).toEqual([]);
  }

  test('runs one of two engines with the same address, and stops it from another page', async () => {
    const page = await open('turbine-two-ports', '--allow-control');
    await page.getByRole('tab', { name: /port 1/ }).click();
    await startByKeys(page, 1001);
    await button(page, 'Throttle up').click();
    await expect.poll(async () => (await readout(page, 'jetcat1001.rpmSetpoint')).text).toBe('34000');
    await page.getByText('Fail-safe: stop (auto, no flight seen)').waitFor();
    expect((await readout(page, 'jetcat1.rpm')).text).toBe('0');
    await expectWhole(page);

    await button(page, /^buses$/i).click();
    await button(page, 'Stop all turbines').tap();
    await button(page, /^turbine$/i).click();
    await page.getByText('Stopped by the operator').waitFor();
    await expectWhole(page);
  });

  test('takes a stop with a dialog open, and says loudly that it was not obeyed', async () => {
    const page = await open('turbine-ignores-stop', '--allow-control');
    await startByKeys(page);
    await button(page, 'ECU').click();
    await button(page, 'Stop Turbine 1').click();
    await page.getByText('Stop not obeyed: cut the fuel').waitFor();
    await button(page, 'Close').click();
    await expectWhole(page);
  });

  test('steps from Idle, shows a waiting stop on any page, and needs Take over once it is withdrawn', async () => {
    const ecu = await ecuOnCable();
    onTestFinished(() => ecu.dispose());
    const dataDir = scratchFolder();
    const config = join(dataDir, 'hold.json');
    writeFileSync(config, JSON.stringify({ version: 1, turbine: { model: 'P300', failSafe: 'hold' } }));
    const page = await openWith(['--config', config, '--link', ecu.link, '--allow-control']);
    await startByKeys(page);
    await page.getByRole('slider', { name: 'Throttle' }).fill('100000');
    await expect.poll(() => ecu.telemetry.rpmSetpoint, { timeout: 30_000 }).toBe(100_000);

    // With no report, the last setpoint heard is as late as it can be.
    ecu.wire.cut = true;
    await button(page, 'Idle').click();
    await expect.poll(() => button(page, 'Type a demand').textContent()).toBe('35000');

    await button(page, /^buses$/i).click();
    await button(page, 'Stop all turbines').tap();
    await button(page, /^STOP PENDING/).waitFor();
    await button(page, /^turbine$/i).click();
    await page.getByText('Stop not obeyed: cut the fuel').waitFor();
    await expectWhole(page);
    await button(page, /^STOP PENDING/).click();
    await button(page, /^Withdraw$/).click();
    await page.getByText('Control lost:').waitFor();

    const from = ecu.commands.length;
    ecu.wire.cut = false;
    await expect.poll(() => stateOf(page)).toBe('Run');
    await expectWhole(page);
    expect(ecu.commands.slice(from)).toEqual([]);
    await button(page, 'Take over').click();
    await expect.poll(() => button(page, 'Type a demand').textContent()).toBe('100000');
  });

  test('regulates a voltage, holds a test, and follows the ECU to a new address', async () => {
    const page = await open('turbine-fast', '--allow-control');
    const shown = async (signal) => (await readout(page, signal))?.text;
    const listed = () => page.getByRole('dialog').getByRole('list').textContent();
    // A stalled machine rightly ends a regulation or a held test, and an operator would then try again.
    const persist = (attempt) => vi.waitFor(attempt, { timeout: 60_000 });
    async function type(digits) {
      await page.keyboard.type(digits);
      await button(page, 'Enter').click();
    }

    await button(page, 'ECU').click();
    await page.getByLabel('Measured voltage').selectOption('jetcat1.batteryVoltage');
    await persist(async () => {
      await button(page, /^(Set|28 V)$/).click();
      await type('28');
      await expect.poll(listed, { timeout: 5000 }).toContain('Regulator 28.00 V confirmed');
    });
    await page.getByRole('group', { name: 'Regulator' }).getByRole('button', { name: 'Off' }).click();
    await expect.poll(listed).toContain('Regulator off confirmed');

    await button(page, 'Maintenance').click();
    await button(page, 'Test functions').click();
    await button(page, 'Continue').click();
    await button(page, 'Valves closed').focus();
    await persist(async () => {
      await page.keyboard.up('Space');
      await page.keyboard.down('Space');
      await expect.poll(() => shown('jetcat1.pumpVoltage'), { timeout: 5000 }).toBe('0.50');
    });
    await page.keyboard.up('Space');
    await expect.poll(() => shown('jetcat1.pumpVoltage')).toBe('0.00');
    await expect.poll(listed).toContain('Test off: Pump, valves closed confirmed');
    await button(page, /^Close$/).click();

    await button(page, 'Address').click();
    await type('7');
    await button(page, 'Confirm').click();
    await page.getByRole('heading', { name: 'Turbine 7 P300' }).waitFor();
    await expect.poll(() => page.getByRole('tab').count()).toBe(0);
    expect(page.problems).toEqual([]);
  });

  test('shows a turboshaft whole, with nothing to command, when control is not allowed', async () => {
    const page = await open('turbine-two-shaft');
    await expect.poll(async () => (await readout(page, 'jetcat1.rotorRpm'))?.status).toBe('ok');
    expect(await button(page, /^(Arm|Start|Stop)/).count()).toBe(0);
    await expectWhole(page);
  });
});
