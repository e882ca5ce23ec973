import { describe, expect, it } from 'vitest';
import { armTurbine, idleTurbine } from '#shared/ipc/turbine';
import { IDLE_RPM, runningAt } from '#test/scripted-ecu';

describe('a throttle step', () => {
  it('counts from Idle while the setpoint still falls, and raises nothing on the way', async () => {
    const { bench, ecu, ask } = await runningAt(100_000);
    await bench.ask(idleTurbine);
    bench.pass(400);
    expect(ecu.setpoint).toBeGreaterThan(70_000);
    const from = bench.offered.length;
    await ask(36_000);
    bench.pass(3000);
    expect(Math.max(...bench.offered.slice(from).map(({ value }) => value))).toBe(36_000);
  });

  it.each([400, 2000])('cannot raise an engine idled at the GSU, %i ms into a cut', async (ms) => {
    const { bench, ecu, ask, cable } = await runningAt(95_000, { failSafe: 'hold' });
    cable(false);
    bench.pass(ms);
    ecu.wanted = IDLE_RPM;
    await ask(94_000);
    bench.wire.carries.tx = true;
    bench.pass(700);
    expect(ecu.wanted).toBe(IDLE_RPM);
  });

  it("is offered what was asked, and the ECU's own figure once that has caught up", async () => {
    const { bench } = await runningAt(100_000);
    await bench.ask(idleTurbine);
    bench.pass(400);
    expect(bench.status().run.asked).toMatchObject({ rpm: 35_000, thrust: 0 });
    bench.pass(3000);
    expect(bench.status().run.asked).toMatchObject({ rpm: IDLE_RPM, thrust: 0 });
  });
});

describe('a report that lags', () => {
  it.each([
    ['a named', { model: 'P400', engines: [{ idleRpm: 37_000, maxRpm: 109_000 }] }],
    ['an unnamed', { model: undefined }],
  ])('raises nothing when %s engine is slowed in another unit', async (_, turbine) => {
    const { bench, ecu, ask } = await runningAt(100_000, turbine);
    await ask(turbine.model ? 70 : 96_000, turbine.model ? 'thrust' : 'rpm');
    bench.pass(turbine.model ? 600 : 200);
    const before = ecu.wanted;
    await ask(turbine.model ? 95_000 : 60, turbine.model ? 'rpm' : 'thrust');
    bench.pass(220);
    expect(ecu.wanted).toBeLessThan(before);
  });
});

it('gives up a rise that is under way when a profile begins', async () => {
  const { bench, ecu, ask } = await runningAt(40_000);
  const profile = await bench.load({ steps: [{ do: 'ramp', rpm: 50_000, seconds: 10 }] });
  await ask(100_000);
  await bench.ask(armTurbine);
  await bench.hold(1000, { profile });
  bench.pass(100);
  const before = ecu.wanted;
  bench.pass(1000);
  expect(ecu.wanted).toBeLessThan(before);
});
