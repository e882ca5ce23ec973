import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { chooseSource } from '#electron/core/choose-source';
import * as setup from '#shared/ipc/setup';
import { controlTopic, installationTopic, linksTopic, modeTopic } from '#shared/ipc/status';
import { alertsTopic } from '#shared/monitor/alert';
import { describeWith } from '#test/needs';
import { configFile, connect, crosscheck, scratchFolder, serve } from '#test/product';
import { rotaxOnPty } from '#test/rotax-pty';

const COMMENTED = '{\n  // Ours\n  "name": "Kitfox" // G-TEST\n}\n';
const FAHRENHEIT = { edits: [{ path: ['units', 'temperature'], value: 'F' }] };
const refused = (reason) => ({ ok: false, reason: expect.stringContaining(reason) });

function dataFolder(text) {
  const dataDir = scratchFolder();
  const path = join(dataDir, 'config.json');
  if (text) writeFileSync(path, text);
  return { dataDir, path, read: () => readFileSync(path, 'utf8') };
}

async function start(dataDir, args = []) {
  const server = await serve(args, { dataDir });
  const page = await connect(server.url);
  const stop = () => (page.close(), server.stop());
  onTestFinished(stop);
  await expect.poll(() => page.topic(setup.setupTopic)).not.toBeNull();
  return { ...page, stop, config: () => page.topic(installationTopic).config };
}

describe('check-config', () => {
  test('accepts a sound file', () => {
    const { status, stdout } = crosscheck(['check-config', 'test/fixtures/config-version-1.jsonc']);
    expect([status, stdout]).toEqual([0, expect.stringContaining('valid; 3 links, control off')]);
  });

  test('gives a line for each fault, and one for a missing file', () => {
    const { path } = dataFolder('{\n"nmae": "x",\n"allowControl": 1\n}');
    expect(crosscheck(['check-config', path])).toMatchObject({
      status: 1,
      stderr:
        `crosscheck: ${path}: line 2: nmae: unknown key; did you mean "name"?\n` +
        `crosscheck: ${path}: line 3: allowControl: expected true or false, found 1\n`,
    });
    expect(crosscheck(['check-config', 'nowhere.json'])).toMatchObject({
      status: 1,
      stderr: 'crosscheck: nowhere.json: no such file or directory\n',
    });
  });
});

describe('the source of a run', () => {
  const choose = (dataDir, launch = {}) =>
    chooseSource({ links: [], allowControl: false, kiosk: false, dataDir, ...launch });

  test('is the demo, with the offer, only while nothing is saved', () => {
    expect(choose(dataFolder().dataDir)).toMatchObject({ mode: 'simulation', firstRun: true });
    expect(choose(dataFolder(COMMENTED).dataDir)).toMatchObject({ mode: 'live', config: { name: 'Kitfox' } });
    expect(choose(dataFolder('{ broken').dataDir)).toMatchObject({ mode: 'live', config: { links: [] } });
  });

  test('is never a profile that was imported and not chosen', () => {
    const { dataDir } = dataFolder();
    mkdirSync(join(dataDir, 'profiles'));
    writeFileSync(join(dataDir, 'profiles', 'Borrowed.json'), COMMENTED);
    expect(choose(dataDir).mode).toBe('simulation');
  });

  test('takes the saved settings for --link, but not the saved leave to transmit', () => {
    const { dataDir } = dataFolder('{ "name": "Bench", "allowControl": true }');
    const links = [{ protocol: 'jetcat', kind: 'serial', address: 'COM3' }];
    expect(choose(dataDir, { links }).config).toMatchObject({ name: 'Bench', links, allowControl: false });
  });

  test('is refused for a damaged --config, except in a kiosk, which has its last good copy', async () => {
    const { dataDir } = dataFolder();
    const config = configFile({ name: 'Panel' });
    await (await start(dataDir, ['--config', config])).stop();
    writeFileSync(config, '{ "name": ');
    expect(() => choose(dataDir, { config })).toThrow('line 1: expected a value');
    expect(choose(dataDir, { config, kiosk: true }).config.name).toBe('Panel');
  });
});

describe('saving', () => {
  test('applies a change at once, and keeps comments and what was edited by hand meanwhile', async () => {
    const { dataDir, path, read } = dataFolder(COMMENTED);
    const page = await start(dataDir);
    writeFileSync(path, COMMENTED.replace('Kitfox', 'Kitfox 7'));
    expect(await page.send(setup.editConfig, FAHRENHEIT)).toMatchObject({ ok: true });
    await expect.poll(() => page.config()).toMatchObject({ name: 'Kitfox 7', units: { temperature: 'F' } });
    expect(read()).toBe(
      '{\n  // Ours\n  "name": "Kitfox 7", // G-TEST\n  "units": {\n    "temperature": "F"\n  }\n}\n',
    );

    const saved = read();
    const kelvin = { edits: [{ path: ['units', 'temperature'], value: 'K' }] };
    expect(await page.send(setup.editConfig, kelvin)).toEqual(refused('units.temperature: expected one of'));
    expect(read()).toBe(saved);
  });

  test.each([
    ['damaged', '{ "name": "Kit\0\0\0', 'line 1'],
    ['newer', '{ "version": 2, "wings": 3 }', 'needs a newer Crosscheck'],
  ])('never writes over a %s file: it runs on the last good one, and says so', async (_, text, fault) => {
    const { dataDir, path, read } = dataFolder(COMMENTED);
    await (await start(dataDir)).stop();
    writeFileSync(path, text);

    const page = await start(dataDir);
    await expect
      .poll(() => page.topic(alertsTopic))
      .toMatchObject([{ text: 'CONFIG DAMAGED: LAST GOOD IN USE' }]);
    expect(page.config().name).toBe('Kitfox');
    expect(await page.send(setup.editConfig, FAHRENHEIT)).toEqual(refused(fault));
    expect(read()).toBe(text);

    expect(await page.send(setup.keepStandIn)).toMatchObject({ ok: true });
    const aside = readdirSync(dataDir).find((name) => name.startsWith('config.json.damaged-'));
    expect([read(), readFileSync(join(dataDir, aside), 'utf8')]).toEqual([COMMENTED, text]);
    await expect.poll(() => page.topic(alertsTopic)).toEqual([]);
  });
});

