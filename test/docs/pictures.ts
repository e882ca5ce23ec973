// The manual's pictures, each taken from the running product.
import { spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { findScenario } from '#electron/simulator/registry/find-scenario';
import { CLI, end, endAtExit, scratchFolder, serve } from '#test/product';
import { recordScenario } from '#test/recording';
import { openPage } from '#test/screens';

const button = (page, name) => page.getByRole('button', { name: new RegExp(`^${name}`) }).last();

async function press(page, ...names) {
  for (const name of names) await button(page, name).click();
}

async function enter(page, text) {
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

/** Waits for the terrain, and sets the heading and altitude bugs. */
async function fly({ page }) {
  await page.locator('[data-part=vision] canvas').waitFor({ timeout: 120_000 });
  for (const key of ['.', '=']) await page.keyboard.press(key, { delay: 300 });
}

/** As the first flight's walk-through does it, with the simulator on virtual cables. */
async function choosePorts({ page, start }) {
  const folder = scratchFolder();
  const devices = [
    ['Rotax Lane A', 'rotax', join(folder, 'lane-a')],
    ['Rotax Lane B', 'rotax', join(folder, 'lane-b')],
    ['Kanardia instruments', 'kanardia', join(folder, 'kanardia')],
  ];
  for (const [, , port] of devices)
    start('socat', [`pty,raw,echo=0,link=${port}`, `pty,raw,echo=0,link=${port}-far`]);
  const links = devices.flatMap(([, protocol, port]) => ['--link', `${protocol}=slcan:${port}-far`]);
  start(process.execPath, [CLI, 'simulate', '--scenario', 'ecu-on', ...links]);

  await press(page, 'Connect my hardware', 'Rotax 912 iS');
  for (const [label, , port] of devices) {
    await press(page, label, 'Type a port');
    await enter(page, port);
  }
  await press(page, 'Kanardia instruments', 'Baud rate', '921600 baud');
  await page.getByText('Receiving').nth(2).waitFor();
}

async function runTurbine({ page }) {
  await press(page, 'Arm');
  await button(page, 'Start').click({ delay: 2000 });
  await press(page, 'Type a demand');
  await enter(page, '60000');
}

/** Each scenario, and how many seconds it takes. */
const PAST_RUNS = [
  ['lane-check', 100],
  ['turbine-hot-start', 60],
  ['circuit', 450],
];

async function recordPastRuns(dataDir) {
  mkdirSync(join(dataDir, 'recordings'));
  for (const [place, [name, seconds]] of PAST_RUNS.entries()) {
    const path = join(dataDir, 'recordings', `0000${place + 1}-2025-06-01T1200Z-simulation.mcap`);
    await recordScenario(findScenario(name), seconds * 1000, path);
  }
}

async function showPastRuns({ page }) {
  await press(page, 'Demos');
  await page.getByText('1 landing').waitFor({ timeout: 120_000 });
}

/**
 * `before` fills the data folder, `act` works the page, and the picture is taken `seconds` later.
 * Shaded terrain is several times smaller as a JPEG.
 */
export const PICTURES = [
  { file: 'flight.jpg', route: 'flight', demo: 'flight', size: [1280, 720], act: fly, seconds: 2 },
  { file: 'map.jpg', route: 'map', demo: 'flight', seconds: 9 },
  { file: 'engine.png', route: 'engine', demo: 'flight', seconds: 5 },
  { file: 'lanes.png', route: 'lanes', demo: 'sensor-failure', seconds: 15 },
  { file: 'turbine.png', route: 'turbine', demo: 'turbine-fast', control: true, act: runTurbine, seconds: 5 },
  { file: 'power.png', route: 'power', demo: 'battery-failure', seconds: 12 },
  { file: 'trends.png', route: 'trends', demo: 'bench', seconds: 45 },
  { file: 'buses.png', route: 'buses', demo: 'flight', seconds: 5 },
  { file: 'setup.png', route: 'setup', demo: 'ecu-on', seconds: 2 },
  { file: 'links.png', route: 'flight', act: choosePorts, seconds: 2 },
  {
    file: 'logbook.png',
    route: 'logbook',
    demo: 'ecu-on',
    before: recordPastRuns,
    act: showPastRuns,
    seconds: 1,
  },
];

export async function takePicture(browser, picture) {
  const { file, route, demo, control, size = [1024, 600], before, act, seconds } = picture;
  const dataDir = scratchFolder();
  await before?.(dataDir);
  const args = [...(demo ? ['--demo', demo] : []), ...(control ? ['--allow-control'] : [])];
  const server = await serve(args, { dataDir });
  const programs = [];
  const start = (program, words) => programs.push(endAtExit(spawn(program, words, { stdio: 'ignore' })));
  try {
    const page = await openPage(browser, server.url, route, size);
    await act?.({ page, start });
    await page.waitForTimeout(seconds * 1000);
    await page.screenshot({ path: `docs/images/${file}`, ...(file.endsWith('.jpg') && { quality: 88 }) });
    await page.close();
  } finally {
    await Promise.all([server.stop(), ...programs.map((program) => end(program))]);
  }
}
