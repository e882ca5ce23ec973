import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { end, endAtExit, scratchFolder } from '#test/product';
import { QUIET, SANDBOX, startDisplay } from '#test/screens';
import { ELECTRON_FOLDER } from './runtimes';

const PATIENCE_MS = 60_000;

async function until(find) {
  for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; await sleep(100)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`Waited in vain for ${find}`);
}

async function debuggingHost(child) {
  for await (const line of createInterface(child.stderr)) {
    const [, host] = /ws:\/\/([^/]+)/.exec(line) ?? [];
    if (host) return host;
  }
  throw new Error('Electron ended before it was ready.');
}

async function reachPage(host) {
  const pages = async () => (await fetch(`http://${host}/json`)).json();
  const page = await until(async () => (await pages()).find(({ url }) => /^(crosscheck|file):/.test(url)));
  const socket = new WebSocket(page.webSocketDebuggerUrl);
  const answers = [];
  socket.on('message', (json) => {
    const { id, result } = JSON.parse(json);
    answers[id]?.(result);
  });
  await once(socket, 'open');

  const send = (method, params) =>
    new Promise((answer) => socket.send(JSON.stringify({ id: answers.push(answer) - 1, method, params })));
  const evaluate = async (work, argument) => {
    const expression = `(${work})(${JSON.stringify(argument)})`;
    return (await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true }))?.result
      .value;
  };
  /** Waits for an element, and gives its place. */
  const boxOf = (selector) =>
    until(() =>
      evaluate((wanted) => document.querySelector(wanted)?.getBoundingClientRect().toJSON(), selector),
    );
  return { send, evaluate, boxOf };
}

/**
 * Runs an Electron app on a display of its own. Playwright has main and the page trace every timer and promise,
 * which costs what no user pays, so the page is reached here with all of its debugger left off.
 */
export async function openUnwatched(app, args = [], dataDir = scratchFolder(), electron = ELECTRON_FOLDER) {
  const display = await startDisplay('1280x800', { pixels: true });
  const switches = [...SANDBOX, ...QUIET, '--remote-debugging-port=0'];
  const child = spawn(join(electron, 'electron'), [...switches, app, '--data-dir', dataDir, ...args], {
    env: display.env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  endAtExit(child);
  const host = await debuggingHost(child);
  child.stderr.resume();

  const stop = async () => {
    await end(child);
    await display.stop();
  };
  return { child, dataDir, display, page: await reachPage(host), stop };
}
