import { expect, onTestFinished, test } from 'vitest';
import { STATE } from '#shared/protocols/jetcat/index';
import { ecuOnCable } from '#test/ecu-on-cable';
import { finger } from '#test/finger';
import { layoutFaults } from '#test/layout';
import { describeWith } from '#test/needs';
import { Cable } from '#test/pty';
import { openDesktop, pageTicks, readout } from '#test/screens';

const PROFILE = {
  name: 'Two steps',
  steps: [
    { do: 'start' },
    ...[50_000, 70_000].flatMap((rpm) => [
      { do: 'ramp', rpm, seconds: 1 },
      { do: 'hold', seconds: 5 },
    ]),
    { do: 'stop' },
  ],
};
const soon = (read) => expect.poll(read, { timeout: 60_000 });

/** A cell that prints raw counts. It feels what hangs on it, and a share of the thrust that the ECU estimates. */
async function thrustStand() {
  const [ecu, cable] = await Promise.all([ecuOnCable(), new Cable().plug()]);
  const stand = { ecu, cable, hungN: 0, share: 0.9 };
  const printing = setInterval(() => {
    const newtons = stand.hungN + stand.share * (ecu.telemetry.thrust ?? 0);
    cable.write(`${Math.round(8400 + 420 * newtons)}\r\n`);
  }, 50);
  onTestFinished(() => (clearInterval(printing), Promise.all([ecu.dispose(), cable.dispose()])));
  return stand;
}

describeWith(['electron', 'xvfb', 'socat'], 'a new user with a thrust stand, in the desktop window', () => {
  test('sets up a load cell, compares two runs, and pulls its cable', { timeout: 400_000 }, async () => {
    const stand = await thrustStand();
    const { ecu } = stand;
    const { page, stop } = await openDesktop([]);
    onTestFinished(() => stop('SIGKILL'));
    const { tap } = await finger(page);
    const button = (name) => page.getByRole('button', { name, exact: true }).last();
    const press = async (...names) => {
      for (const name of names) await button(name).click();
    };
    const enter = async (name, text) => {
      await tap(name);
      await page.keyboard.type(text);
      await tap('Enter');
    };
    const hold = async (name, done) => {
      await button(name).hover();
      await page.mouse.down();
      await soon(done).toBeTruthy();
      await page.mouse.up();
    };
    const shows = (signal, text) => soon(async () => (await readout(page, signal))?.text).toBe(text);
    const starts = () => ecu.commands.filter(({ name }) => name === 'start').length;

    await tap('Connect my hardware', 'JetCat test bench', 'JetCat ECU');
    await enter('Type a port', ecu.link.replace('jetcat=serial:', ''));
    await tap('Add a device', 'Sensor that prints lines');
    await enter('Type a port', stand.cable.path);
    await shows('lines.column1', '8400.00');
    await tap('Save and start');
    await shows('jetcat1.state', 'Off');

    await press('setup');
    await tap('Control');
    await hold('Hold to turn on', () => page.getByText('Control is on').count());
    await tap('Back', 'Sensors', 'Column 1');
    await enter('Name', 'load');
    await tap('Save');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await tap('Add channel');
    await enter('Name', 'thrust');
    await tap('Signal', 'load', 'Unit', 'N', 'Calibration');
    await enter('Take point', '0');
    stand.hungN = 5 * 9.80665;
    await shows('lines.load', '28994.00');
    // Time for the old load to leave the mean.
    await pageTicks(page, 10, 100);
    await enter('Take weight', '5');
    await tap('Done', 'Role', 'Measured thrust, turbine 1', 'Save');
    await shows('channel.thrust', '49.0');
    stand.hungN = 3;
    await shows('channel.thrust', '3.0');
    await page.waitForTimeout(1000);
    await tap('Tare');
    await shows('channel.thrust', '0.0');
    await tap('Add stop limit', 'Channel', 'thrust');
    await enter('Above', '250');
    await tap('Save');
    await page.getByText('thrust above 250').waitFor();

    await press('custom', 'New page', 'Add at row 1, column 1', /channel\.thrust$/, 'dial');
    await page.keyboard.press('Escape');
    await press('Done');
    await shows('channel.thrust', '0.0');

    await press('turbine', 'Profile');
    await page.locator('[role=dialog] input[type=file]').setInputFiles({
      name: 'two-steps.json',
      mimeType: 'application/json',
      buffer: Buffer.from(JSON.stringify(PROFILE)),
    });
    for (const [run, share] of [0.9, 0.8].entries()) {
      stand.share = share;
      await press(/^Arm/);
      await hold(/^Run profile/, () => starts() > run);
      await soon(() => ecu.telemetry.rpm).toBeGreaterThan(69_000);
      await soon(() => ecu.telemetry.state).toBe(STATE.off);
      await shows('jetcat1.state', 'Off');
    }
    await press('Close');

    await press('trends', 'Recordings', 'Compare', /Recording now/, 'Overlay');
    await press('Shaft speed');
    await press('Thrust, measured');
    await press('Align', /^Profile step 3/);
    await page.getByText(/Seconds from: Profile step 3/).waitFor();
    expect(await layoutFaults(page)).toEqual([]);
    await press('Runs');
    await press(/run 2 of 2/, /run 1 of 2/, 'Overlay');
    await press('Thrust, measured', 'Thrust, measured against shaft speed');
    await press('Report');
    const report = page.getByRole('dialog', { name: 'Report' });
    const lastStep = async (caption) => {
      const table = report.locator('table', { has: page.locator('caption', { hasText: caption }) });
      await table.waitFor({ timeout: 60_000 });
      return (await table.locator('tbody tr').last().locator('td').allInnerTexts()).map(parseFloat);
    };
    const [, rpm, second, first, difference] = await lastStep('Thrust, measured');
    const [, , estimate] = await lastStep('Thrust, ECU estimate');
    expect(rpm).toBe(70_000);
    expect([first / estimate, second / estimate]).toEqual([
      expect.closeTo(0.9, 1.5),
      expect.closeTo(0.8, 1.5),
    ]);
    expect(difference).toBeCloseTo(first - second, 0);
    await press('Close');

    await press('turbine', /^Arm/);
    await hold(/^Start/, () => starts() === 3);
    await shows('jetcat1.state', 'Run');
    await press('Tare');
    await page.getByText('The tare cannot be changed while Turbine 1 may be running.').waitFor();
    await press('custom');
    await soon(async () => Number((await readout(page, 'channel.thrust'))?.text)).toBeGreaterThan(5);
    const before = ecu.commands.length;
    expect(ecu.telemetry.state).toBe(STATE.run);
    await stand.cable.unplug();
    await soon(() => ecu.commands.slice(before).map(({ name }) => name)).toContain('stop');
    await shows('channel.thrust', '');
    await press('turbine');
    await page.getByText('Stopped by Crosscheck: thrust has no reading').waitFor();
  });
});
