import { describe, expect, it } from 'vitest';
import { armTurbine, idleTurbine, setRegulator, takeOverTurbine } from '#shared/ipc/turbine';
import { ok } from '#shared/signals/reading';
import { benchWith, EXT, GSU, IDLE_RPM, LOST, PREHEAT, PWM, runningAt } from '#test/scripted-ecu';

describe('authority over a turbine', () => {
  it.each([
    ['a cable is cut', ({ cable }, whole) => cable(whole)],
    ['a port is lost', ({ bench }, up) => bench.plug(up)],
  ])('sends no old demand to an engine restarted while %s', async (_, connect) => {
    // At each point of the beat, since a packet may leave before the first report is back.
    for (const ms of [0, 50, 100, 150]) {
      const rig = await runningAt(95_000, { failSafe: 'hold' });
      const { bench, ecu, ask } = rig;
      connect(rig, false);
      bench.pass(100);
      Object.assign(ecu, { wanted: IDLE_RPM, heard: [] });
      bench.pass(20_000 + ms);
      connect(rig, true);
      bench.pass(3000);
      expect(ecu.heard).not.toContain('rpm');
      expect(bench.alerts()).toEqual([LOST]);
      expect(await ask(60_000)).toContain('take it over');

      await bench.ask(takeOverTurbine);
      bench.pass(3000);
      expect([ecu.setpoint, bench.status().mode, bench.alerts()]).toEqual([IDLE_RPM, 'controlling', []]);
    }
  });

  it.each([
    ['the GSU idles it, and says so', { mode: GSU, wanted: IDLE_RPM, sendsMode: true }],
    ['the GSU idles it, with message 1 alone', { mode: GSU, wanted: IDLE_RPM }],
    ['the GSU trims it a little', { mode: GSU, wanted: 94_000 }],
    ['the GSU raises it', { mode: GSU, wanted: 100_000 }],
    ['the GSU takes it as it stands', { mode: GSU, sendsMode: true }],
    ['it goes to the RC transmitter', { mode: PWM, sendsMode: true }],
    ['its ECU forgets our sequence number', { sequence: 0 }],
    ['it is in a start again', { state: PREHEAT }],
  ])('is lost when %s, and the COM timeout is turned off', async (_, change) => {
    const { bench, ecu } = await runningAt(95_000);
    bench.pass(90 - (bench.t % 100));
    Object.assign(ecu, change);
    bench.pass(1200);
    expect(bench.alerts()).toEqual([LOST]);
    expect(bench.status().commands.map(({ text }) => text)).not.toContain('95000 rpm');

    Object.assign(ecu, { mode: EXT, heard: [] });
    bench.page.gone = true;
    bench.pass(20_000);
    await bench.service.close();
    expect([new Set(ecu.heard), ecu.comTimeout]).toEqual([new Set(['comTimeout']), 0]);
  });

  it('is lost when the setpoint stays put against a new demand', async () => {
    const { bench, ecu, ask } = await runningAt(60_000);
    ecu.mode = GSU;
    await ask(90_000);
    bench.until(() => bench.alerts().includes(LOST), 3000);
  });

  it('is lost to one touch of the GSU in the middle of our ramp, with the ECU still in EXT', async () => {
    const { bench, ecu, ask } = await runningAt(40_000);
    await ask(100_000);
    bench.until(() => ecu.setpoint > 70_000);
    ecu.wanted = IDLE_RPM;
    bench.pass(3000);
    expect(bench.alerts()).toEqual([LOST]);
    // One demand may cross the report on the wire, but the ramp goes no further.
    expect(ecu.setpoint).toBeLessThan(80_000);
  });

  it('is lost when the GSU idles an engine that was asked for a fraction of a percent', async () => {
    const { bench, ecu, ask } = await runningAt(50_000);
    await ask(0.37, 'thrust');
    bench.pass(1000);
    expect(bench.alerts()).toEqual([]);
    Object.assign(ecu, { mode: GSU, wanted: IDLE_RPM });
    bench.until(() => bench.alerts().includes(LOST), 2500);
  });

  it.each([0, 700])('is kept when taken over as the setpoint still falls, %i ms away', async (delayMs) => {
    const { bench, ecu } = benchWith({}, { wanted: 100_000, setpoint: 100_000 });
    bench.wire.delayMs = delayMs;
    ecu.wanted = IDLE_RPM;
    bench.pass(delayMs + 300);
    await bench.ask(takeOverTurbine);
    bench.pass(6000);
    expect([bench.alerts(), ecu.setpoint]).toEqual([[], bench.status().run.demand.value]);
  });

  it('is lost to a rise from idle too small to show in the percent', async () => {
    const { bench, ecu } = await runningAt(60_000);
    await bench.ask(idleTurbine);
    bench.pass(2000);
    Object.assign(ecu, { mode: GSU, wanted: 36_000 });
    bench.until(() => bench.alerts().includes(LOST), 500);
  });

  it('takes the profile and the regulator with it', async () => {
    const { bench, ecu } = await runningAt(60_000);
    const signal = 'pdu1.batteryA.voltage';
    bench.readings[signal] = ok(47.5);
    await bench.ask(setRegulator, { regulator: { volts: 48, signal } });
    const profile = await bench.load({ name: 'Up', steps: [{ do: 'ramp', rpm: 90_000, seconds: 30 }] });
    await bench.ask(armTurbine);
    expect(await bench.hold(1000, { profile })).toBe(true);
    bench.pass(5000);
    ecu.wanted = IDLE_RPM;
    ecu.mode = GSU;
    bench.pass(1000);
    ecu.mode = EXT;
    await bench.ask(takeOverTurbine);
    bench.pass(5000);
    expect(bench.status()).toMatchObject({ regulator: null, run: { profile: null } });
    expect(ecu.setpoint).toBe(IDLE_RPM);
  });

  it.each([0, 300])("is kept through the ECU's ramp and clamp, %i ms away", async (delayMs) => {
    const { bench, ask, cable } = await runningAt(60_000, { model: undefined, rampRpmPerSecond: 200_000 });
    bench.wire.delayMs = delayMs;
    const demands = [[123_000], [19_000], [100, 'thrust'], [50_000], [37, 'thrust'], [0, 'thrust'], [80_000]];
    for (const ms of [200, 700, 6000])
      for (const demand of demands) {
        expect(await ask(...demand)).toBeUndefined();
        bench.pass(ms);
      }
    cable(false);
    bench.pass(2000);
    cable(true);
    bench.pass(5000);
    expect([bench.status().mode, bench.alerts()]).toEqual(['controlling', []]);
  });
});

it('gives up an engine whose first report after a take-over shows a new start', async () => {
  const { bench, ecu } = benchWith({}, { wanted: 60_000, setpoint: 60_000 });
  await bench.ask(takeOverTurbine);
  ecu.state = PREHEAT;
  bench.pass(300);
  expect(bench.alerts()).toEqual([LOST]);
});
