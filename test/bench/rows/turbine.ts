import { setTimeout as sleep } from 'node:timers/promises';
import { encodeTelemetry, MESSAGES, STATE } from '#shared/protocols/jetcat/index';
import { Cable } from '#test/pty';
import { openDesktop } from '#test/screens';

const TRIES = 10;
const LIMIT_MS = 1000;
const ANY_NUMBER = '.turbine [data-status=ok]';

export default async function () {
  const cable = await new Cable().plug();
  const { page, stop } = await openDesktop(['--link', `jetcat=serial:${cable.path}`]);
  const send = () =>
    cable.write(encodeTelemetry(1, 0, MESSAGES.live, { state: STATE.run, rpm: 80_000, batteryVoltage: 12 }));
  const times = [];
  try {
    while (times.length < TRIES) {
      const sending = setInterval(send, 100);
      await page.waitForSelector(ANY_NUMBER).finally(() => sleep(500).then(() => clearInterval(sending)));
      const lastAt = Date.now();
      send();
      const gone = await page.waitForFunction(
        (selector) => !document.querySelector(selector) && Date.now(),
        ANY_NUMBER,
      );
      times.push((await gone.jsonValue()) - lastAt);
    }
  } finally {
    await stop();
    await cable.dispose();
  }
  const slowest = Math.max(...times);
  const what = 'Last JetCat frame on a pty to every turbine gauge crossed out, in Electron';
  return [
    {
      what,
      target: `${LIMIT_MS} ms`,
      measured: `${slowest} ms, slowest of ${TRIES}`,
      holds: slowest <= LIMIT_MS,
    },
  ];
}
