import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { RecordingWriter } from '#electron/runs/recording/writer';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { closeReplay, playbackTopic, replayRecording, steerReplay } from '#shared/ipc/replay';
import { connect, scratchFolder, serve } from '#test/product';
import { originOf, recordScenario } from '#test/recording';
import { openBrowser, openPage } from '#test/screens';
import { median } from '../statistics';

const HOURS = Number(process.env.CROSSCHECK_BENCH_HOURS ?? 4);
const DURATION_MS = HOURS * 3_600_000;
const NAME = 'flight.mcap';
const FLIGHT = `a ${HOURS}-hour flight`;

function timeRow(what, limitMs, times) {
  const slowest = Math.max(...times);
  const measured = `median ${median(times).toFixed(0)} ms, slowest of ${times.length} ${slowest.toFixed(0)} ms`;
  return { what, target: `at most ${limitMs} ms`, measured, holds: slowest <= limitMs };
}

/** From the command until the page has the picture for that time. The first open starts the replay's thread too. */
async function replayRows(url) {
  const page = await connect(url);
  const timed = async (command, payload, arrived) => {
    const startedAt = performance.now();
    const result = await page.send(command, payload);
    if (!result.ok) throw new Error(result.reason);
    while (!arrived(page.topic(playbackTopic)) || page.reading('engine1.rpm').value === null)
      await nextTurn();
    return performance.now() - startedAt;
  };

  const opens = [];
  for (let round = 0; round < 3; round++) {
    await timed(closeReplay, {}, (playback) => playback === null);
    opens.push(await timed(replayRecording, { name: NAME }, (playback) => playback?.end >= DURATION_MS));
  }
  const seeks = [];
  for (let round = 1; round <= 40; round++) {
    const seekTo = Math.round(((round * 0.618034) % 1) * DURATION_MS);
    seeks.push(await timed(steerReplay, { playing: false, seekTo }, ({ t }) => t === seekTo));
  }
  page.close();
  return [timeRow(`Open ${FLIGHT} for replay`, 2000, opens), timeRow('Seek in it', 300, seeks)];
}

/** From the press of a button until the frame after the one that draws the new window. */
function redraw(label) {
  const windowShown = () => JSON.stringify(document.querySelector('.trend-charts').dataset);
  const before = windowShown();
  const startedAt = performance.now();
  document.querySelector(`[aria-label="${label}"]`).click();
  return new Promise((drawn) => {
    const look = () =>
      requestAnimationFrame(windowShown() === before ? look : () => drawn(performance.now() - startedAt));
    requestAnimationFrame(look);
  });
}

async function trendRow(url) {
  const browser = await openBrowser();
  try {
    const page = await openPage(browser, url, 'trends');
    await page.getByRole('button', { name: /^Signals/ }).click();
    await page.getByRole('button', { name: 'Temperatures' }).click();
    await page.locator('.trend-line').first().waitFor({ state: 'attached' });
    const lines = await page.locator('.trend-legend li').count();
    const times = [];
    for (const label of [...Array(6).fill('Zoom in'), 'Earlier', 'Earlier', ...Array(6).fill('Zoom out')]) {
      times.push(await page.evaluate(redraw, label));
      await page.waitForTimeout(300);
    }
    return timeRow(`Redraw ${lines} trends of it, from all of it to a 64th`, 200, times);
  } finally {
    await browser.close();
  }
}

/** What the recorder adds to main's work on saturated buses. Each frame's data and time are its own. */
function writerRow() {
  const [seconds, rate] = [120, 8000];
  const writer = new RecordingWriter(originOf(), { append() {}, overwrite() {} });
  const noise = () => Math.floor(Math.random() * 256);
  const payloads = Array.from({ length: 50_000 }, (_, index) => ({
    id: 500 + (index % 60),
    extended: false,
    data: Uint8Array.of(1, 2, 0, index, 69, noise(), noise(), noise()),
  }));
  const before = process.cpuUsage();
  for (let index = 1; index <= seconds * rate; index++) {
    const t = (index * 125 + (index % 7)) / 1000;
    writer.input({
      kind: 'traffic',
      t,
      link: 'rotax=socketcan:can0',
      direction: 'rx',
      payload: payloads[index % payloads.length],
    });
    if (index % (rate / 4) === 0) writer.flush(t);
  }
  const { user, system } = process.cpuUsage(before);
  const percent = (user + system) / 1e4 / seconds;
  return {
    what: 'Pack 8,000 frames a second for the recording',
    target: 'at most 5 % of a core',
    measured: `${percent.toFixed(1)} %`,
    holds: percent <= 5,
  };
}

export default async function () {
  const dataDir = scratchFolder();
  mkdirSync(join(dataDir, 'recordings'));
  const path = await recordScenario(findScenario('flight'), DURATION_MS, join(dataDir, 'recordings', NAME));
  const perHour = statSync(path).size / 1e6 / HOURS;
  const disk = {
    what: 'Disk for an hour of the flight demo',
    target: 'at most 100 MB',
    measured: `${perHour.toFixed(0)} MB`,
    holds: perHour <= 100,
  };

  const server = await serve(['--demo', 'flight'], { dataDir });
  try {
    return [...(await replayRows(server.url)), await trendRow(server.url), disk, writerRow()];
  } finally {
    await server.stop();
  }
}
