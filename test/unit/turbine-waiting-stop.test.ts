import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { stopTurbine, withdrawStop } from '#shared/ipc/turbine';
import { AUTO_OFF, benchWith, LOST, OFF, PREHEAT, RUN, runningAt, SLOW_DOWN } from '#test/scripted-ecu';
import { Bench } from '#test/turbine-bench';

describe('a stop that must wait', () => {
  it('lapses after 10 s for an engine last seen off, and spares a later run', async () => {
    const { bench, ecu, cable } = benchWith({}, { state: OFF });
    cable(false);
    bench.pass(2000);
    await bench.ask(stopTurbine);
    bench.pass(10_100);
    ecu.state = RUN;
    cable(true);
    bench.pass(2000);
    expect([ecu.state, bench.status().mode]).toEqual([RUN, 'watching']);
  });

  it.each([
    ['is delivered', false, SLOW_DOWN, []],
    ['can be withdrawn', true, RUN, [LOST]],
  ])('stands in view for an engine that may run, and %s', async (_, withdraws, state, alerts) => {
    const { bench, ecu } = await runningAt(95_000, { failSafe: 'hold' });
    bench.plug(false);
    await bench.ask(stopTurbine);
    bench.pass(60_000);
    expect(bench.alerts()).toContain('TURBINE 1 STOP PENDING');
    if (withdraws) await bench.ask(withdrawStop);
    ecu.heard = [];
    bench.plug(true);
    bench.pass(1000);
    expect([ecu.state, bench.alerts(), bench.status().stopPending]).toEqual([state, alerts, null]);
    expect(ecu.heard).not.toContain('rpm');
  });

  it('is repeated in Auto off, until the engine slows down', async () => {
    const { bench, ecu } = benchWith({}, { state: AUTO_OFF });
    await bench.ask(stopTurbine);
    bench.pass(15_000);
    expect(bench.sent(bench.t - 999)).toEqual(Array(5).fill('stop 0'));
    ecu.state = SLOW_DOWN;
    bench.pass(2000);
    expect(bench.sent(bench.t - 1500)).toEqual([]);
  });
});

describe('a restart of Crosscheck', () => {
  function liveRun() {
    const dataDir = mkdtempSync(join(tmpdir(), 'turbine-'));
    onTestFinished(() => rmSync(dataDir, { recursive: true }));
    return { dataDir, mode: 'live' };
  }

  async function close(bench) {
    const closed = bench.service.close();
    bench.pass(3100);
    await closed;
  }

  async function leftWaiting() {
    const run = liveRun();
    const { bench, cable } = await runningAt(95_000, { failSafe: 'hold' }, {}, run);
    cable(false);
    await bench.ask(stopTurbine);
    await close(bench);
    return run;
  }

  it('keeps a waiting stop in view while the ECU is unheard, and lets it be withdrawn', async () => {
    const run = await leftWaiting();
    const bench = new Bench({ ports: [[]], ...run });
    expect(bench.alerts()).toContain('TURBINE 1 STOP PENDING');
    await bench.ask(withdrawStop);
    await close(bench);
    expect(benchWith({}, {}, run).ecu.state).toBe(RUN);
  });

  it.each([
    ['delivers it to the same run', RUN, true],
    ['spares a new start', PREHEAT, false],
  ])('%s', async (_, state, isSent) => {
    const { bench, ecu } = benchWith({}, { state }, await leftWaiting());
    expect(ecu.heard.includes('stop')).toBe(isSent);
    await close(bench);
  });

  it.each([
    ['a minute', { epochMs: 60_000, uptimeMs: 60_000 }],
    ['a reboot that the wall clock missed', { epochMs: 0, uptimeMs: -3_600_000 }],
  ])('leaves it to a person after %s', async (_, ago) => {
    const run = await leftWaiting();
    const path = join(run.dataDir, 'turbine-runs.json');
    const saved = JSON.parse(readFileSync(path, 'utf8'));
    for (const clock of Object.keys(ago)) saved[clock] -= ago[clock];
    writeFileSync(path, JSON.stringify(saved));
    const { bench, ecu } = benchWith({}, {}, run);
    expect([ecu.heard, bench.alerts()]).toEqual([[], [LOST]]);
    expect(bench.status().controlLost).toContain('a stop was not delivered');
    await close(bench);
  });

  it('remembers flight with the airspeed dead, until the engine is off', async () => {
    const run = liveRun();
    await close((await runningAt(95_000, {}, { kmh: 250 }, run)).bench);
    const { bench, ecu } = await runningAt(95_000, {}, {}, run);
    expect([bench.status().failSafe, ecu.comTimeout]).toEqual(['hold', 0]);
    ecu.state = OFF;
    bench.pass(500);
    await close(bench);
    expect(benchWith({}, {}, run).bench.status().failSafe).toBe('stop');
  });
});
