import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openLog } from '#electron/runs/logs/open';
import { Cockpit, flightReadouts, LEVEL } from '#test/cockpit';
import { layoutFaults } from '#test/layout';
import { corpus, describeWith } from '#test/needs';
import { configFile, endAtExit, scratchFolder } from '#test/product';
import { openDesktop } from '#test/screens';
import { attitude, HEARTBEAT } from '#test/sky';

const LOOPBACK = '127.0.0.1';
const PATIENTLY = { timeout: 60_000 };

async function freePort(server) {
  await once(server, 'listening');
  const { port } = server.address();
  server.close();
  return port;
}

const freeUdpPort = () => freePort(createSocket('udp4').bind(0, LOOPBACK));

/** Calls `send` until the test ends, or the returned function is called. */
function repeat(periodMs, send) {
  const timer = setInterval(send, periodMs);
  onTestFinished(() => clearInterval(timer));
  return () => clearInterval(timer);
}

async function packetsOf(name) {
  const packets = [];
  for await (const batch of (await openLog(corpus(name))).batches)
    packets.push(...batch.filter(({ payload }) => payload));
  return packets;
}

describeWith(['electron', 'xvfb', 'corpus', 'socat', 'gpsd'], 'the flight page on any source', () => {
  let desktop, page, socket;
  beforeAll(() => void (socket = createSocket('udp4').bind(0, LOOPBACK)));
  afterAll(() => socket.close());
  afterEach(() => desktop?.stop());

  async function open(...links) {
    const flight = { speeds: { stallKt: 20, maxCruiseKt: 125, neverExceedKt: 200 } };
    desktop = await openDesktop(['--config', configFile({ links, flight })]);
    page = desktop.page;
    await page.waitForSelector('.pfd', PATIENTLY);
  }

  const udp = (protocol, port) => ({ protocol, kind: 'udp', address: `${LOOPBACK}:${port}` });
  const shown = () => expect.poll(() => flightReadouts(page), PATIENTLY);
  const between = (least, most) =>
    expect.toSatisfy((text) => parseFloat(text) >= least && parseFloat(text) <= most);
  const redCrosses = () =>
    page.$$eval('.pfd .pfd-cross, .pfd .digits', (all) =>
      all
        .filter((each) => each.matches('.pfd-cross') || getComputedStyle(each).backgroundImage !== 'none')
        .map((each) => each.dataset.signal ?? each.parentElement.dataset.flag ?? 'part'),
    );
  const expectWhole = async () => {
    await expect.poll(redCrosses, PATIENTLY).toEqual([]);
    await expect.poll(() => layoutFaults(page), PATIENTLY).toEqual([]);
  };

  /** Sends a stretch of a capture at its own pace, over and over, so that a slow machine misses nothing. */
  function play(packets, port, fromMs, toMs) {
    const stretch = packets.filter(({ t }) => t >= fromMs && t < toMs);
    let at = 0;
    return repeat(50, () => {
      const due = stretch.filter(({ t }) => t - fromMs >= at && t - fromMs < at + 50);
      if (due.length > 0) socket.send(Buffer.concat(due.map(({ payload }) => payload)), port, LOOPBACK);
      at = (at + 50) % (toMs - fromMs);
    });
  }

  test('a real ArduPlane flight over UDP flies it', async () => {
    const [port, packets] = [await freeUdpPort(), await packetsOf('mavlink/plane-2016-v2.tlog')];
    await open(udp('mavlink', port));
    const parked = play(packets, port, 10_000, 13_000);
    await shown().toMatchObject({
      ias: between(0, 10),
      groundSpeed: '0',
      latitude: expect.stringMatching(/^S35°21/),
    });
    parked();
    // From its VFR_HUD, ATTITUDE and SCALED_PRESSURE, read apart. Its heading is true, and north lies 12° east there.
    play(packets, port, 101_400, 104_000);
    await shown().toMatchObject({
      ias: between(44, 46),
      groundSpeed: between(39, 41),
      roll: between(26, 32),
      altitude: between(1600, 1620),
      heading: between(107, 134),
    });
    await expectWhole();
    expect(await page.locator('.pfd .band').count()).toBeGreaterThan(0);
    await page.evaluate(() => location.replace('#/buses'));
    await expect.poll(() => page.innerText('body'), PATIENTLY).toContain(`${LOOPBACK}:${port}`);
  });

  test('a real Stratux rolls the horizon, with ground speed and track in place of air data', async () => {
    const [port, packets] = [await freeUdpPort(), await packetsOf('gdl90/stratux-v1.5-ahrs.bin')];
    await open(udp('gdl90', port));
    play(packets, port, 83_000, 85_000);
    await shown().toMatchObject({ roll: between(-115, -40), groundSpeed: between(0, 5) });
    const horizon = () =>
      page.$eval('[data-part=roll-scale]', (scale) => scale.transform.baseVal[0].angle).catch(() => NaN);
    await expect.poll(horizon, PATIENTLY).toBeGreaterThan(40);
    await expectWhole();
    expect(await page.innerText('[data-tape=speed]')).toMatch(/GROUND\s+SPEED/);
    expect(await page.innerText('.pfd-ahead')).toContain('TRK');
    expect(await page.locator('.pfd .band').count()).toBe(0);
  });

  test('gpsfake feeds a tcp link, and what it fed is crossed out when it stops', async () => {
    const port = await freePort(createServer().listen(0, LOOPBACK));
    await open({ protocol: 'nmea', kind: 'tcp', address: `${LOOPBACK}:${port}` });
    const options = ['-q', '-P', String(port), '-c', '0.05', corpus('nmea0183/gpsd-neo-m8n.log')];
    // It starts a gpsd of its own, so the two are given a process group to be ended by.
    const gpsfake = endAtExit(
      spawn('gpsfake', options, {
        stdio: 'ignore',
        detached: true,
        env: { ...process.env, TMPDIR: scratchFolder() },
      }),
    );
    const stop = () => gpsfake.exitCode ?? gpsfake.signalCode ?? process.kill(-gpsfake.pid, 'SIGKILL');
    onTestFinished(stop);
    // gpsdecode has it at 1,147 m above sea level.
    await shown().toMatchObject({
      latitude: 'N44°04.14',
      longitude: 'W121°18.85',
      gpsAltitude: between(3740, 3780),
    });
    await expectWhole();
    expect(await page.innerText('[data-tape=height]')).toContain('GPS ALTITUDE');
    stop();
    await expect
      .poll(redCrosses, PATIENTLY)
      .toEqual(expect.arrayContaining(['flight.groundSpeed', 'flight.gpsAltitude']));
  });

  test('with Kanardia and GDL 90 both live, stopping either leaves the horizon up', async () => {
    const [port, cockpit] = [await freeUdpPort(), new Cockpit()];
    await cockpit.cable.plug();
    onTestFinished(() => cockpit.stop());
    await open({ protocol: 'kanardia', kind: 'slcan', address: cockpit.cable.path }, udp('gdl90', port));
    // The two differ a little, so that the readout tells whose attitude it is.
    const kanardia = () => repeat(40, () => cockpit.send({ ...LEVEL, roll: 10 }));
    const stratux = () =>
      repeat(100, () => socket.send(Buffer.concat([HEARTBEAT, attitude(13, 0)]), port, LOOPBACK));
    const expectHorizon = async (roll) => {
      await shown().toMatchObject({ roll });
      await page.waitForSelector('.pfd .pfd-sky', { state: 'attached' });
    };
    const [stopKanardia, stopStratux] = [kanardia(), stratux()];
    await expectHorizon('10');
    stopKanardia();
    await expectHorizon('13');
    kanardia();
    stopStratux();
    await expectHorizon('10');
    await page.waitForSelector('[data-alert="traffic.lost"]', { state: 'attached', ...PATIENTLY });
    await expectHorizon('10');
  });
});
