import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { encodeSlcan, SlcanParser } from '#electron/links/slcan/codec';
import { SimulatedEmpirbus } from '#electron/simulator/power/empirbus';
import { SimulatedPdu } from '#electron/simulator/power/pdu';
import { POWER_CONFIG } from '#electron/simulator/power/scenarios';
import { Simulation } from '#electron/simulator/simulation';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { frameText } from '#test/power';
import { configFile, scratchFolder, serve } from '#test/product';
import { Cable } from '#test/pty';
import { openBrowser, openPage, readout, SIZES } from '#test/screens';

describeWith(['chromium', 'socat'], 'the power page, with both devices on slcan adapters', () => {
  const cables = { pdu: new Cable(), empirbus: new Cable() };
  const sent = [];
  const screenshots = process.env.CROSSCHECK_SCREENSHOTS ?? scratchFolder();
  let atPdu = {};
  let atUnit = {};
  let unitIsDeaf = false;
  let config, stopDevices, server, browser, page;

  const button = (name) => page.getByRole('button', { name });
  const shown = async (signal) => (await readout(page, signal))?.text;
  const words = (name) => page.getByRole('region', { name }).textContent();
  const commands = () => sent.filter((text) => text.startsWith('1CFF00'));

  async function expectSoundLayout(name, sizes = SIZES) {
    for (const [width, height] of sizes) {
      await page.setViewportSize({ width, height });
      await expect.poll(() => layoutFaults(page), { message: `${name} at ${width}x${height}` }).toEqual([]);
      await page.screenshot({ path: join(screenshots, `power-${name}-${width}x${height}.png`) });
    }
    await page.setViewportSize({ width: 800, height: 480 });
  }
  const expectDialogToFit = (name) => expectSoundLayout(name, [[800, 480]]);

  async function write(outcome) {
    await button('Write').tap();
    await expect.poll(() => page.getByRole('dialog').textContent()).toContain(outcome);
    await button('Done').tap();
    await button('Close').tap();
  }

  beforeAll(async () => {
    const devices = () => [new SimulatedPdu({ trouble: () => atPdu }), new SimulatedEmpirbus(() => atUnit)];
    const simulation = new Simulation({ devices }, true, (bus, frame) =>
      cables[bus.protocol].write(encodeSlcan(frame)),
    );
    for (const bus of simulation.buses) {
      const parser = new SlcanParser((frame) => {
        sent.push(frameText(frame));
        if (!(unitIsDeaf && frameText(frame).startsWith('1CFF00'))) simulation.deliver(bus, frame);
      });
      (await cables[bus.protocol].plug()).onData((chunk) => parser.push(chunk));
    }
    stopDevices = simulation.play();

    const links = Object.entries(cables).map(([protocol, { path }]) => ({
      protocol,
      kind: 'slcan',
      address: path,
    }));
    config = configFile({
      ...POWER_CONFIG,
      pdu: { ...POWER_CONFIG.pdu, imbalanceSeconds: 1 },
      links,
      allowControl: true,
    });
    server = await serve(['--config', config]);
    browser = await openBrowser();
    page = await openPage(browser, server.url, 'power', [800, 480]);
  });

  afterAll(async () => {
    await browser?.close();
    await server?.stop();
    stopDevices?.();
    for (const cable of Object.values(cables)) await cable.dispose();
  });

  it('fits every screen when all is well', async () => {
    await expect.poll(() => shown('circuit7.value')).toBe('60');
    await expect.poll(() => shown('pdu2.avionicsA.voltage')).toBe('13.8');
    await expectSoundLayout('normal');
  });

  it("works the vendor's dimmer and fan, and shows a change made at the unit", async () => {
    await button('Cabin fan').tap();
    await expect.poll(() => shown('circuit6.value')).toBe('ON');
    await page.getByRole('slider', { name: 'Panel lights' }).press('ArrowLeft');
    await expect.poll(() => shown('circuit7.value')).toBe('55');
    expect(commands()).toEqual(['1CFF0080#3099005802000080', '1CFF0080#3099002602000000']);

    atUnit = { fanButton: true };
    await expect.poll(() => shown('circuit6.value')).toBe('OFF');
    atUnit = {};
  });

  it('switches nothing with a double tap that closes a dialog, and once with a held key', async () => {
    const before = commands().length;
    await button('Settings').tap();
    await button('Close').dblclick();
    await button('Landing light').focus();
    for (let repeats = 0; repeats < 3; repeats++) await page.keyboard.down('Enter');
    await page.keyboard.up('Enter');
    await expect.poll(() => button('Landing light').textContent()).toBe('Landing lightON');
    expect(commands().slice(before)).toEqual(['1CFF0080#3099020000000007']);
  });

  it('shows the reported state, and says when no feedback comes', async () => {
    unitIsDeaf = true;
    await button('Pitot heat').tap();
    await expect.poll(() => button('Pitot heat').textContent()).toBe('Pitot heatOFFno feedback');
    unitIsDeaf = false;
  });

  it('shows old and new, and only then writes a setting, once', async () => {
    const writes = () => sent.filter((text) => /^1E110002#./.test(text));
    await button('Settings').tap();
    await expect.poll(() => shown('pdu2.setting.address')).toBe('2');
    await expect.poll(() => shown('pdu2.firmware')).toBe('1.2, built 2021-03-15');
    await expectDialogToFit('settings');

    await button('Servo voltage').tap();
    await page.keyboard.type('8.4');
    await button('Enter').tap();
    expect(await page.getByRole('dialog').textContent()).toContain('Old12.0 VNew8.4 V');
    await expectDialogToFit('confirmation');
    expect(writes()).toEqual([]);

    await write('reads back as 8.4 V');
    expect(writes()).toEqual(['1E110002#0054']);
    await expect.poll(() => shown('pdu2.servoA.voltage')).toBe('8.4');
  });

  it('switches the payload', async () => {
    for (const [state, text] of [
      ['off', /0\.0V.*Off/],
      ['on', /24\.0V/],
    ]) {
      await button(`Payload ${state}`).tap();
      await button(`Switch ${state}`).tap();
      await expect.poll(() => words('Payload')).toMatch(text);
    }
  });

  it('shows an unnamed instance raw, and saves a name given to one of its fields', async () => {
    await expect.poll(() => shown('empirbus4.byte1')).toBe('138');
    await button('Instance 4').tap();
    await expectDialogToFit('instance');
    await button('byte1').tap();
    await button('Commanded on').tap();
    await page.keyboard.type('9');
    await button('Enter').tap();
    await button('pulse').tap();
    await expectDialogToFit('circuit');
    await button('Name and save').tap();
    await page.keyboard.type('<b>Bilge</b>');
    await button('Enter').tap();
    await expect.poll(() => shown('circuit9.value')).toBe('138');
    await button('Close').tap();
    expect(await page.locator('.circuit-name').last().textContent()).toBe('<b>Bilge</b>');
    const { instances, circuits } = JSON.parse(readFileSync(config, 'utf8')).empirbus;
    expect(instances.at(-1)).toEqual({ instance: 9, model: 1, outputs: 'steady' });
    expect(circuits.at(-1)).toEqual({
      name: '<b>Bilge</b>',
      kind: 'value',
      command: { instance: 9, field: 'byte1' },
      feedback: { instance: 4, field: 'byte1' },
    });
  });

  it('marks both sides of a lasting imbalance', async () => {
    await button('Settings').tap();
    await button('Power-up options').tap();
    await button('load balancing: on').tap();
    await button('Enter').tap();
    await write('reads back as payload shedding');
    atPdu = { extraServoLoad: 10 };
    await expect.poll(() => words('Servo A')).toContain('Imbalance');
    expect(await words('Servo B')).toContain('Imbalance');
    expect(await words('Payload')).not.toContain('Imbalance');
  });

  it('puts each failure where it belongs, on every screen', async () => {
    atPdu = { lostBattery: 'batteryB', extraServoLoad: 40, extraPayloadLoad: 20 };
    atUnit = { trippedChannel: 2, openChannel: 1 };
    await expect.poll(() => words('Payload')).toContain('Shed');
    await expect.poll(() => words('Battery B')).toContain('Lost');
    await expect.poll(() => words('Servo A')).toContain('Amp limit');
    await expect.poll(() => button(/^Strobes OFF/i).textContent()).toContain('fuse tripped');
    await expectSoundLayout('failed');
  });

  it("keeps the batteries' capacities when the PDU is given another address", async () => {
    await button('Settings').tap();
    await button('CAN address').tap();
    await page.keyboard.type('5');
    await button('Enter').tap();
    await button('Write').tap();
    await expect.poll(() => page.getByRole('dialog').textContent()).toContain('reads back as 5');
    await expect.poll(() => shown('power5.batteryA.remainingPercent')).toMatch(/\d/);
    await button('Done').tap();
    expect(JSON.parse(readFileSync(config, 'utf8')).pdu.units).toEqual([
      { address: 5, capacityA: 16_000, capacityB: 16_000 },
    ]);
    expect(await button('Show PDU').count()).toBe(0);
  });

  it('crosses everything out when both links are lost', async () => {
    for (const cable of Object.values(cables)) await cable.unplug();
    await expect
      .poll(async () => (await page.locator('.power [data-signal]').allTextContents()).join(''))
      .toBe('');
    await expectSoundLayout('lost', [[800, 480]]);
    expect(page.problems).toEqual([]);
  });
});
