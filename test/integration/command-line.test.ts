import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { modeTopic } from '#shared/ipc/status';
import { describeWith } from '#test/needs';
import { CLI, configFile, connect, crosscheck, end, scratchFolder, serve } from '#test/product';
import { Cable } from '#test/pty';

function start(args, env = {}) {
  const child = spawn(process.execPath, [CLI, ...args], { env: { ...process.env, ...env } });
  onTestFinished(() => end(child));
  return child;
}

test.each(['serve', 'decode', 'convert', 'report', 'simulate', 'ports', 'signals', 'check-config'])(
  '%s has help',
  (name) => {
    const { status, stdout } = crosscheck([name, '--help']);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`Usage: crosscheck ${name}`)]);
  },
);

test.each([
  [['--kisok'], 2, /unknown option '--kisok'.*--kiosk/],
  [['sevre'], 2, /unknown command "sevre"/],
  [['serve', 'now'], 2, /too many arguments/],
  [['serve', '--port', '99999'], 2, /A port is 0 to 65535/],
  [['--demo', 'moon'], 2, /unknown scenario "moon"; choose from .*flight/],
  [['--demo', '--replay', 'x'], 2, /cannot be used with/],
  [['--link', 'can0'], 2, /expected P=KIND:ADDRESS/],
  [['--link', 'lycoming=socketcan:can0'], 2, /unknown protocol "lycoming"/],
  [['--link', 'rotax=usb:0'], 2, /unknown kind "usb"/],
  [['--link', 'jetcat=socketcan:can0'], 2, /jetcat needs serial/],
  [['--link', 'rotax=socketcan:can0', '--link', 'pdu=socketcan:can0'], 2, /can0 is used twice/],
  [['simulate'], 2, /needs at least one --link/],
  [['simulate', '--link', 'jetcat=serial:x', '--scenario', 'power'], 2, /has no jetcat device/],
  [['--replay', 'absent.log'], 1, /absent\.log: no such file/],
  [['--config', 'absent.json'], 1, /absent\.json/],
  [['--data-dir', 'package.json'], 1, /not a folder/],
])('%j gets one line', (args, expectedStatus, cause) => {
  const { status, stdout, stderr } = crosscheck(args);
  expect([status, stdout]).toEqual([expectedStatus, '']);
  expect(stderr).toMatch(/^crosscheck: .+\n$/);
  expect(stderr).toMatch(cause);
});

test('signals lists the catalogue, and the manual has the same', () => {
  expect(crosscheck(['signals']).stdout).toMatch(/^jetcat#\.rpm +rpm +[\d.]+ s /m);
  expect(readFileSync('docs/reference/signals.md', 'utf8')).toBe(
    crosscheck(['signals', '--markdown']).stdout,
  );
});

test('under npm start, a path is taken from the folder in which it was typed', () => {
  const INIT_CWD = dirname(configFile({}));
  const check = (npm_package_name) =>
    crosscheck(['check-config', 'crosscheck.json'], {
      env: { ...process.env, npm_package_name, npm_lifecycle_event: 'start', INIT_CWD },
    }).status;
  expect([check('crosscheck'), check('a-project-that-uses-it')]).toEqual([0, 1]);
});

test('with no display it says so, and serves the demo', async () => {
  const child = start(['--data-dir', scratchFolder()], { DISPLAY: '', WAYLAND_DISPLAY: '' });
  const [[reason], [url]] = await Promise.all(
    [child.stderr, child.stdout].map((stream) => once(createInterface(stream), 'line')),
  );
  expect(reason).toContain('there is no display');
  const page = await connect(url);
  await expect.poll(() => page.reading('flight.ias').value).toBeGreaterThan(30);
  expect(page.topic(modeTopic)).toBe('simulation');
});

describeWith(['socat'], 'simulate', () => {
  test('plays Rotax lanes and a JetCat on real ports', async () => {
    const cables = await Promise.all([0, 1, 2].map(() => new Cable().plug({ open: false })));
    onTestFinished(() => Promise.all(cables.map((cable) => cable.dispose())));
    const links = (side) =>
      ['rotax=slcan', 'rotax=slcan', 'jetcat=serial'].flatMap((link, index) => [
        '--link',
        `${link}:${cables[index][side]}`,
      ]);
    start(['simulate', ...links('devicePath')]);
    const server = await serve(links('path'));
    onTestFinished(() => server.stop());

    const page = await connect(server.url);
    for (const signal of ['rotax1.a.rpm', 'rotax1.b.rpm', 'jetcat1.rpm']) {
      await expect.poll(() => page.reading(signal).status).toBe('ok');
    }
    expect(page.topic(modeTopic)).toBe('live');
  });
});
