import { describe, expect, it } from 'vitest';
import { LimitWatch } from '#electron/services/control/turbine/limits';
import { armTurbine, stopTurbine, takeOverTurbine, throttleTurbine } from '#shared/ipc/turbine';
import { ok } from '#shared/signals/reading';
import { wireFrame } from '#test/jetcat';
import { Bench, ENGINE, PORTS } from '#test/turbine-bench';

describe('stopping a turbine', () => {
  it('goes out at once with stale telemetry, and repeats at 5 Hz until the ECU reports it', async () => {
    const bench = await new Bench().start();
    bench.wire.carries.rx = false;
    bench.pass(1500);
    const from = bench.offered.length;
    await bench.ask(stopTurbine);
    bench.pass(3000);
    expect(bench.offered.slice(from).map(({ name }) => name)).toEqual(Array(16).fill('stop'));
    expect(bench.alerts()).toEqual(['TURBINE 1 STOP NOT OBEYED', 'TURBINE 1 STOP PENDING']);

    bench.wire.carries.rx = true;
    bench.pass(5000);
    expect(bench.sent(bench.t - 4800)).not.toContain('stop 0');
    expect(bench.alerts()).toEqual([]);
  });

  it('goes out when a lost port comes back', async () => {
    const bench = await new Bench({ turbine: { failSafe: 'hold' } }).start();
    bench.plug(false);
    await bench.ask(stopTurbine);
    bench.pass(20_000);
    expect(bench.status().stopTrouble).toContain('link is down');
    bench.plug(true);
    bench.until(() => bench.status().phase === 'stopping', 500);
  });

  it('raises no alarm for an ECU that was off before it fell silent', async () => {
    const bench = await new Bench().start();
    await bench.ask(stopTurbine);
    bench.until(() => bench.status().phase === 'off');
    bench.plug(false);
    expect(await bench.send(stopTurbine)).toContain('has not gone out');
    bench.pass(5000);
    expect([bench.alerts(), bench.activity()]).toEqual([[], undefined]);
  });

  it('is not ended by an "off" from before the start arrived', async () => {
    const bench = new Bench();
    bench.wire.delayMs = 300;
    await bench.ask(armTurbine);
    await bench.hold(1000);
    bench.wire.carries.tx = false;
    await bench.ask(stopTurbine);
    bench.pass(500);
    bench.wire.carries.tx = true;
    bench.pass(1500);
    expect(bench.status().phase).toBe('off');
  });

  it.each([
    ['The ECU runs on.', () => new Bench({ ports: [[{ fast: true, fault: 'ignores-stop' }]] }).start()],
    ['in PWM control', () => new Bench({ commanded: false })],
    ['started from the RC transmitter', () => new Bench({ commanded: false, ports: [[{ fault: 'basic' }]] })],
  ])('says loudly that it was not obeyed: %s', async (cause, running) => {
    const bench = await running();
    await bench.ask(stopTurbine);
    bench.pass(2100);
    expect(bench.status().stopTrouble).toContain(cause);
    expect(bench.alerts()).toEqual(['TURBINE 1 STOP NOT OBEYED']);
  });
});

describe('several turbines', () => {
  const twin = { link: PORTS[1], address: 1 };
  const chained = { link: PORTS[0], address: 2 };
  const three = () => new Bench({ ports: [[{ fast: true }, { fast: true, address: 2 }], [{ fast: true }]] });

  it('never takes one for another with the same address', async () => {
    const bench = three();
    await bench.ask(armTurbine);
    expect(await bench.hold(1000, { engine: twin })).toContain('Not armed');
    const from = bench.t + 10;
    bench.pass(10);
    await bench.start({ engine: twin });
    expect(bench.sent(from, PORTS[0])).toEqual([]);
    expect(
      [ENGINE, chained, twin].map((id) => `${bench.status(id).spec.name} ${bench.status(id).phase}`),
    ).toEqual(['Turbine 1 on a off', 'Turbine 2 off', 'Turbine 1 on b running']);
  });

  it('stops them all, by the general call and each by its address', async () => {
    const bench = three();
    for (const engine of [ENGINE, chained, twin]) await bench.start({ engine });
    const from = bench.offered.length;
    await bench.send(stopTurbine);
    expect(
      bench.offered
        .slice(from)
        .map(({ link, address, name }) => `${link.at(-1)}${address} ${name}`)
        .sort(),
    ).toEqual(['a0', 'a1', 'a2', 'b0', 'b1'].map((to) => `${to} stop`));
    bench.pass(300);
    expect([ENGINE, chained, twin].map((id) => bench.status(id).phase)).toEqual(Array(3).fill('stopping'));
  });

  it('sends the general call on a port where nothing has been heard', async () => {
    const bench = new Bench({ ports: [[]] });
    await bench.send(stopTurbine);
    bench.pass(3000);
    expect(bench.sent()).toEqual(Array(5).fill('stop 0'));
  });
});

