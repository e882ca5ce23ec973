import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { configFile } from '#test/product';
import { openDesktop } from '#test/screens';
import { WATCHED } from './devices';
import { installLevers } from './levers';
import { comes, sleep } from './time';

const COLLECT_PERIOD_MS = 100;

/** Runs in the page. It notes the watched readouts after every frame, and hands over what it has noted. */
function collectFrames(signals) {
  if (!window.campaignFrames) {
    window.campaignFrames = [];
    // A tape's drum rolls through the numbers between two samples.
    const selector = signals.map((signal) => `[data-signal="${signal}"]:not(.pfd-drum *)`).join();
    const drawn = new MessageChannel();
    drawn.port1.onmessage = ({ data: at }) => {
      const texts = {};
      for (const readout of document.querySelectorAll(selector))
        (texts[readout.dataset.signal] ??= []).push(readout.textContent);
      window.campaignFrames.push({ at, readAt: performance.timeOrigin + performance.now(), texts });
    };
    const onFrame = () => {
      drawn.port2.postMessage(performance.timeOrigin + performance.now());
      requestAnimationFrame(onFrame);
    };
    requestAnimationFrame(onFrame);
  }
  return window.campaignFrames.splice(0);
}

/** Runs in the page. */
function centreOfButton(name) {
  const button = [...document.querySelectorAll('button')].find((each) =>
    (each.ariaLabel ?? each.textContent).startsWith(name),
  );
  const { x, y, width, height } = button?.getBoundingClientRect() ?? {};
  return button && { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** The real desktop app. Its page is reached through main, since Playwright cannot follow one that has been replaced. */
export class Cockpit {
  private watching = true;

  constructor(
    readonly desktop,
    private readonly port,
  ) {}

  static async open(links) {
    const secondScreen = { enabled: true, host: '127.0.0.1', port: await freePort() };
    const config = configFile({
      links,
      allowControl: true,
      turbine: { model: 'P300', failSafe: 'stop' },
      display: { secondScreen },
    });
    const cockpit = new Cockpit(await openDesktop(['--config', config]), secondScreen.port);
    await cockpit.desktop.app.evaluate(installLevers);
    return cockpit;
  }

  get secondScreenUrl() {
    const { token } = JSON.parse(readFileSync(join(this.desktop.dataDir, 'second-screen.json'), 'utf8'));
    return `http://127.0.0.1:${this.port}/?token=${token}`;
  }

  pull(lever, ...args) {
    return this.desktop.app.evaluate((_, [name, given]) => globalThis.levers[name](...given), [lever, args]);
  }

  inPage(work, argument) {
    return this.pull('inPage', `(${work})(${JSON.stringify(argument)})`);
  }

  /** Hands `judge` every frame that the page draws, until the cockpit is closed. */
  async watch(judge) {
    while (this.watching) {
      const frames = await this.inPage(collectFrames, Object.keys(WATCHED)).catch(() => []);
      frames?.forEach(judge);
      await sleep(COLLECT_PERIOD_MS);
    }
  }

  show(page) {
    return this.inPage((name) => location.replace(`#/${name}`), page);
  }

  /** Presses a button with the mouse, and holds it for as long as `held` takes. Gives the time at which it went down. */
  async press(name, held = async () => {}) {
    let point;
    if (!(await comes(async () => (point = await this.inPage(centreOfButton, name)))))
      throw new Error(`The page has no ${name} button`);
    const at = await this.pull('mouse', 'mouseDown', point);
    await held();
    await this.pull('mouse', 'mouseUp', point);
    return at;
  }

  /** Has the page press a button by itself, for when main will not be there to pass a press on. */
  pressLater(name, delayMs) {
    const schedule = ([label, ms]) => {
      setTimeout(() => document.querySelector(`button[aria-label^="${label}"]`).click(), ms);
      return performance.timeOrigin + performance.now() + ms;
    };
    return this.inPage(schedule, [name, delayMs]);
  }

  says(text) {
    return this.inPage((wanted) => document.body.textContent.includes(wanted), text);
  }

  async close(signal) {
    this.watching = false;
    await this.desktop.stop(signal);
  }
}
