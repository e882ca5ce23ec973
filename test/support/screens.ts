import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { _electron, chromium } from '@playwright/test';
import { findProgram } from './machine';
import { end, endAtExit, scratchFolder } from './product';

export const SIZES = [
  [800, 480],
  [1024, 600],
  [1280, 800],
  [1920, 1080],
  [800, 1280],
];

export const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];
export const SANDBOX = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export function openBrowser() {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    args: [...QUIET, ...SANDBOX, '--disable-gpu'],
  });
}

/** A page of a served display. `page.problems` collects what it throws or logs as an error. */
export async function openPage(browser, url, name, [width, height] = [1280, 800], options = {}) {
  const page = await browser.newPage({ viewport: { width, height }, hasTouch: true, ...options });
  page.problems = [];
  page.on('pageerror', (error) => page.problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && page.problems.push(message.text()));
  await page.goto(name ? `${url}#/${name}` : url);
  return page;
}

/** An X server of the test's own. With `pixels`, it keeps its screen in a file, and gives the path. */
export async function startDisplay(size = '1280x800', { pixels = false } = {}) {
  const folder = pixels && scratchFolder('/dev/shm');
  const options = ['-displayfd', '3', '-screen', '0', `${size}x24`, '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', folder ? [...options, '-fbdir', folder] : options, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  endAtExit(server);
  const [number] = await once(server.stdio[3], 'data');
  return {
    env: { ...process.env, DISPLAY: `:${String(number).trim()}`, WAYLAND_DISPLAY: '' },
    pixels: folder && `${folder}/Xvfb_screen0`,
    async stop() {
      await end(server);
      if (folder) rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** The real desktop app on a display of its own. */
export async function openDesktop(args, { dataDir = scratchFolder(), size, pixels, env = {} } = {}) {
  const display = await startDisplay(size, { pixels });
  const app = await _electron.launch({
    args: [...SANDBOX, ...QUIET, '.', '--data-dir', dataDir, ...args],
    env: { ...display.env, ...env },
    timeout: 90_000,
  });
  const child = app.process();
  const page = await app.firstWindow({ timeout: 90_000 });
  const stop = async (signal) => {
    await end(child, signal);
    await display.stop();
  };
  return { app, page, child, dataDir, display, stop };
}

async function pageOf(child) {
  const said = [];
  const address = await new Promise((found, failed) => {
    createInterface(child.stderr).on('line', (line) => {
      said.push(line);
      if (line.startsWith('DevTools listening on ')) found(line.split(' ').at(-1));
    });
    child.on('close', () => failed(new Error(`The app ended: ${said.join('\n')}`)));
  });
  const [context] = (
    await chromium.connectOverCDP(address, { timeout: 90_000, noDefaults: true })
  ).contexts();
  return context.pages()[0] ?? context.waitForEvent('page', { timeout: 90_000 });
}

/** A packaged app. Its fuses shut Playwright out of main, so only its page is reached. */
export async function openPackaged(executable, args, dataDir = scratchFolder()) {
  const display = await startDisplay();
  const switches = [...SANDBOX, ...QUIET, '--remote-debugging-port=0'];
  const child = endAtExit(
    spawn(executable, [...switches, '--data-dir', dataDir, ...args], {
      env: display.env,
      stdio: ['ignore', 'ignore', 'pipe'],
    }),
  );
  const stop = () => end(child).then(display.stop);
  try {
    return { page: await pageOf(child), dataDir, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Waits for a page's own timers, which fall behind the test's on a busy machine. */
export function pageTicks(page, count, periodMs) {
  return page.evaluate(
    async ([ticks, ms]) => {
      while (ticks-- > 0) await new Promise((next) => setTimeout(next, ms));
    },
    [count, periodMs],
  );
}

/** What the first readout of a signal shows. */
export function readout(page, signal) {
  return page.evaluate((name) => {
    const element = document.querySelector(`[data-signal="${name}"]`);
    return element && { status: element.getAttribute('data-status'), text: element.textContent };
  }, signal);
}