describe('fail-safes', () => {
  async function atPower(turbine) {
    const bench = await new Bench({ turbine }).start();
    await bench.ask(throttleTurbine, { demand: { name: 'rpm', value: 80_000 } });
    bench.pass(6000);
    return bench;
  }
  const lastSent = (bench) => bench.sent().at(-1);

  it.each([
    ['a page that has gone', (bench) => (bench.page.gone = true)],
    ['a page that has hung', (bench) => (bench.page.hungAt = bench.t)],
    ['lost telemetry', (bench) => (bench.wire.carries.rx = false)],
  ])('idles 3 s after %s, and stops 10 s later', async (_, lose) => {
    const bench = await atPower();
    lose(bench);
    expect(Math.abs(bench.until(() => lastSent(bench) === 'thrust 0') - 3000)).toBeLessThanOrEqual(200);
    expect(Math.abs(bench.until(() => lastSent(bench) === 'stop 0') - 10_000)).toBeLessThanOrEqual(200);
  });

  it('stays at idle for a page that takes over in time', async () => {
    const bench = await atPower();
    bench.page.gone = true;
    bench.pass(5500);
    expect(bench.status().run.countdown).toEqual({ lost: 'page', leftS: 8 });
    await bench.ask(takeOverTurbine, {}, bench.openPage());
    bench.pass(20_000);
    expect(bench.status().run.countdown).toBeNull();
    expect(new Set(bench.sent(bench.t - 20_000))).toEqual(new Set(['thrust 0']));
  });

  it('holds the demand in flight, with the COM timeout off, through a lost page and an exit', async () => {
    const bench = await atPower({ failSafe: 'hold' });
    bench.page.gone = true;
    bench.pass(30_000);
    await bench.service.close();
    expect(bench.sent().filter((text) => text.startsWith('comTimeout'))).toEqual([
      'comTimeout 0',
      'comTimeout 0',
    ]);
    expect(new Set(bench.sent(bench.t - 30_000))).toEqual(new Set(['rpm 80000']));
  });

  it.each([
    ['stop', ['TURBINE 1 BENCH FAIL-SAFE']],
    ['hold', []],
  ])('set to %s beside flight instruments, raises %j on arming', async (failSafe, alerts) => {
    const bench = new Bench({ turbine: { failSafe } });
    bench.readings['flight.airborne'] = ok(0);
    bench.pass(100);
    expect(bench.alerts()).toEqual([]);
    await bench.ask(armTurbine);
    bench.pass(100);
    expect(bench.alerts()).toEqual(alerts);
  });

  it.each([
    ['an airspeed of 100 km/h', '03E8', '04D1', ['TURBINE 1 BENCH FAIL-SAFE']],
    ['firmware 12.32', '0000', '04D0', ['TURBINE 1 NO COM TIMEOUT']],
    ['firmware 12.33 at rest', '0000', '04D1', []],
  ])('set to stop, judges an ECU with %s', async (_, airspeed, firmware, alerts) => {
    const bench = new Bench({ ports: [[]], turbine: { failSafe: 'stop' } });
    bench.receive(wireFrame(`01 0001 00 1A ${'00'.repeat(14)} 0B 04B0 00 0000 ${airspeed} 0000 0000`));
    bench.receive(wireFrame(`01 0006 00 16 ${firmware} ${'00'.repeat(20)}`));
    await bench.ask(takeOverTurbine);
    bench.pass(100);
    expect(bench.alerts()).toEqual(alerts);
  });

  it('changes to hold in a run, even if a packet is lost, but not back to stop', async () => {
    const bench = await atPower();
    bench.config.turbine.failSafe = 'hold';
    bench.wire.carries.tx = false;
    bench.until(() => bench.sent().includes('comTimeout 0'), 500);
    bench.wire.carries.tx = true;
    bench.pass(3000);

    bench.config.turbine.failSafe = 'stop';
    bench.page.gone = true;
    bench.wire.carries.tx = false;
    bench.pass(20_000);
    expect(bench.status()).toMatchObject({ failSafe: 'hold', mode: 'controlling', phase: 'running' });
  });

  it('stops on exit, and waits for the ECU to report it', async () => {
    const bench = await atPower();
    const closed = bench.service.close();
    expect(lastSent(bench)).toBe('stop 0');
    expect(await Promise.race([closed, new Promise((resolve) => setImmediate(resolve, 'waiting'))])).toBe(
      'waiting',
    );
    bench.pass(200);
    await closed;
    expect(bench.status().phase).toBe('stopping');
  });

  it.each([
    [{ maxEgt: 500 }, 'EGT above 500 °C'],
    [{ maxRpm: 30_000 }, 'rpm above 30000'],
    [{ minBatteryVoltage: 11.5 }, 'battery below 11.5 V'],
    [{ maxRunTimeS: 20 }, 'run time of 20 s reached'],
  ])('stops at the limit %j', async (limits, reason) => {
    const bench = new Bench({ turbine: { limits } });
    await bench.ask(armTurbine);
    await bench.hold(1000);
    bench.until(() => lastSent(bench) === 'stop 0', 21_000);
    expect(bench.status().lastStop).toBe(`Stopped by Crosscheck: ${reason}`);
    expect(bench.alerts()).toEqual(['TURBINE 1 AUTO STOP']);
  });
});

it.each([
  ['steadily beyond it', [900], 3],
  ['beyond it by turns', [900, 700], 5],
  ['by turns beyond it and unheard', [900, undefined], 5],
  ['wild once in two seconds', [900, 900, ...Array(8).fill(700)], undefined],
])('an EGT stop limit, with the EGT %s, is judged by the share of time', (_, egts, wanted) => {
  let beat = 0;
  const watch = new LimitWatch({ value: () => egts[(beat - 1) % egts.length] }, { now: () => 0 });
  while (++beat <= 100 && !watch.check({ maxEgt: 800 }, 0));
  expect(beat > 100 ? undefined : beat).toBe(wanted);
});
