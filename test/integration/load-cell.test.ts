import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { SIMULATED_TURBINE } from '#electron/simulator/jetcat/scenarios';
import { LOAD_CELL_CONFIG } from '#electron/simulator/sensors/load-cell';
import { editConfig } from '#shared/ipc/setup';
import { armTurbine, holdStart, turbineControlTopic } from '#shared/ipc/turbine';
import { tareChannel, taresTopic } from '#shared/monitor/channels/messages';
import { describeWith } from '#test/needs';
import { CLI, configFile, crosscheck, end, endAtExit } from '#test/product';
import { Cable } from '#test/pty';
import { session } from '#test/session';

test('lines arrive by TCP, and in datagrams with no line end', async () => {
  const device = createServer((socket) => {
    const printing = setInterval(() => socket.write('ST,GS,+ 12.34 kg\r\n'), 50);
    socket.on('error', () => {}).on('close', () => clearInterval(printing));
  });
  const [sender, spare] = [createSocket('udp4'), createSocket('udp4')];
  await Promise.all([
    once(device.listen(0, '127.0.0.1'), 'listening'),
    once(spare.bind(0, '127.0.0.1'), 'listening'),
  ]);
  const { port } = spare.address();
  await once(spare.close(), 'close');
  onTestFinished(() => void [device.close(), sender.close()]);
  const [tcp, udp] = [device.address().port, port].map((number) => `127.0.0.1:${number}`);
  const columns = [
    { name: 'weight', field: 3, port: tcp },
    { name: 'air', field: 'air', port: udp },
  ];
  const { page } = await session([
    '--config',
    configFile({ lines: { columns } }),
    '--link',
    `lines=tcp:${tcp}`,
    '--link',
    `lines=udp:${udp}`,
  ]);
  const values = () => {
    sender.send('{"air":21.5}', port, '127.0.0.1');
    return ['lines.weight', 'lines.air'].map((signal) => page.reading(signal).value);
  };
  await expect.poll(values, { timeout: 20_000 }).toEqual([12.34, 21.5]);
});

describeWith(['socat'], 'a load cell on a real cable', () => {
  test('is tared, reported, and stops the engine when it is pulled', { timeout: 120_000 }, async () => {
    const [ecu, cell] = await Promise.all([1, 2].map(() => new Cable().plug({ open: false })));
    const links = (side) => ['--link', `jetcat=serial:${ecu[side]}`, '--link', `lines=serial:${cell[side]}`];
    const devices = endAtExit(
      spawn(process.execPath, [CLI, 'simulate', ...links('devicePath')], { stdio: 'ignore' }),
    );
    onTestFinished(() => Promise.all([end(devices), ecu.dispose(), cell.dispose()]));
    const turbine = { ...SIMULATED_TURBINE, limits: { channels: [{ channel: 'thrust', above: 280 }] } };
    const args = [
      '--config',
      configFile({ ...LOAD_CELL_CONFIG, turbine }),
      '--allow-control',
      ...links('path'),
    ];
    const { server, page } = await session(args);
    const soon = (read) => expect.poll(read, { timeout: 40_000 });
    const status = () => page.topic(turbineControlTopic)[0];
    const thrust = () => page.reading('channel.thrust').value ?? NaN;
    const engine = { link: `jetcat=serial:${ecu.path}`, address: 1 };
    const tare = () => page.send(tareChannel, { name: 'thrust' });

    await soon(thrust).toBeCloseTo(3, 0);
    await soon(() => status()?.phase).toBe('off');
    expect((await tare()).ok).toBe(true);
    await soon(thrust).toBeCloseTo(0, 0);

    await page.send(armTurbine, { engine });
    for (
      let heldMs = 0;
      !(await page.send(holdStart, { engine, heldMs })).value && heldMs < 9000;
      heldMs += 100
    )
      await sleep(100);
    await soon(() => status().phase).toBe('running');
    expect((await tare()).reason).toBe('The tare cannot be changed while Turbine 1 may be running.');
    const edit = (key, value) => page.send(editConfig, { edits: [{ path: ['channels', 0, key], value }] });
    expect((await edit('beyondTable', 'endStop')).reason).toBe('Locked while Turbine 1 may be running.');
    expect((await edit('decimals', 2)).ok).toBe(true);
    await soon(thrust).toBeGreaterThan(10);
    await sleep(3000);
    expect(status().lastStop).toBeNull();

    await cell.unplug();
    await soon(() => status().lastStop).toBe('Stopped by Crosscheck: thrust has no reading');
    await soon(() => status().phase).toBe('off');
    expect((await page.send(armTurbine, { engine })).reason).toBe(
      'A stop limit is not met: thrust has no reading.',
    );
    await server.stop();

    const folder = join(server.dataDir, 'recordings');
    const recording = readdirSync(folder).find((name) => name.endsWith('.mcap'));
    const out = join(server.dataDir, 'report.html');
    expect(crosscheck(['report', join(folder, recording), '-o', out]).status).toBe(0);
    const report = readFileSync(out, 'utf8');
    for (const words of [
      'Thrust, measured',
      'Thrust, ECU estimate',
      'Measured thrust tared at 3.0 N',
      'Corrected rpm',
    ])
      expect(report).toContain(words);

    const again = await session(args, { dataDir: server.dataDir });
    await soon(() => again.page.topic(taresTopic)[0]?.amount).toBeCloseTo(3, 0);
  });
});
