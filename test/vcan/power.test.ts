import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, it } from 'vitest';
import { POWER_CONFIG } from '#electron/simulator/power/scenarios';
import { changePduSetting, pressCircuit, setCircuit } from '#shared/ipc/power';
import { describeWith } from '#test/needs';
import { CLI, configFile, connect, end, serve } from '#test/product';

const BUS = 'vcan3';
/** Processes and the worker start slowly under an emulated kernel. */
const START_UP = { timeout: 90_000 };
const cleanUps = [];

afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

function run(program, ...args) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  cleanUps.push(() => end(child));
  return child;
}

/** Crosscheck and the simulated device as two processes on one bus, with candump as the witness. */
async function start(protocol) {
  const dump = [];
  createInterface(run('candump', '-L', BUS).stdout).on('line', (line) => {
    const [time, , text] = line.split(' ');
    dump.push({ ms: 1000 * Number(time.slice(1, -1)), text });
  });
  const link = `${protocol}=socketcan:${BUS}`;
  run(process.execPath, CLI, 'simulate', '--scenario', 'power', '--link', link);
  await expect.poll(() => dump.length, START_UP).toBeGreaterThan(0);

  const server = await serve(['--config', configFile(POWER_CONFIG), '--link', link, '--allow-control']);
  const page = await connect(server.url);
  cleanUps.push(server.stop, page.close);
  await expect.poll(page.valid, START_UP).toBe(true);
  return { dump, page, link };
}

const shortestGap = (frames) => Math.min(...frames.slice(1).map(({ ms }, index) => ms - frames[index].ms));

describeWith(['vcan', 'canUtils'], 'power on a real CAN bus', () => {
  it('claims an address first, and keeps its spacing while a dimmer is dragged', async () => {
    const { dump, page } = await start('empirbus');
    await expect.poll(() => page.reading('circuit7.value').value).toBe(60);

    for (let step = 0; step <= 200; step++) {
      await page.send(setCircuit, { circuit: 'Panel lights', value: step / 2 });
      if (step % 10 === 0) await page.send(pressCircuit, { circuit: 'Landing light' });
      await sleep(5);
    }
    await expect.poll(() => page.reading('circuit7.value').value).toBe(100);

    const ours = dump.filter(({ text }) => text.includes('80#'));
    const onInstance = (instance) => ours.filter(({ text }) => text.includes(`#3099${instance}`));
    await expect.poll(() => dump.some(({ text }) => text === '1CFF0080#309900E803000000')).toBe(true);
    expect(ours[0].text).toMatch(/^18EEFF80#/);
    expect(ours[1].text).toBe('1CEAFF80#00FF00FFFFFFFFFF');
    expect(ours[1].ms - ours[0].ms).toBeGreaterThanOrEqual(250);
    expect(Math.min(onInstance('00').length, onInstance('02').length)).toBeGreaterThan(10);
    expect(shortestGap(onInstance('00'))).toBeGreaterThanOrEqual(50);
    expect(shortestGap(onInstance('02'))).toBeGreaterThanOrEqual(50);
    expect(shortestGap(ours)).toBeGreaterThanOrEqual(20);
  });

  it('finds a PDU that does not stream, and writes one setting once', async () => {
    const { dump, page, link } = await start('pdu');
    await expect.poll(() => page.reading('pdu7.servoA.voltage').value).toBe(8.4);

    const change = { link, address: 7, setting: 'servoVoltage', from: 8.4 };
    const answer = async (to) => Object.values(await page.send(changePduSetting, { ...change, to }))[1];
    await expect.poll(() => answer(5.9)).toMatch('from 6.0 V to 28.0 V');
    // On a starved machine the worker falls behind, and that rightly locks the settings for a moment.
    await expect.poll(() => answer(6)).toMatch(/Servo voltage (reads back as|is now) 6.0 V/);
    const servoFrames = () => dump.map(({ text }) => text).filter((text) => text.startsWith('1E110007'));
    await expect
      .poll(() => servoFrames().join(' '))
      .toMatch(/#0054 1E110007#003C( 1E110007# 1E110007#003C)+$/);
    expect(servoFrames()).not.toContain('1E110007#003B');
  });
});
