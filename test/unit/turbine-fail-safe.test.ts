import { describe, expect, it } from 'vitest';
import { takeOverTurbine } from '#shared/ipc/turbine';
import { ok, STALE } from '#shared/signals/reading';
import { IDLE_RPM, LOST, OFF, RUN, runningAt, SLOW_DOWN } from '#test/scripted-ecu';

describe('the auto fail-safe', () => {
  const byPitot = ({ ecu }, flying) => (ecu.kmh = flying ? 250 : 0);
  const byInstruments = ({ bench }, flying) => (bench.readings['flight.airborne'] = flying ? ok(1) : STALE);

  it.each([
    ["the ECU's airspeed", byPitot],
    ['the flight instruments', byInstruments],
  ])('holds for the rest of a run in which %s showed flight', async (_, fly) => {
    const rig = await runningAt(95_000);
    const { bench, ecu, cable } = rig;
    expect([bench.status().failSafe, ecu.comTimeout]).toEqual(['stop', 20]);
    fly(rig, true);
    bench.pass(5000);
    fly(rig, false);
    bench.page.gone = true;
    bench.pass(30_000);
    expect(ecu).toMatchObject({ state: RUN, setpoint: 95_000, comTimeout: 0 });

    cable(false);
    bench.pass(5000);
    cable(true);
    bench.pass(500);
    await bench.ask(takeOverTurbine, {}, bench.openPage());
    bench.pass(500);
    expect(bench.status()).toMatchObject({ mode: 'controlling', failSafe: 'hold' });
    expect(ecu.comTimeout).toBe(0);

    ecu.state = OFF;
    bench.pass(500);
    expect(bench.status().failSafe).toBe('stop');
  });

  it.each([
    ['after a gust', {}, 2000],
    ['in flight, where stop was chosen', { failSafe: 'stop' }, 10_000],
  ])('gives way to a stop %s', async (_, turbine, fastMs) => {
    const { bench, ecu } = await runningAt(95_000, turbine);
    ecu.kmh = 250;
    bench.pass(fastMs);
    ecu.kmh = 0;
    bench.page.gone = true;
    bench.until(() => ecu.state === SLOW_DOWN, 14_000);
  });
});

describe('a report that strays', () => {
  it('does not leave the COM timeout to stop an engine that said "off" once', async () => {
    const { bench, ecu } = await runningAt(95_000, { failSafe: 'stop' });
    ecu.state = OFF;
    bench.pass(100);
    ecu.state = RUN;
    bench.pass(1000);
    expect(ecu.comTimeout).toBe(0);
  });

  it('nor one that said so just after a silence', async () => {
    const { bench, ecu, cable } = await runningAt(95_000, { failSafe: 'stop' });
    cable(false);
    bench.pass(700);
    cable(true);
    ecu.state = OFF;
    bench.pass(100);
    ecu.state = RUN;
    bench.pass(1000);
    expect(ecu.comTimeout).toBe(0);
  });
});

describe('a bench engine after a gap, with no sign of another controller', () => {
  async function afterGap(turbine = {}) {
    const rig = await runningAt(95_000, { failSafe: 'stop', ...turbine });
    rig.cable(false);
    rig.bench.pass(4000);
    rig.cable(true);
    rig.bench.pass(3000);
    return rig;
  }

  it('needs Take over, but keeps its COM timeout, alive', async () => {
    const { bench, ecu, ask } = await afterGap();
    expect(await ask(60_000)).toContain('take it over');
    expect([bench.alerts(), ecu.state]).toEqual([[LOST], RUN]);
    expect(bench.sent(bench.t - 999)).toEqual(Array(5).fill('comTimeout 20'));
  });

  it.each([
    ['a limit', { limits: { maxRunTimeS: 20 } }, () => {}],
    ['the loss of its page', {}, (bench) => (bench.page.gone = true)],
    ['the exit', {}, (bench) => void bench.service.close()],
  ])('is stopped by %s', async (_, turbine, act) => {
    const { bench, ecu } = await afterGap(turbine);
    act(bench);
    bench.until(() => ecu.state === SLOW_DOWN, 14_000);
  });

  it.each([
    ['the GSU raises it', { wanted: 60_000 }, 'stop'],
    ['it flies', { kmh: 250 }, 'auto'],
  ])('is left alone once %s', async (_, change, failSafe) => {
    const { bench, ecu } = await afterGap({ failSafe });
    Object.assign(ecu, change);
    bench.pass(4000);
    bench.page.gone = true;
    bench.pass(20_000);
    expect([ecu.state, ecu.comTimeout, bench.alerts()]).toEqual([RUN, 0, [LOST]]);
  });
});

it("delivers the fail-safe's idle before it gives up control after a gap", async () => {
  for (const ms of [0, 50, 100, 150]) {
    const { bench, ecu, cable } = await runningAt(95_000, { failSafe: 'stop' });
    cable(false);
    bench.pass(4000 + ms);
    cable(true);
    bench.pass(1000);
    expect([ecu.wanted, bench.alerts()]).toEqual([IDLE_RPM, [LOST]]);
  }
});
