import { describe, expect, it, vi } from 'vitest';
import {
  armTurbine,
  holdTest,
  maintainTurbine,
  releaseTest,
  setControlMode,
  setRegulator,
  stopTurbine,
  switchGenerator,
  switchMessage,
  throttleTurbine,
} from '#shared/ipc/turbine';
import { SimulatedEcu } from '#electron/simulator/jetcat/ecu';
import { parkedWorld, SIMULATION_STEP_MS } from '#electron/simulator/scenario';
import { packetsIn } from '#shared/protocols/jetcat/index';
import { ok, STALE } from '#shared/signals/reading';
import { wireFrame } from '#test/jetcat';
import { Bench, ENGINE } from '#test/turbine-bench';

const answerTo = (bench, text) => bench.status().commands.find((command) => command.text === text)?.status;

async function regulating(bench) {
  const signal = 'pdu1.batteryA.voltage';
  bench.readings[signal] = ok(47.5);
  await bench.ask(setRegulator, { regulator: { volts: 48, signal } });
  return bench;
}

describe('ECU settings', () => {
  it('asks once for the optional messages', () => {
    const bench = new Bench({ ports: [[{ fault: 'basic' }]] });
    bench.pass(10_000);
    expect(bench.sent()).toEqual([0x0201, 0x0301, 0x0401, 0x0501, 0x0601].map((word) => `message ${word}`));
  });

  it('confirms each command by its own number, between keep-alives', async () => {
    const bench = await new Bench().start();
    await bench.ask(switchGenerator, { on: false });
    bench.until(() => answerTo(bench, 'Generator off') === 'pending', 500);
    bench.until(() => answerTo(bench, 'Generator off') === 'confirmed', 500);

    // The keep-alives that follow a lost command get through, and must not vouch for it.
    await bench.ask(switchGenerator, { on: true });
    bench.wire.carries.tx = false;
    bench.until(() => bench.sent().includes('generator 1'));
    bench.wire.carries.tx = true;
    bench.pass(2000);
    expect([answerTo(bench, 'Generator on'), answerTo(bench, 'Idle')]).toEqual(['unanswered', 'confirmed']);
  });

  it('does not turn off the last message that gives the state', async () => {
    const bench = new Bench();
    expect(await bench.ask(switchMessage, { descriptor: 1, on: false })).toContain('no message');
    await bench.ask(switchMessage, { descriptor: 10, on: true });
    bench.pass(500);
    expect(await bench.ask(switchMessage, { descriptor: 0, on: false })).toContain('no message');
    await bench.ask(switchMessage, { descriptor: 1, on: false });
    await bench.start();
    expect(bench.sent()).toContain(`message ${0x0100}`);
  });

  it("keeps alive with the second shaft's demand, which holds its governor", async () => {
    const bench = await new Bench({ ports: [[{ fast: true, twoShaft: true }]] }).start();
    await bench.ask(throttleTurbine, { demand: { name: 'shaftRpm', value: 50_000 } });
    bench.pass(4000);
    expect(bench.sent(bench.t - 999)).toEqual(Array(5).fill('shaftRpm 50000'));
  });

  it('lets go of an engine that is handed to another source', async () => {
    const bench = new Bench();
    const handOver = () => bench.ask(setControlMode, { mode: 'PWM', confirmed: true });
    expect(await handOver()).toContain('only after a start');
    await bench.start();
    await handOver();
    bench.pass(5000);
    expect(new Set(bench.sent(bench.t - 5000 + 10))).toEqual(new Set(['comTimeout 0']));
  });

  it('feeds the regulator from a signal, and turns it off for good when that goes stale', async () => {
    const bench = new Bench();
    const signal = 'pdu1.batteryA.voltage';
    const turnOn = (from) => bench.ask(setRegulator, { regulator: { volts: 48, signal: from } });
    for (const unfit of ['jetcat1.rpm', 'jetcat1.offPumpVoltage', 'pdu1.setting.batteryVoltage'])
      expect(await turnOn(unfit)).toContain('not a voltage');
    expect(await turnOn(signal)).toContain('no usable reading');

    bench.readings[signal] = ok(47.5);
    await turnOn(signal);
    expect(bench.sent(bench.t)).toEqual(['regulatorMeasured 47.5', 'regulatorSetpoint 48']);
    bench.pass(1000);
    bench.readings[signal] = STALE;
    bench.wire.carries.tx = false;
    bench.pass(300);
    bench.readings[signal] = ok(47.5);
    bench.wire.carries.tx = true;
    bench.pass(5000);
    expect(bench.sent(bench.t - 5290)).toEqual(['regulatorSetpoint 0', 'regulatorSetpoint 0']);
    expect(bench.alerts()).toEqual(['TURBINE 1 REGULATOR OFF']);
  });

  it.each([
    ['off, since a power-up forgets the setpoint', () => new Bench(), null],
    ['running, since control is lost', () => new Bench({ turbine: { failSafe: 'hold' } }).start(), null],
    ['running as it was, and never ours', () => new Bench({ commanded: false }), 48],
  ])('shows the regulator as it is when a silent ECU comes back %s', async (_, prepare, volts) => {
    const bench = await regulating(await prepare());
    bench.wire.carries.rx = false;
    bench.pass(4000);
    bench.wire.carries.rx = true;
    bench.pass(1000);
    expect(bench.status().regulator?.volts ?? null).toBe(volts);
  });
});

