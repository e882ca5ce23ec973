import { setTimeout as sleep } from 'node:timers/promises';
import { Cockpit } from '#test/cockpit';
import { openBrowser, openPage } from '#test/screens';

const TRIES = 10;

/** The wall clock in the frame after the page first has nothing that matches. */
const whenGone = (page, selector) =>
  page.evaluate(async (wanted) => {
    const frame = () => new Promise(requestAnimationFrame);
    while (document.querySelector(wanted)) await frame();
    await frame();
    return Date.now();
  }, selector);

export default async function () {
  const cockpit = await new Cockpit().start();
  const browser = await openBrowser();
  try {
    const page = await openPage(browser, cockpit.server.url, 'flight');

    async function timesToGo(selector, fail, mend) {
      const times = [];
      while (times.length < TRIES) {
        await page.waitForSelector('.pfd-sky');
        await sleep(700);
        const gone = whenGone(page, selector);
        const failedAt = Date.now();
        fail();
        times.push((await gone) - failedAt);
        mend();
      }
      return times.sort((a, b) => a - b);
    }

    const lastAttitude = () => {
      cockpit.send(cockpit.values);
      cockpit.fly({ pitch: undefined, roll: undefined });
    };
    const attitude = await timesToGo('.pfd-sky', lastAttitude, () => cockpit.fly());
    const { child } = cockpit.server;
    const anyNumber =
      '.pfd-sky, .pfd-marks, .pfd-card, [data-signal]:is([data-status=ok], [data-status=degraded])';
    const feed = await timesToGo(
      anyNumber,
      () => child.kill('SIGSTOP'),
      () => child.kill('SIGCONT'),
    );

    const row = (what, limit, times) => ({
      what,
      target: `${limit} ms`,
      measured: `${times[0]} to ${times.at(-1)} ms, median ${times[TRIES / 2]}, in ${TRIES} tries`,
      holds: times.at(-1) <= limit,
    });
    return [
      row('Last attitude frame on an slcan pty to no horizon', 400, attitude),
      row('Frozen feed to every flight instrument crossed out', 1000, feed),
    ];
  } finally {
    cockpit.server.child.kill('SIGCONT');
    await Promise.all([browser.close(), cockpit.stop()]);
  }
}
