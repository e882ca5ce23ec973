import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { dimmerTopic, setDimmer } from '#shared/ipc/display';
import { Framebuffer } from '#test/framebuffer';
import { describeWith } from '#test/needs';
import { CLI, configFile, connect, crosscheck, end, scratchFolder } from '#test/product';
import { openDesktop, startDisplay } from '#test/screens';

const AIRSPEED = 'flight.ias';

/** Through main, which outlives a replaced page as Playwright's handle does not. */
function inPage(app, script) {
  return app.evaluate(async ({ BrowserWindow }, code) => {
    const window = BrowserWindow.getAllWindows().find((each) => !each.getParentWindow());
    const { webContents } = window;
    if (webContents.isCrashed() || webContents.isLoading()) return null;
    return Promise.race([
      webContents.executeJavaScript(code),
      new Promise((late) => setTimeout(late, 500, null)),
    ]);
  }, script);
}

const airspeedStatus = (app) =>
  inPage(app, `document.querySelector('[data-signal="${AIRSPEED}"]')?.dataset.status`);
const rendererPid = (app) =>
  app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .find((each) => !each.getParentWindow())
      .webContents.getOSProcessId(),
  );

describeWith(['electron', 'xvfb'], 'the desktop window', () => {
  let desktop;
  beforeAll(async () => {
    desktop = await openDesktop(['--demo'], { pixels: true });
    await desktop.page.waitForSelector(`[data-signal="${AIRSPEED}"][data-status=ok]`, { state: 'attached' });
  });
  afterAll(() => desktop.stop());

  test('shows the demo, and says that it is one', async () => {
    expect(await desktop.page.locator('.status-bar').innerText()).toContain('SIMULATION');
  });

  test('cannot reach Node, run inline script, read a file, open a window or navigate away', async () => {
    const { page, app } = desktop;
    const outside = `file://${configFile({})}`;
    const reach = await page.evaluate(async (url) => {
      const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
      document.body.append(script);
      return {
        node: [typeof require, typeof process, typeof Buffer],
        bridge: Object.keys(window.crosscheck),
        ran: window.ran ?? false,
        read: await fetch(url).then(
          () => true,
          () => false,
        ),
        opened: window.open(url) !== null,
      };
    }, outside);
    expect(reach).toEqual({
      node: ['undefined', 'undefined', 'undefined'],
      bridge: ['connect', 'send'],
      ran: false,
      read: false,
      opened: false,
    });

    const prevented = await app.evaluate(({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows().find((each) => !each.getParentWindow());
      const attempt = new Promise((seen) =>
        webContents.once('will-navigate', (event, to) => seen([to, event.defaultPrevented])),
      );
      // Chromium itself keeps the page from a file, so only the second of these reaches main.
      for (const href of [url, 'crosscheck://app/elsewhere'])
        void webContents.executeJavaScript(`location.href = ${JSON.stringify(href)}`);
      return attempt;
    }, outside);
    expect(prevented).toEqual(['crosscheck://app/elsewhere', true]);
    await expect.poll(() => airspeedStatus(app)).toBe('ok');
  });

  test('is given the files of the page by the app protocol, and no others', async () => {
    const statuses = await desktop.page.evaluate(() => {
      const script = document.querySelector('script[src]').src;
      const paths = [script, `${script}.map`, '/assets/..%2F..%2Fcli.cjs', '/../../package.json'];
      return Promise.all(paths.map(async (path) => (await fetch(path)).status));
    });
    expect(statuses).toEqual([200, 404, 404, 404]);
  });

  test('a killed page comes back where it was', async () => {
    const { app } = desktop;
    await expect.poll(() => inPage(app, `location.hash = '#/flight'`)).toBe('#/flight');
    await expect
      .poll(() =>
        app.evaluate(({ webContents }) =>
          webContents
            .getAllWebContents()
            .map((each) => each.getURL())
            .join(),
        ),
      )
      .toContain('#/flight');
    const pid = await rendererPid(app);
    process.kill(pid, 'SIGKILL');
    await expect.poll(async () => (await rendererPid(app)) !== pid && airspeedStatus(app)).toBe('ok');
    await expect.poll(() => inPage(app, 'location.hash')).toBe('#/flight');
  });

  test('a hung page is covered, and then replaced', async () => {
    const { app, display } = desktop;
    const screen = new Framebuffer(display.pixels);
    await expect.poll(() => screen.litShare()).toBeGreaterThan(0.3);
    const pid = await rendererPid(app);
    process.kill(pid, 'SIGSTOP');
    await expect.poll(async () => screen.litShare() < 0.01 && (await rendererPid(app)) === pid).toBe(true);
    await expect.poll(async () => (await rendererPid(app)) !== pid && airspeedStatus(app)).toBe('ok');
    await expect.poll(() => screen.litShare()).toBeGreaterThan(0.3);
  });
});

describeWith(['electron', 'xvfb'], 'a start that is refused', () => {
  test('ends with its status and one line, once the field log has the place in the source', async () => {
    const [dataDir, display] = [scratchFolder(), await startDisplay()];
    onTestFinished(display.stop);
    const missing = join(dataDir, 'missing.json');
    const { status, stderr } = crosscheck(['--config', missing, '--data-dir', dataDir], { env: display.env });
    expect(status).toBe(1);
    expect(stderr.match(/^crosscheck: .*/gm)).toEqual([`crosscheck: ${missing}: no such file or directory`]);
    expect(readFileSync(join(dataDir, 'logs', 'field.log'), 'utf8')).toMatch(
      /Not started:[^]*electron\/\S+\.ts:\d+/,
    );
  });
});

describeWith(['electron', 'xvfb'], 'the kiosk', () => {
  test('fills the screen, runs once, resumes after a power cut, and is left only on purpose', async () => {
    const dataDir = scratchFolder();
    const args = ['--kiosk', '--demo'];
    const first = await openDesktop(args, { dataDir, size: '1024x600' });
    onTestFinished(() => first.stop('SIGKILL'));
    await first.page.getByRole('button', { name: 'power', exact: true }).click();
    await first.page.keyboard.press('[');
    const look = await first.page.evaluate(() => [
      outerWidth,
      outerHeight,
      getComputedStyle(document.querySelector('button')).cursor,
    ]);
    expect(look).toEqual([expect.closeTo(1024, -1), expect.closeTo(600, -1), 'none']);

    const second = spawn(process.execPath, [CLI, ...args, '--data-dir', dataDir], { env: first.display.env });
    onTestFinished(() => end(second));
    let complaint = '';
    second.stderr.on('data', (text) => (complaint += text));
    expect(await once(second, 'close')).toEqual([1, null]);
    expect(complaint).toContain('a kiosk is already running');

    await expect.poll(() => readFileSync(join(dataDir, 'dimmer.json'), 'utf8')).toContain('90');
    await expect.poll(() => readFileSync(join(dataDir, 'page.json'), 'utf8')).toContain('power');
    await first.stop('SIGKILL');

    const { app, page, child, stop } = await openDesktop(args, { dataDir, size: '1024x600' });
    onTestFinished(() => stop('SIGKILL'));
    await expect.poll(() => page.getAttribute('main', 'data-page')).toBe('power');
    await expect
      .poll(() => page.evaluate(() => document.documentElement.style.getPropertyValue('--brightness')))
      .toBe('90%');

    await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()
        .find((each) => !each.getParentWindow())
        .close(),
    );
    await page.getByRole('button', { name: 'Dimmer and display' }).click();
    const leave = page.getByRole('button', { name: 'Hold to leave the kiosk' });
    await leave.click();
    await leave.hover();
    expect(child.exitCode).toBeNull();
    await page.mouse.down();
    await expect.poll(() => child.exitCode).toBe(0);
  });
});

