import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '#test/product';
import { Cable, slcanLine } from '#test/pty';
import { CRUISE, laneFrames } from '#test/engine';
import { openBrowser, openPage } from '#test/screens';

const TRIES = 6;
const LIVE_RPM = '.engine-page [data-signal="engine1.rpm"][data-status=ok]';

export default async function () {
  const cables = { a: await new Cable().plug(), b: await new Cable().plug() };
  const server = await serve(Object.values(cables).flatMap(({ path }) => ['--link', `rotax=slcan:${path}`]));
  const browser = await openBrowser();
  const lanes = { a: 'on', b: 'on' };
  let t = 0;
  let lastSentAt = 0;
  const timer = setInterval(() => {
    t += 100;
    for (const [lane, cable] of Object.entries(cables))
      cable.write(laneFrames(t, lane, CRUISE, { lanes }).map(slcanLine).join(''));
    if (lanes.a === 'on' || lanes.b === 'on') lastSentAt = Date.now();
  }, 100);

  try {
    const page = await openPage(browser, server.url, 'engine');
    const times = [];
    let gaps = 0;
    for (let attempt = 0; attempt < TRIES; attempt++) {
      Object.assign(lanes, { a: 'on', b: 'on' });
      await page.waitForSelector(LIVE_RPM);
      await sleep(3500);
      const gone = page.evaluate(async (selector) => {
        while (document.querySelector(selector)) await new Promise(requestAnimationFrame);
        return Date.now();
      }, LIVE_RPM);
      lanes[attempt % 2 ? 'a' : 'b'] = 'mute';
      await sleep(2000);
      Object.assign(lanes, { a: 'mute', b: 'mute' });
      const ms = (await gone) - lastSentAt;
      if (ms < 0) gaps++;
      else times.push(ms);
    }

    const slowest = Math.max(...times);
    return [
      {
        what: 'Gaps in rpm when one of two Rotax lanes stops',
        target: '0',
        measured: `${gaps} in ${TRIES}`,
        holds: gaps === 0,
      },
      {
        what: 'Last frame of the second lane to rpm crossed out',
        target: '1000 ms',
        measured: `${slowest} ms, slowest of ${times.length}`,
        holds: times.length > 0 && slowest <= 1000,
      },
    ];
  } finally {
    clearInterval(timer);
    await Promise.all([browser.close(), server.stop(), cables.a.dispose(), cables.b.dispose()]);
  }
}
