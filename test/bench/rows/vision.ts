import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Cockpit, LEVEL } from '#test/cockpit';
import { Framebuffer } from '#test/framebuffer';
import { corpus } from '#test/machine';
import { CLI, configFile, scratchFolder } from '#test/product';
import { cpuOver, memoryOf } from '../processes';
import { median } from '../statistics';
import { openUnwatched } from '../unwatched';
import { baseline, ROWS } from './display';

const SECONDS = 20;
const PICTURE = '[data-part=vision][display=inline]';

/** The south-west corners of nine one-degree tiles, in the order in which they are flown over. */
const TILES = [43, 44, 45].flatMap((lat) => (lat % 2 ? [6, 7, 8] : [8, 7, 6]).map((lon) => ({ lat, lon })));
const STEPS_PER_TILE = 100;

/** The real Cannes tile stands for all nine. */
function importTiles(dataDir) {
  const folder = scratchFolder();
  const files = TILES.map(({ lat, lon }) => join(folder, `N${lat}E00${lon}.hgt`));
  for (const file of files) copyFileSync(corpus('map/terrain/N43E006.hgt'), file);
  const airports = ['airports.csv.gz', 'runways.csv'].map((name) => corpus('map/airports', name));
  execFileSync(process.execPath, [CLI, 'data', 'add', ...files, ...airports, '--data-dir', dataDir]);
}

/** Runs in the page, and counts the pictures that it paints in each second. */
async function renewals(seconds) {
  const pen = document.querySelector('[data-part=vision] canvas').getContext('2d');
  const paint = pen.drawImage;
  let [count, last] = [0, undefined];
  pen.drawImage = function (picture, ...place) {
    if (last && picture !== last) count++;
    last = picture;
    paint.call(this, picture, ...place);
  };
  await new Promise((done) => setTimeout(done, seconds * 1000));
  return count / seconds;
}

export default async function () {
  const dataDir = scratchFolder();
  importTiles(dataDir);
  const bareBefore = await baseline();

  const cockpit = new Cockpit();
  await cockpit.cable.plug();
  const state = { lat: 43.7, lon: 6.9, ias: LEVEL.ias };
  const send = (t = performance.now()) => {
    const [heading, gpsLatitude] = [(t / 100) % 360, state.lat + t * 4e-7];
    const attitude = {
      roll: 25 * Math.sin(t / 2000),
      pitch: 4 * Math.cos(t / 3000),
      heading,
      track: heading,
    };
    cockpit.send({
      ...LEVEL,
      ...attitude,
      ias: state.ias,
      gpsLatitude,
      gpsLongitude: state.lon,
      gpsHeight: 2600,
    });
  };
  const timer = setInterval(send, 40);
  const config = configFile({
    display: { flightMap: 'inset' },
    links: [{ protocol: 'kanardia', kind: 'slcan', address: cockpit.cable.path }],
  });
  const { child, page, display, stop } = await openUnwatched('.', ['--kiosk', '--config', config], dataDir);
  const screen = new Framebuffer(display.pixels);
  await page.boxOf(PICTURE);
  await page.boxOf('.flight-map canvas');
  await sleep(5000);

  const fps = await screen.framesPerSecond(ROWS, SECONDS);
  const cpu = await cpuOver(child.pid, SECONDS);
  const renewed = await page.evaluate(renewals, SECONDS);

  // The readout's window is opaque, so the terrain behind it changes none of these pixels.
  const box = await page.boxOf('[data-part=airspeed] .pfd-drum .pfd-window');
  const digits = {
    x: Math.round(box.x + 8),
    y: Math.round(box.y + box.height / 2),
    width: Math.round(box.width * 0.7),
  };
  const delays = [];
  while (delays.length < 40) {
    await sleep(1200 + ((delays.length * 37) % 23));
    const before = screen.row(digits);
    state.ias = LEVEL.ias * (delays.length % 2 ? 1 : 0.8);
    send();
    delays.push(await screen.until(digits, (pixels) => !pixels.equals(before)));
  }

  let memory = 0;
  for (const { lat, lon } of TILES) {
    const from = { ...state };
    for (let step = 1; step <= STEPS_PER_TILE; step++) {
      state.lat = from.lat + ((lat + 0.4 - from.lat) * step) / STEPS_PER_TILE;
      state.lon = from.lon + ((lon + 0.5 - from.lon) * step) / STEPS_PER_TILE;
      await sleep(200);
      if (step % 10 === 0) memory = Math.max(memory, memoryOf(child.pid));
    }
    await page.boxOf(PICTURE);
  }
  await stop();
  clearInterval(timer);
  await cockpit.stop();

  const ratio = cpu / ((bareBefore.cpu + (await baseline()).cpu) / 2);
  const delay = median(delays);
  return [
    ['Synthetic vision and the inset at 1280×800, no GPU', '55 frames a second', fps.toFixed(1), fps >= 55],
    ['Terrain renewed', '10 times a second', renewed.toFixed(1), renewed >= 9.9],
    ['Byte to screen on that page', 'median 30 ms', `${delay.toFixed(0)} ms`, delay <= 30],
    ['CPU of all processes on that page', '2.2 × bare SVG', `${ratio.toFixed(2)} ×`, ratio <= 2.2],
    ['Most memory over a flight across nine tiles', '480 MB', `${memory.toFixed(0)} MB`, memory <= 480],
  ].map(([what, target, measured, holds]) => ({ what, target, measured, holds }));
}
