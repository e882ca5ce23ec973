import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Cockpit } from '#test/cockpit';
import { fieldLog } from '#test/field-log';
import { corpus, describeWith } from '#test/needs';
import { configFile, crosscheck, scratchFolder, serve } from '#test/product';
import { rotaxOnPty } from '#test/rotax-pty';
import { openBrowser, openPackaged, openPage, readout } from '#test/screens';

// These tests install and build.
vi.setConfig({ testTimeout: 900_000, hookTimeout: 900_000 });

const CAPTURE = corpus('jetcat', 'p300-full-throttle.bin');

// What `npm test` says about this checkout must not reach an npm that works elsewhere.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
}

async function install(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return { folder, cli: join(folder, 'node_modules', '.bin', 'crosscheck') };
}

async function expectToWork({ folder, cli }) {
  const lines = (await run(folder, cli, 'decode', resolve(CAPTURE))).trimEnd().split('\n');
  const rpm = lines.map((line) => JSON.parse(line)).filter(({ signal }) => signal === 'jetcat1.rpm');
  expect([rpm.length, Math.max(...rpm.map(({ value }) => value))]).toEqual([4884, 103_520]);

  const server = await serve(['--demo'], { cli });
  onTestFinished(() => server.stop());
  const browser = await openBrowser();
  onTestFinished(() => browser.close());
  const page = await openPage(browser, server.url, 'engine');
  await expect
    .poll(() => readout(page, 'engine1.rpm'))
    .toEqual({ status: 'ok', text: expect.stringMatching(/^\d{4}$/) });
  expect(page.problems).toEqual([]);
}

const OVER_THE_HILLS = { gpsLatitude: 43.5, gpsLongitude: 6.5, gpsHeight: 1500, baroAltitude: 1500 };

/** One degree of rolling hills, from 100 to 1,100 m. */
function hillsFile() {
  const posts = Buffer.alloc(1201 * 1201 * 2);
  for (let at = 0; at < 1201 * 1201; at++)
    posts.writeInt16BE(Math.round(600 + 500 * Math.sin((at % 1201) / 17) * Math.cos(at / 1201 / 13)), 2 * at);
  const path = join(scratchFolder(), 'N43E006.hgt');
  writeFileSync(path, posts);
  return path;
}

const show = (page, name) => page.evaluate((hash) => location.replace(hash), `#/${name}`);
const patiently = (read) => expect.poll(read, { timeout: 90_000 });

/** How many colours a grid of 400 points finds. Shaded ground has many, and symbols on a plain ground have few. */
function coloursIn(page, selector) {
  return page.locator(selector).evaluate((canvas) => {
    const { width, height } = canvas;
    const pixels = new Uint32Array(canvas.getContext('2d').getImageData(0, 0, width, height).data.buffer);
    const at = (n) =>
      Math.floor((Math.floor(n / 20) * height) / 20) * width + Math.floor(((n % 20) * width) / 20);
    return new Set(Array.from({ length: 400 }, (_, n) => pixels[at(n)])).size;
  });
}

/** Takes the import's thread, the map's thread and both of the page's workers. */
async function expectMapAndTerrain(page) {
  const onMap = () => coloursIn(page, 'canvas[aria-label=Map]');
  await show(page, 'map');
  await page.getByText(/No data: terrain/).waitFor();
  expect(await onMap()).toBeLessThan(30);

  await show(page, 'setup');
  await page.getByRole('button', { name: /^Map data/ }).click();
  await page.locator('.page input[type=file][multiple]').setInputFiles(hillsFile());
  await patiently(() => page.locator('.map-data-set').count()).toBe(1);
  await page.getByRole('button', { name: 'Back' }).click();
  await page.getByRole('button', { name: /^About/ }).click();
  await page.getByRole('button', { name: /^recharts/ }).waitFor();

  await show(page, 'map');
  await patiently(onMap).toBeGreaterThan(30);
  await show(page, 'flight');
  await patiently(() => page.locator('[data-part=vision]').getAttribute('display')).toBe('inline');
  await patiently(() => coloursIn(page, '[data-part=vision] canvas')).toBeGreaterThan(30);
}

