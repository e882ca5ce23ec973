import { once } from 'node:events';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { secondScreenToken } from '#electron/server/token-file';
import { connect, crosscheck, scratchFolder, serve } from '#test/product';

async function start(dataDir) {
  const server = await serve(['--demo'], { dataDir });
  onTestFinished(() => server.stop());
  return server;
}
const modeOf = (path) => statSync(path).mode & 0o777;

test('the addresses outlast a restart, in a file for the owner alone, until it is damaged', async () => {
  const first = await start(scratchFolder());
  const file = join(first.dataDir, 'serve-tokens.json');
  expect(modeOf(file)).toBe(0o600);
  await first.stop('SIGKILL');

  chmodSync(file, 0o644);
  const second = await start(first.dataDir);
  expect([second.url, second.viewUrl, modeOf(file)]).toEqual([first.url, first.viewUrl, 0o600]);
  await second.stop();

  writeFileSync(file, '{"version":1,"control":"","view":""}');
  const third = await start(first.dataDir);
  expect(third.url).toMatch(/token=[\w-]{24}$/);
  expect(third.url).not.toBe(first.url);
  expect(third.errors.join()).toContain('serve-tokens.json cannot be read');
});

test('renewing cuts off the open pages of a running server, which prints its new address', async () => {
  const server = await start(scratchFolder());
  const pages = await Promise.all([server.url, server.viewUrl].map(connect));
  const cutOff = Promise.all(pages.map(({ socket }) => once(socket, 'close')));
  const printed = once(server.child.stdout, 'data');
  expect(crosscheck(['renew-tokens', '--data-dir', server.dataDir]).status).toBe(0);
  await cutOff;
  await expect(connect(server.url)).rejects.toThrow('403');
  await expect(connect(server.viewUrl)).rejects.toThrow('403');
  await expect.poll((await connect(String(await printed).trim())).valid).toBe(true);
});

test('renewing in a folder that is not there is an error', () => {
  const { status, stderr } = crosscheck(['renew-tokens', '--data-dir', join(scratchFolder(), 'typo')]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('no such data folder')]);
});

test("a second screen's token from before the file had a version is kept", async () => {
  const dataDir = scratchFolder();
  const file = join(dataDir, 'second-screen.json');
  const token = 'aB3-aB3_aB3-aB3_aB3-aB3_';
  writeFileSync(file, JSON.stringify({ token }), { mode: 0o644 });
  await secondScreenToken(dataDir).load();
  expect([JSON.parse(readFileSync(file, 'utf8')), modeOf(file)]).toEqual([{ version: 1, token }, 0o600]);
});