describeWith(['electron', 'xvfb'], 'more screens', () => {
  test('a rotated main window, a second window with its own page, and a view-only tablet', async () => {
    const display = {
      rotation: 90,
      secondWindow: 'buses',
      secondScreen: { enabled: true, host: '127.0.0.1', port: 0 },
    };
    const { app, stop } = await openDesktop(['--config', configFile({ display })]);
    onTestFinished(() => stop());
    const windowWith = (second) =>
      app
        .windows()
        .find(
          (page) => page.url().startsWith('crosscheck://app/') && page.url().endsWith('#/buses') === second,
        );
    await expect.poll(() => Boolean(windowWith(true) && windowWith(false))).toBe(true);

    const isPortrait = (page) =>
      page.locator('.screen').evaluate((screen) => screen.offsetHeight > screen.offsetWidth);
    await expect.poll(() => isPortrait(windowWith(false))).toBe(true);
    expect(await isPortrait(windowWith(true))).toBe(false);

    const page = windowWith(true);
    await page.getByRole('button', { name: 'Dimmer and display' }).click();
    await page.getByRole('img', { name: /QR code/ }).waitFor();
    const tablet = await connect(await page.locator('.second-screen output').innerText());
    await expect.poll(tablet.valid).toBe(true);
    expect(await tablet.send(setDimmer, dimmerTopic.initial)).toEqual({
      ok: false,
      reason: 'This screen is view-only.',
    });
  });

  test("the tablet's address outlasts a restart, until it is renewed", async () => {
    const secondScreen = { enabled: true, host: '127.0.0.1', port: 0 };
    const args = ['--config', configFile({ display: { secondScreen } })];
    async function start(dataDir) {
      const desktop = await openDesktop(args, { dataDir, size: '800x480' });
      onTestFinished(() => desktop.stop());
      await desktop.page.getByRole('button', { name: 'Dimmer and display' }).click();
      return { ...desktop, address: () => desktop.page.locator('.second-screen output').innerText() };
    }
    const first = await start();
    const url = await first.address();
    await first.stop();

    const { page, address } = await start(first.dataDir);
    const tablet = await connect(url);
    await expect.poll(tablet.valid).toBe(true);
    await page.getByRole('button', { name: 'Hold for a new address' }).focus();
    await page.keyboard.down('Space');
    await once(tablet.socket, 'close');
    await expect(connect(url)).rejects.toThrow('403');
    await expect.poll(address).not.toBe(url);
    await expect.poll((await connect(await address())).valid).toBe(true);
  });

  test.each([
    ['SIGINT to it alone', (pid) => process.kill(pid, 'SIGINT')],
    ['SIGTERM to all of its processes', (pid) => process.kill(-pid, 'SIGTERM')],
  ])('the command opens the window, and %s closes both in order', async (_, signal) => {
    const display = await startDisplay('1280x800', { pixels: true });
    const screen = new Framebuffer(display.pixels);
    const dataDir = scratchFolder();
    const child = spawn(process.execPath, [CLI, '--demo', '--data-dir', dataDir], {
      env: display.env,
      stdio: 'ignore',
      detached: true,
    });
    onTestFinished(() => end(child).then(display.stop));
    await expect.poll(() => screen.litShare()).toBeGreaterThan(0.3);
    signal(child.pid);
    await once(child, 'exit');
    expect(child.exitCode).toBe(0);
    // Only the X server's own pointer is left.
    await expect.poll(() => screen.litShare()).toBeLessThan(0.001);
  });
});
