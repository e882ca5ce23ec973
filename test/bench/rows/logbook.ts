import { setTimeout as sleep } from 'node:timers/promises';
import { FIRST_DAY, fileWith, flights, g3xLog, seededLogbook } from '#test/logbook';
import { configFile, crosscheck, scratchFolder, serve } from '#test/product';
import { openBrowser, openPage } from '#test/screens';
import { median } from '../statistics';

const ENTRIES = 1000;
const TRIES = 5;
const LIMIT_MS = 300;

/** The display has been on for a moment, as it has before anyone can reach for it. */
const POWERED_MS = 1500;

/** From the page's address changing until the frame after the one that first holds `selector`. */
const timeUntil = (page, selector, hash) =>
  page.evaluate(
    async ([wanted, address]) => {
      const frame = () => new Promise(requestAnimationFrame);
      const startedAt = performance.now();
      location.replace(address);
      while (!document.querySelector(wanted)) await frame();
      await frame();
      return performance.now() - startedAt;
    },
    [selector, hash],
  );

/** In a display that has just been started, and a browser page that has never loaded the logbook's code. */
async function firstOpening(browser, dataDir) {
  const server = await serve(['--config', configFile({})], { dataDir });
  try {
    const page = await openPage(browser, server.url, 'buses');
    await page.locator('[data-page=buses]').waitFor();
    await sleep(POWERED_MS);
    const time = await timeUntil(page, 'button.logbook-row', '#/logbook');
    await page.getByText(`${ENTRIES} entries`).waitFor();
    await page.close();
    return time;
  } finally {
    await server.stop();
  }
}

function timeToAdd(dataDir) {
  const log = fileWith(g3xLog({ startMs: FIRST_DAY - 3_600_000 }));
  const startedAt = performance.now();
  const { stdout } = crosscheck(['logbook', 'add', log, '--data-dir', dataDir]);
  if (!stdout.includes('1 new entry')) throw new Error(`The flight was not added: ${stdout}`);
  return performance.now() - startedAt;
}

export default async function () {
  const { folder } = seededLogbook(flights(ENTRIES));
  const browser = await openBrowser();
  const times = [];
  try {
    for (let attempt = 0; attempt < TRIES; attempt++) times.push(await firstOpening(browser, folder));
  } finally {
    await browser.close();
  }
  const [alone, among] = [scratchFolder(), folder].map(timeToAdd);
  const worst = Math.max(...times);
  return [
    {
      what: 'Logbook page first opened, with 1,000 entries',
      target: `${LIMIT_MS} ms`,
      measured: `median ${median(times).toFixed(0)} ms, worst ${worst.toFixed(0)} ms`,
      holds: worst <= LIMIT_MS,
    },
    {
      what: 'A flight added to 1,000 entries',
      target: '1 s more than to none',
      measured: `${among.toFixed(0)} ms, against ${alone.toFixed(0)} ms`,
      holds: among - alone <= 1000,
    },
  ];
}
