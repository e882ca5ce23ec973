import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { askNearest } from '#shared/ipc/navigation';
import { Cockpit, LEVEL } from '#test/cockpit';
import { Framebuffer } from '#test/framebuffer';
import { CLI, configFile, connect, end, scratchFolder, serve } from '#test/product';
import { startDisplay } from '#test/screens';
import { median } from '../statistics';
import { openUnwatched } from '../unwatched';

const FILES = [
  'airports/airports.csv.gz',
  'airports/runways.csv',
  'airports/airport-frequencies.csv',
  'airports/navaids.csv',
  'airspace/france.txt',
  'waypoints/fr.cup',
  'terrain/N43E006.hgt',
  'terrain/N43E007.hgt.zip',
];
const CANNES = { gpsLatitude: 43.6, gpsLongitude: 6.9, track: 20, heading: 20 };
const MAP_ROWS = [250, 400, 550].map((y) => ({ x: 100, y, width: 900 }));
const AIRSPEED = '[data-signal="flight.ias"][data-status=ok]';

// The sky is drawn only while attitude is live.
const SKY = { x: 300, y: 110, width: 1 };
const isSky = ([blue, , red]) => blue > 120 && red < 80;

async function importAll(dataDir) {
  if (!process.env.CROSSCHECK_CORPUS)
    throw new Error('Set CROSSCHECK_CORPUS to the folder of real captures.');
  const files = FILES.map((file) => join(process.env.CROSSCHECK_CORPUS, 'map', file));
  const [code] = await once(
    spawn(process.execPath, [CLI, 'data', 'add', ...files, '--data-dir', dataDir], { stdio: 'ignore' }),
    'exit',
  );
  if (code !== 0) throw new Error('The map data could not be imported.');
}

/** A Kanardia bus over Cannes, for a desktop app to open. */
async function flyOverCannes() {
  const cockpit = new Cockpit();
  await cockpit.cable.plug();
  cockpit.fly(CANNES);
  const timer = setInterval(() => cockpit.send(cockpit.values), 40);
  const config = configFile({
    links: [{ protocol: 'kanardia', kind: 'slcan', address: cockpit.cable.path }],
  });
  const stop = () => (clearInterval(timer), cockpit.stop());
  return { cockpit, args: ['--kiosk', '--config', config], stop };
}

async function launch(args, dataDir) {
  const display = await startDisplay('1280x800', { pixels: true });
  const child = spawn(process.execPath, [CLI, ...args, '--data-dir', dataDir], {
    env: display.env,
    stdio: 'ignore',
  });
  const time = await new Framebuffer(display.pixels).until(SKY, isSky);
  await end(child);
  await display.stop();
  return time;
}

/** The first answer, which must open the index, counts too. */
async function nearestTimes(dataDir) {
  const server = await serve([], { dataDir });
  const page = await connect(server.url);
  await sleep(3000);
  const times = [];
  for (let place = 0; place < 20; place++) {
    const startedAt = performance.now();
    const answer = await page.send(askNearest, {
      from: { lat: 43.5 + place * 0.3, lon: 7 - place * 0.3 },
      madeUp: false,
    });
    if (!answer.value?.length) throw new Error(`No airport was found: ${JSON.stringify(answer)}`);
    times.push(performance.now() - startedAt);
  }
  page.close();
  await server.stop();
  return times;
}

/** Drags in wide circles, so that the backdrop must be drawn again and again, for as long as `work` takes. */
async function whilePanning(page, work) {
  const mouse = (type, turn) =>
    page.send('Input.dispatchMouseEvent', {
      type,
      x: 560 + 400 * Math.cos(turn),
      y: 400 + 220 * Math.sin(turn),
      button: 'left',
      buttons: 1,
    });
  await mouse('mousePressed', 0);
  const startedAt = performance.now();
  const timer = setInterval(() => mouse('mouseMoved', (performance.now() - startedAt) / 600), 8);
  const result = await work();
  clearInterval(timer);
  await mouse('mouseReleased', 0);
  return result;
}

/** Times from the write of a new airspeed until its digits are in the X server. */
async function delays(cockpit, screen, place, goOn) {
  const times = [];
  while (goOn(times.length)) {
    await sleep(90 + ((times.length * 37) % 23));
    const before = screen.row(place);
    cockpit.fly({ ...CANNES, ias: LEVEL.ias * (times.length % 2 ? 1 : 0.8) });
    cockpit.send(cockpit.values);
    times.push(await screen.until(place, (pixels) => !pixels.equals(before)));
  }
  cockpit.fly(CANNES);
  await sleep(500);
  return times;
}

const spread = (times) => `median ${median(times).toFixed(0)} ms, worst ${Math.max(...times).toFixed(0)} ms`;

export default async function () {
  const dataDir = scratchFolder();
  await importAll(dataDir);
  const nearest = await nearestTimes(dataDir);
  const flight = await flyOverCannes();
  const launches = [];
  for (let attempt = 0; attempt < 3; attempt++) launches.push(await launch(flight.args, dataDir));

  const { page, display, stop } = await openUnwatched('.', flight.args, dataDir);
  const screen = new Framebuffer(display.pixels);
  await page.boxOf(AIRSPEED);
  await page.evaluate(() => location.replace('#/map'));
  await page.boxOf('.map-page canvas');
  const { x, y, width, height } = await page.boxOf(`.flight-strip ${AIRSPEED}`);
  const measure = (goOn) => delays(flight.cockpit, screen, { x, y: y + height / 2, width }, goOn);
  await sleep(5000);

  const still = await measure((count) => count < 40);
  const fps = await whilePanning(page, () => screen.framesPerSecond(MAP_ROWS, 10));
  const panning = await whilePanning(page, () => measure((count) => count < 40));
  let imported = false;
  const importing = importAll(dataDir).finally(() => (imported = true));
  const duringImport = await measure((count) => !imported || count < 10);
  await importing;
  await stop();
  await flight.stop();

  const delayRow = (what, times) => ({
    what,
    target: 'median within a frame (17 ms) of a map at rest',
    measured: `${spread(times)} (at rest ${spread(still)})`,
    holds: median(times) <= median(still) + 17,
  });
  return [
    {
      what: 'Panning the map over Cannes at 10 NM, no GPU',
      target: '30 frames a second',
      measured: fps.toFixed(1),
      holds: fps >= 30,
    },
    {
      what: "Nearest airports among the world's",
      target: '100 ms',
      measured: spread(nearest),
      holds: Math.max(...nearest) <= 100,
    },
    {
      what: 'Launch with that map data',
      target: '2 s',
      measured: spread(launches),
      holds: Math.max(...launches) <= 2000,
    },
    delayRow('Byte to screen while the map is panned', panning),
    delayRow('Byte to screen during an import', duringImport),
  ];
}