describe('test functions', () => {
  const enabled = (more) => new Bench({ turbine: { testFunctions: { enabled: true, ...more } } });
  const press = (bench, test, heldMs = 0) =>
    bench.ask(holdTest, { test, pumpVolts: -2, heldMs, confirmed: true });

  it('stay off until enabled, and the pump until its scale is stated', async () => {
    expect(await press(new Bench(), 'igniter')).toContain('turbine.testFunctions.enabled');
    expect(await press(enabled(), 'pumpMainValve')).toContain('pumpVoltsPerCount');
    expect(await press(await enabled().start(), 'igniter')).toContain('must be off');
  });

  it('keep the pump within 7 V where a count is coarse', async () => {
    const bench = enabled({ pumpVoltsPerCount: 0.4 });
    await bench.ask(holdTest, { test: 'pumpMainValve', pumpVolts: 7, heldMs: 0, confirmed: true });
    expect(bench.sent().at(-1)).toBe(`test ${0x0111}`);
  });

  it('do not begin once Crosscheck is closing', async () => {
    const bench = enabled();
    await bench.service.close();
    expect(await press(bench, 'igniter')).toContain('closing');
  });

  it.each([
    ['release', (bench) => bench.ask(releaseTest)],
    ['a stop', (bench) => bench.ask(stopTurbine)],
    ['a lost page', (bench) => bench.pass(700)],
  ])('run while held, and end on %s', async (_, end) => {
    const bench = enabled({ pumpVoltsPerCount: 0.1 });
    for (let heldMs = 0; heldMs < 2000; heldMs += 100) {
      await press(bench, 'pumpGasValve', heldMs);
      bench.pass(100);
    }
    expect(bench.sent().at(-1)).toBe(`test ${0x02ec}`);
    expect(await bench.ask(armTurbine)).toContain('under way');
    await end(bench);
    expect(bench.sent().at(-1)).toBe(`test ${0x0200}`);
    expect(await press(bench, 'pumpGasValve', 2100)).toContain('Press again');
  });
});

describe('maintenance', () => {
  async function maintain(bench, maintenance) {
    let answer;
    let done = false;
    void bench
      .ask(maintainTurbine, { maintenance, confirmed: true })
      .then((result) => ([answer, done] = [result, true]));
    await vi.waitUntil(() => bench.pass(100) ?? done, { timeout: 50_000 });
    return answer;
  }

  it('needs a confirmation, and the engine off', async () => {
    const bench = new Bench();
    expect(await bench.ask(maintainTurbine, { maintenance: { job: 'ascii' } })).toContain('confirmed');
    await bench.start();
    expect(await maintain(bench, { job: 'healthCheck' })).toContain('must be off');
  });

  it('does not cut off a regulator from its measurements', async () => {
    const bench = await regulating(new Bench());
    expect(await maintain(bench, { job: 'address', address: 7 })).toContain('regulator off first');
  });

  it('follows an ECU to its new address, and keeps a daisy chain whole', async () => {
    const bench = new Bench({ ports: [[{}, { address: 2 }]] });
    expect(await maintain(bench, { job: 'address', address: 2 })).toContain('already in use');
    expect(await maintain(bench, { job: 'ascii' })).toContain('daisy chain');
    await maintain(bench, { job: 'address', address: 7 });
    bench.pass(100);
    expect([bench.status(), bench.status({ ...ENGINE, address: 7 })?.phase]).toEqual([undefined, 'off']);
  });

  it('follows a change of baud rate, and goes back if the ECU is not heard there', async () => {
    const bench = new Bench();
    await maintain(bench, { job: 'baudRate', baudRate: 57_600 });
    expect(bench.sent()).toContain('baudRate 7');
    const second = maintain(bench, { job: 'baudRate', baudRate: 9600 });
    bench.wire.carries.rx = false;
    bench.pass(1000);
    expect(await second).toContain('back at 57600');
    expect(bench.wire.bitrates).toEqual([57_600, 9600, 57_600]);
  });
});

describe('the simulated ECU', () => {
  /** Gives it commands, and then the descriptors that it sends in `ms`. */
  function play(ecu, ms, ...commands) {
    const sent = new Set();
    for (const hex of commands) ecu.receive(packetsIn(wireFrame(`01 ${hex}`))[0]);
    for (let t = 0; t < ms; t += SIMULATION_STEP_MS)
      ecu.step(t, (frame) => sent.add(packetsIn(frame)[0].descriptor));
    return [...sent];
  }
  const fresh = () => new SimulatedEcu(parkedWorld(), {});

  it('counts message 0x0A among all messages', () => {
    expect(play(fresh(), 5000, '010D 01 02 0001')).toContain(0x0a);
    expect(play(fresh(), 5000, '010D 01 02 0A01', '010D 02 02 0000')).toEqual([]);
  });

  it.each([
    ['the starter test after 10 s', '0601', 10_000],
    ['a bleed after its time', '0805', 5000],
  ])('ends %s', (_, word, ms) => {
    const testing = (forMs) => {
      const ecu = fresh();
      play(ecu, forMs, `0105 01 02 ${word}`);
      return Object.values(ecu.engine.test).some(Boolean);
    };
    expect([testing(ms - 100), testing(ms + 100)]).toEqual([true, false]);
  });
});