const TYPED_USE = `
import { createDecoder, jetcat } from 'crosscheck';
for (const reading of createDecoder('jetcat').decode(jetcat.encodeCommand(1, 1, jetcat.STOP))) {
  // @ts-expect-error A reading may have no number.
  reading.value.toFixed();
  if (reading.status === 'ok') reading.value.toFixed();
}`;

describeWith(['corpus', 'chromium', 'git', 'socat'], 'the npm package, in an empty folder', () => {
  test('installed from its packed file, runs its commands, shows the map and terrain, and is a typed library', async () => {
    const packed = scratchFolder();
    await run('.', 'npm', 'pack', '--pack-destination', packed);
    const { folder, cli } = await install(join(packed, readdirSync(packed)[0]));
    await expectToWork({ folder, cli });
    const carried = ['dist/NOTICES.txt', 'docs/guide/first-flight.md', 'docs/reference/signals.md'];
    expect(carried.filter((path) => !existsSync(join(folder, 'node_modules/crosscheck', path)))).toEqual([]);

    const [browser, cockpit] = await Promise.all([openBrowser(), new Cockpit().start({}, { cli })]);
    onTestFinished(() => Promise.all([browser.close(), cockpit.stop()]));
    cockpit.fly(OVER_THE_HILLS);
    const page = await openPage(browser, cockpit.server.url);
    await expectMapAndTerrain(page);
    expect(page.problems).toEqual([]);
    await page.close();

    await run(folder, cli, 'convert', resolve(CAPTURE), '--to', 'mcap', '-o', 'run.mcap');
    await run(folder, cli, 'report', 'run.mcap', '-o', 'run.html');
    expect(readFileSync(join(folder, 'run.html'), 'utf8')).toContain('<svg');
    expect(await run(folder, cli, 'check-config', resolve('test/fixtures/config-version-1.jsonc'))).toContain(
      'valid',
    );
    expect(await run(folder, cli, 'signals')).toContain('jetcat#.rpm');
    expect(await run(folder, cli, 'simulate', '--list')).toContain('bench');
    await run(folder, cli, 'ports');

    cpSync(join(folder, 'node_modules/crosscheck/examples/library.js'), join(folder, 'example.js'));
    expect(await run(folder, process.execPath, 'example.js')).toMatch(
      /^rotax1.a.rpm 5000 rpm\nrotax1.a.coolantTemperature unavailable °C\n7e01010101020000/,
    );
    writeFileSync(join(folder, 'use.ts'), TYPED_USE);
    await run(
      folder,
      resolve('node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      'use.ts',
    );
  });

  test('installed from a git URL, builds itself, decodes and serves', async () => {
    const repository = scratchFolder();
    const isSource = (path) => !['node_modules', 'dist', 'release', '.git'].includes(basename(path));
    cpSync('.', repository, { recursive: true, filter: isSource });
    const git = (...args) =>
      run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@localhost', ...args);
    await git('init');
    await git('add', '.');
    await git('commit', '--message', 'The working tree');
    await expectToWork(await install(`git+${pathToFileURL(repository)}`));
  });
});

describeWith(['electron', 'xvfb', 'socat', 'socketcan'], 'the packaged app, copied elsewhere', () => {
  const elsewhere = scratchFolder();
  const executable = join(elsewhere, 'crosscheck');

  beforeAll(async () => {
    const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? resolve('node_modules/electron/dist');
    const version = readFileSync(join(runtime, 'version'), 'utf8').trim().replace(/^v/, '');
    const output = scratchFolder();
    const settings = join(scratchFolder(), 'electron-builder.yml');
    // An older Electron lacks this fuse, and refuses to have it set.
    const hasFileFuse =
      FuseV1Options.GrantFileProtocolExtraPrivileges in (await getCurrentFuseWire(join(runtime, 'electron')));
    const text = readFileSync('electron-builder.yml', 'utf8');
    writeFileSync(settings, hasFileFuse ? text : text.replace(/.*grantFileProtocolExtraPrivileges.*/, ''));
    const options = [
      `--config=${settings}`,
      `-c.electronDist=${runtime}`,
      `-c.electronVersion=${version}`,
      `-c.directories.output=${output}`,
    ];
    await run('.', resolve('node_modules/.bin/electron-builder'), '--linux', 'dir', ...options);
    cpSync(
      join(
        output,
        readdirSync(output).find((name) => name.endsWith('unpacked')),
      ),
      elsewhere,
      { recursive: true },
    );
    rmSync(output, { recursive: true });
  });

  test('has its notices where they can be read, and its fuses set', async () => {
    expect(readFileSync(join(elsewhere, 'resources/NOTICES.txt'), 'utf8')).toContain('SIL OPEN FONT LICENSE');
    expect(existsSync(join(elsewhere, 'LICENSES.chromium.html'))).toBe(true);
    const [off, on] = Buffer.from('01');
    expect(await getCurrentFuseWire(executable)).toMatchObject({
      [FuseV1Options.RunAsNode]: off,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
      [FuseV1Options.EnableNodeCliInspectArguments]: off,
      [FuseV1Options.OnlyLoadAppFromAsar]: on,
    });
  });

  test('runs as a kiosk against ptys, shows the map and terrain, records and makes a report', async () => {
    const [rotax, cockpit] = [await rotaxOnPty(), new Cockpit()];
    onTestFinished(() => Promise.all([rotax.dispose(), cockpit.stop()]));
    cockpit.fly(OVER_THE_HILLS);
    const config = configFile({ links: [rotax.link, await cockpit.plug()] });
    const { page, dataDir, stop } = await openPackaged(executable, ['--kiosk', '--config', config]);
    onTestFinished(() => stop());
    // Only the worker resolves a signal, and only serialport can have brought its frames.
    await patiently(async () => (await readout(page, 'engine1.rpm'))?.text).toBe('5000');
    expect(await page.locator('html').getAttribute('data-kiosk')).toBe('true');
    expect(page.url()).toMatch(/^crosscheck:\/\/app\//);
    await expectMapAndTerrain(page);

    // A report is made by a process of its own, which the fuses must not stop.
    await show(page, 'trends');
    await page.getByRole('button', { name: 'Recordings' }).click();
    await page.getByRole('button', { name: 'Recording now' }).click();
    await page.getByRole('button', { name: 'Report' }).click();
    await page.getByText(`Saved as ${join(dataDir, 'reports')}`).waitFor({ timeout: 90_000 });

    await stop();
    expect(fieldLog(dataDir)).toMatch(/with Electron [^]*link: rotax\S* is up[^]*run: Ended/);
    const recording = readdirSync(dataDir, { recursive: true }).find((name) => name.endsWith('.mcap'));
    expect(crosscheck(['decode', join(dataDir, recording)]).stdout).toContain(
      '"signal":"rotax1.a.rpm","value":5000',
    );
  });

  test('loads both native modules from its own files', async () => {
    // With no CAN interface the app never loads socketcan, so a copy of the program is made to run a script.
    const asNode = join(elsewhere, 'as-node');
    cpSync(executable, asNode);
    await flipFuses(asNode, { version: FuseVersion.V1, [FuseV1Options.RunAsNode]: true });
    const script = `
      const load = require('node:module').createRequire(process.cwd() + '/resources/app.asar/package.json');
      load('socketcan'), load('serialport');
      Object.keys(load.cache).filter((path) => path.endsWith('.node')).join()`;
    const native = (await run(elsewhere, 'env', 'ELECTRON_RUN_AS_NODE=1', asNode, '-p', script))
      .trim()
      .split(',');
    const unpacked = native.map((path) => path.replace('app.asar/', 'app.asar.unpacked/'));
    expect(unpacked.filter((path) => !path.startsWith(elsewhere) || !existsSync(path))).toEqual([]);
    expect(native).toEqual(
      expect.arrayContaining([expect.stringContaining('@serialport'), expect.stringMatching(/\/can\.node$/)]),
    );
  });
});
