import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, end, scratchFolder } from '#test/product';
import { openDesktop, startDisplay } from '#test/screens';
import { Aircraft, SKY } from '../aircraft';
import { Framebuffer, isSky } from '#test/framebuffer';
import { median } from '../statistics';

const TRIES = 5;

async function launch() {
  const display = await startDisplay('1280x800', { pixels: true });
  const screen = new Framebuffer(display.pixels);
  const child = spawn(process.execPath, [CLI, '--demo', '--data-dir', scratchFolder()], {
    env: display.env,
    stdio: 'ignore',
  });
  const time = await screen.until(SKY, isSky);
  await end(child);
  await display.stop();
  return time;
}

/** Kills a part, sends a new rpm, and waits for the very pixels that show it. */
async function recovery(aircraft, place, kill) {
  const wanted = aircraft.screen.row(place);
  aircraft.changeRpm();
  await sleep(2000);
  const startedAt = performance.now();
  await kill();
  aircraft.changeRpm();
  await aircraft.screen.until(place, (pixels) => pixels.equals(wanted));
  const time = performance.now() - startedAt;
  await sleep(500);
  return time;
}

/** Killing the worker takes a debugger on main. */
async function openWatched(_, args) {
  const desktop = await openDesktop(args, { pixels: true });
  return { ...desktop, page: { boxOf: (selector) => desktop.page.locator(selector).first().boundingBox() } };
}

function killWorker({ app }) {
  return app.evaluate(() => {
    const { prototype } = process.mainModule.require('node:worker_threads').Worker;
    const { postMessage } = prototype;
    return new Promise((killed) => {
      prototype.postMessage = function (message, ...rest) {
        if (!('wantsCheckpoint' in message)) return postMessage.call(this, message, ...rest);
        prototype.postMessage = postMessage;
        void this.terminate();
        killed();
      };
    });
  });
}

function killRenderer({ app }) {
  return app.evaluate(({ webContents }) =>
    process.kill(webContents.getAllWebContents()[0].getOSProcessId(), 'SIGKILL'),
  );
}

async function repeated(what, limitMs, measure) {
  const times = [];
  for (let attempt = 0; attempt < TRIES; attempt++) times.push(await measure());
  const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;
  const worst = Math.max(...times);
  return {
    what,
    target: `${limitMs / 1000} s`,
    measured: `median ${seconds(median(times))}, worst ${seconds(worst)}`,
    holds: worst <= limitMs,
  };
}

export default async function () {
  const launched = await repeated('Launch until the first live value', 2000, launch);
  const aircraft = await new Aircraft().start([], openWatched);
  const place = aircraft.rpmDigits;
  const worker = await repeated('Worker killed until live values are back', 1000, () =>
    recovery(aircraft, place, () => killWorker(aircraft.desktop)),
  );
  const renderer = await repeated('Renderer killed until live values are back', 1000, () =>
    recovery(aircraft, place, () => killRenderer(aircraft.desktop)),
  );
  await aircraft.stop();
  return [launched, worker, renderer];
}
