import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { STATE } from '#shared/protocols/jetcat/index';
import { ecuOnCable } from '#test/ecu-on-cable';
import { corpus, describeWith } from '#test/needs';
import { Cable } from '#test/pty';
import { openDesktop, readout } from '#test/screens';

const PATIENT = { timeout: 60_000 };
const PROFILE = {
  name: 'Short <b>run</b>',
  steps: [
    { do: 'start' },
    { do: 'ramp', rpm: 60_000, seconds: 1 },
    { do: 'mark', label: 'At <b>sixty</b>' },
    { do: 'hold', seconds: 600 },
  ],
};

async function open(args) {
  const desktop = await openDesktop(args);
  onTestFinished(() => desktop.stop('SIGKILL'));
  return desktop;
}

async function openBench() {
  const ecu = await ecuOnCable();
  onTestFinished(() => ecu.dispose());
  return { ecu, ...(await open(['--link', ecu.link, '--allow-control'])) };
}

const named = (ecu, name) => ecu.commands.filter((command) => command.name === name);
const shownRpm = async (page) => Number((await readout(page, 'jetcat1.rpm'))?.text);

/** Arms, and holds a button until the ECU has had its start. */
async function start({ page, ecu }, scope = page, name = /^Start/) {
  await scope.getByRole('button', { name: /^Arm/ }).click();
  await scope.getByRole('button', { name }).hover();
  await page.mouse.down();
  await expect.poll(() => named(ecu, 'start')).toHaveLength(1);
  await page.mouse.up();
}

describeWith(['electron', 'xvfb', 'socat'], 'a turbine run from the desktop window, over a pty', () => {
  test('arms, starts, runs a profile, stops and opens the report', async () => {
    const bench = await openBench();
    const { page, ecu } = bench;
    await page.getByRole('button', { name: /^Start/ }).click({ delay: 200 });
    await page.getByText('Not armed').waitFor();

    await page.getByRole('button', { name: 'Profile' }).click();
    const dialog = page.getByRole('dialog');
    await dialog.locator('input[type=file]').setInputFiles({
      name: 'run.json',
      mimeType: 'application/json',
      buffer: Buffer.from(JSON.stringify(PROFILE)),
    });
    await dialog.locator('.recharts-line').waitFor();
    await start(bench, dialog, /^Run profile/);
    await expect.poll(() => shownRpm(page), PATIENT).toBeGreaterThan(59_000);

    // The dialog is still open, and the stop takes one press all the same.
    await page.getByRole('button', { name: 'Stop all turbines' }).click();
    await expect
      .poll(async () => (await readout(page, 'jetcat1.offCondition')).text)
      .toBe('Stopped by a serial command');
    const afterStop = ecu.commands.slice(ecu.commands.findIndex(({ name }) => name === 'stop'));
    expect(afterStop.filter(({ name }) => name !== 'stop' && name !== 'message')).toEqual([]);
    expect(named(ecu, 'start')).toHaveLength(1);

    await dialog.getByRole('button', { name: 'Close' }).click();
    await page.getByRole('button', { name: 'Report' }).click();
    await page.getByRole('dialog', { name: 'Report' }).getByText('At <b>sixty</b>').first().waitFor(PATIENT);
  });

  test('stops on its key with the worker dead', async () => {
    const bench = await openBench();
    const { app, page, ecu } = bench;
    await start(bench);
    // Each new worker is ended at its first batch, so that it stays dead.
    await app.evaluate(() => {
      const { Worker } = process.mainModule.require('node:worker_threads');
      Worker.prototype.postMessage = function () {
        void this.terminate();
      };
    });
    await expect.poll(async () => (await readout(page, 'jetcat1.rpm')).status).toBe('stale');
    await page.keyboard.press('F12');
    await expect.poll(() => ecu.telemetry.offCondition).toBe(39);
    expect((await readout(page, 'jetcat1.rpm')).status).toBe('stale');
  });

  test('idles and then stops when the renderer is killed, though a new page comes', async () => {
    const bench = await openBench();
    const { app, page, ecu } = bench;
    await start(bench);
    await page.getByRole('button', { name: 'Type a demand' }).click(PATIENT);
    await page.keyboard.type('70000\n');
    await expect.poll(() => ecu.telemetry.rpmSetpoint).toBe(70_000);

    const pid = await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()
        .find((each) => !each.getParentWindow())
        .webContents.getOSProcessId(),
    );
    const from = ecu.commands.length;
    process.kill(pid, 'SIGKILL');
    await expect.poll(() => ecu.telemetry.offCondition, PATIENT).toBe(39);
    const since = ecu.commands
      .slice(from)
      .filter(({ name }) => name !== 'message')
      .map(({ name, value }) => `${name} ${value}`);
    expect(since.filter((text, index) => text !== since[index - 1])).toEqual([
      'rpm 70000',
      'thrust 0',
      'stop 0',
    ]);
  });

  test('leaves the ECU to shut down on its COM timeout after kill -9', async () => {
    const bench = await openBench();
    await start(bench);
    await expect.poll(() => bench.ecu.telemetry.state, PATIENT).toBe(STATE.run);
    bench.child.kill('SIGKILL');
    await expect.poll(() => bench.ecu.telemetry.offCondition).toBe(42);
  });

  test('stops the engine before it exits when the window is closed', async () => {
    const bench = await openBench();
    await start(bench);
    await bench.app.evaluate(({ BrowserWindow }) => {
      setImmediate(() =>
        BrowserWindow.getAllWindows()
          .find((each) => !each.getParentWindow())
          .close(),
      );
    });
    await expect.poll(() => bench.child.exitCode).toBe(0);
    await expect.poll(() => bench.ecu.telemetry.offCondition).toBe(39);
  });
});

