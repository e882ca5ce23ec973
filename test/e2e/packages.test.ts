import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { corpus, describeWith } from '#test/needs';
import { crosscheck, scratchFolder, serve } from '#test/product';
import { rotaxOnPty } from '#test/rotax-pty';
import { openBrowser, openDesktop, openPage, readout } from '#test/screens';

// These tests install and build.
vi.setConfig({ testTimeout: 900_000 });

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

const TYPED_USE = `
import { createDecoder, jetcat } from 'crosscheck';
for (const reading of createDecoder('jetcat').decode(jetcat.encodeCommand(1, 1, jetcat.STOP))) {
  // @ts-expect-error A reading may have no number.
  reading.value.toFixed();
  if (reading.status === 'ok') reading.value.toFixed();
}`;

describeWith(['corpus', 'chromium', 'git'], 'the npm package, in an empty folder', () => {
  test('installed from its packed file, runs its commands and is a typed library', async () => {
    const packed = scratchFolder();
    await run('.', 'npm', 'pack', '--pack-destination', packed);
    const { folder, cli } = await install(join(packed, readdirSync(packed)[0]));
    await expectToWork({ folder, cli });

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
  test('runs as a kiosk against a pty, with its worker and native modules, and records', async () => {
    const runtime = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? resolve('node_modules/electron/dist');
    const version = readFileSync(join(runtime, 'version'), 'utf8').trim().replace(/^v/, '');
    const [output, elsewhere] = [scratchFolder(), scratchFolder()];
    const options = [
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

    const rotax = await rotaxOnPty();
    onTestFinished(rotax.dispose);
    const { app, page, dataDir, stop } = await openDesktop(
      ['--kiosk', '--link', `rotax=slcan:${rotax.path}`],
      {
        executablePath: join(elsewhere, 'crosscheck'),
      },
    );
    onTestFinished(() => stop());
    // Only the worker resolves a signal, and only serialport can have brought its frames.
    await expect.poll(async () => (await readout(page, 'engine1.rpm'))?.text).toBe('5000');
    expect(await page.locator('html').getAttribute('data-kiosk')).toBe('true');

    const native = await app.evaluate(() => {
      const { mainModule } = process;
      mainModule.require('socketcan');
      return Object.keys(mainModule.constructor._cache).filter((path) => path.endsWith('.node'));
    });
    const unpacked = native.map((path) => path.replace('app.asar/', 'app.asar.unpacked/'));
    expect(unpacked.filter((path) => !path.startsWith(elsewhere) || !existsSync(path))).toEqual([]);
    expect(native).toEqual(
      expect.arrayContaining([expect.stringContaining('@serialport'), expect.stringMatching(/\/can\.node$/)]),
    );

    await stop();
    const recording = readdirSync(dataDir, { recursive: true }).find((name) => name.endsWith('.mcap'));
    expect(crosscheck(['decode', join(dataDir, recording)]).stdout).toContain(
      '"signal":"rotax1.a.rpm","value":5000',
    );
  });
});