describe('profiles', () => {
  test('go out and come in whole, with control off, and the chosen one is used at the next start', async () => {
    const { dataDir } = dataFolder(COMMENTED.replace('"name"', '"allowControl": true, "name"'));
    const page = await start(dataDir);
    const { value: file } = await page.send(setup.exportProfile, { place: join(dataDir, 'exchange') });
    expect(await page.send(setup.importProfile, { file })).toEqual({ ok: true, value: 'Kitfox' });
    const base64 = Buffer.from('\ufeff{ "name": "Rig", }', 'utf16le').toString('base64');
    expect(await page.send(setup.importProfile, { file: 'kitfox.json', base64 })).toEqual({
      ok: true,
      value: 'kitfox 2',
    });

    await page.send(setup.activateProfile, { name: 'Kitfox' });
    await expect.poll(() => page.topic(setup.setupTopic)?.profile).toBe('Kitfox');
    expect(page.topic(controlTopic).allowed).toBe(false);
    expect(readFileSync(join(dataDir, 'profiles', 'Kitfox.json'), 'utf8')).toContain('// G-TEST');
    expect(await page.send(setup.removeProfile, { name: 'Kitfox' })).toEqual(refused('another profile'));
    await page.send(setup.removeProfile, { name: 'kitfox 2' });
    await page.stop();

    const again = await start(dataDir);
    expect(again.topic(setup.setupTopic).profile).toBe('Kitfox');
    expect((await again.send(setup.askProfiles)).value.profiles.map(({ name }) => name)).toEqual([
      'default',
      'Kitfox',
    ]);
  });

  test('refuse a bad file, a bad name, and a path that was not on offer', async () => {
    const { dataDir, path } = dataFolder(COMMENTED);
    const file = join(dataDir, 'exchange', 'bad.json');
    mkdirSync(join(dataDir, 'exchange'));
    writeFileSync(file, '{\n"unit": {} }');
    const page = await start(dataDir);
    expect(await page.send(setup.importProfile, { file })).toEqual(
      refused('bad.json: line 2: unit: unknown key'),
    );
    expect(await page.send(setup.importProfile, { file: path })).toEqual(refused('not among'));
    expect(await page.send(setup.exportProfile, { place: dataDir })).toMatchObject({ ok: false });
    expect(await page.send(setup.copyProfile, { name: '../up' })).toEqual(refused('letters and digits'));
  });
});

describeWith(['socat'], 'links', () => {
  test('are tried without being saved or sent a frame, then handed to the run', async () => {
    const rotax = await rotaxOnPty();
    onTestFinished(rotax.dispose);
    const { dataDir } = dataFolder();
    const page = await start(dataDir, ['--allow-control']);
    const probe = () => Object.values(page.topic(setup.probesTopic))[0];

    await page.send(setup.probeLinks, { links: [{ ...rotax.link, address: join(dataDir, 'nowhere') }] });
    await expect.poll(() => probe()?.finding?.problem).toContain('nowhere');
    await page.send(setup.probeLinks, { links: [rotax.link] });
    await expect.poll(() => probe()?.readings).toEqual({ 'rotax1.a.rpm': { status: 'ok', value: 5000 } });
    expect(readdirSync(dataDir)).not.toContain('config.json');

    await page.send(setup.createProfile, { preset: 'aircraft-rotax-915is', links: [rotax.link] });
    await expect
      .poll(() => [page.topic(modeTopic), page.reading('engine1.rpm').value])
      .toEqual(['live', 5000]);
    expect(page.topic(controlTopic).allowed).toBe(false);
    expect(rotax.received).not.toMatch(/t/i);
  });

  test('cannot be dropped while the engine runs, though other settings can change', async () => {
    const rotax = await rotaxOnPty();
    onTestFinished(rotax.dispose);
    const { dataDir, read } = dataFolder(JSON.stringify({ allowControl: true, links: [rotax.link] }));
    const page = await start(dataDir);
    await expect.poll(() => page.topic(setup.setupLockTopic)).toBe('engine 1 is running');

    const drop = { edits: [{ path: ['links', 0] }] };
    for (const [command, payload] of [
      [setup.editConfig, drop],
      [setup.editConfig, { edits: [{ path: ['allowControl'], value: false }] }],
      [setup.activateProfile, { name: 'default' }],
      [setup.createProfile, { preset: 'other', links: [] }],
      [setup.startDemo, { scenario: 'flight' }],
    ]) {
      expect(await page.send(command, payload)).toEqual(refused('Locked while'));
    }
    expect(await page.send(setup.editConfig, FAHRENHEIT)).toMatchObject({ ok: true });
    expect(read()).toContain(rotax.path);
    expect(page.topic(linksTopic)).toMatchObject([{ reconnects: 0 }]);

    rotax.rpm = 0;
    await expect.poll(async () => (await page.send(setup.editConfig, drop)).ok).toBe(true);
    await expect.poll(() => page.topic(linksTopic)).toEqual([]);
  });
});