describeWith(['electron', 'xvfb', 'socat', 'corpus'], "a real P300's run in the desktop window", () => {
  const path = corpus('jetcat', 'p300-full-throttle.bin');
  const statuses = (page) =>
    page
      .locator('.turbine [data-signal]')
      .evaluateAll((all) => [...new Set(all.map(({ dataset }) => dataset.status))]);

  test('is drawn from a pty, and crossed out when the bytes stop', async () => {
    const cable = await new Cable().plug();
    onTestFinished(() => cable.dispose());
    const { page } = await open(['--link', `jetcat=serial:${cable.path}`]);
    const capture = readFileSync(path);
    // The message of the highest rpm, 103,520, starts with these bytes.
    const peak = capture.indexOf(Buffer.from('7e010001001a28a027102870', 'hex'));
    const peakEnd = capture.indexOf(0x7e, peak + 1) + 1;
    cable.write(capture.subarray(0, peak));
    const repeating = setInterval(() => cable.write(capture.subarray(peak, peakEnd)), 100);
    onTestFinished(() => clearInterval(repeating));

    await expect.poll(() => readout(page, 'jetcat1.rpm'), PATIENT).toEqual({ status: 'ok', text: '103520' });
    await expect.poll(() => readout(page, 'jetcat1.state')).toEqual({ status: 'ok', text: 'Run' });
    await expect.poll(() => statuses(page)).toEqual(['ok']);
    expect(await page.getByRole('button', { name: /^(Arm|Start|Stop)/ }).count()).toBe(0);

    clearInterval(repeating);
    await expect.poll(() => statuses(page)).toEqual(['stale']);
    expect(await readout(page, 'jetcat1.rpm')).toEqual({ status: 'stale', text: '' });
  });

  test('is drawn from --replay', async () => {
    const { page } = await open(['--replay', path, '--allow-control']);
    await expect.poll(async () => (await readout(page, 'jetcat1.state'))?.status, PATIENT).toBe('ok');
    await page.getByRole('button', { name: 'Pause' }).click();
    const timeline = page.getByRole('slider', { name: 'Timeline' });
    await expect
      .poll(async () => Number(await timeline.getAttribute('max')), PATIENT)
      .toBeGreaterThan(400_000);
    await timeline.fill('171000');
    await expect.poll(() => shownRpm(page), PATIENT).toBeGreaterThan(103_000);
    await expect.poll(() => statuses(page)).toEqual(['ok']);
    expect(await page.getByRole('button', { name: /^(Arm|Start|Stop)/ }).count()).toBe(0);
  });
});
