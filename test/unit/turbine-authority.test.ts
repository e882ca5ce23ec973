import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  armTurbine,
  idleTurbine,
  setRegulator,
  stopTurbine,
  takeOverTurbine,
  throttleTurbine,
  withdrawStop,
} from '#shared/ipc/turbine';
import { decodeCommand, packetsIn } from '#shared/protocols/jetcat/index';
import { ok, STALE } from '#shared/signals/reading';
import { wireFrame } from '#test/jetcat';
import { Bench } from '#test/turbine-bench';

const [OFF, PREHEAT, SLOW_DOWN, AUTO_OFF, RUN] = [0, 15, 8, 10, 11];
const [PWM, EXT, GSU] = [2, 3, 6];
const [IDLE_RPM, MAX_RPM] = [33_000, 104_000];
const LOST = 'TURBINE 1 CONTROL LOST';
const hex = (value, digits) => Math.round(value).toString(16).padStart(digits, '0');

/** An ECU that the test can reach into. Its frames follow JetCat's text, and its ramp and percent the captured P300. */
class Ecu {
  state = RUN;
  mode = EXT;
  sendsMode = false;
  wanted = IDLE_RPM;
  setpoint = IDLE_RPM;
  kmh = 0;
  sequence = 0;
  comTimeout = 0;
  /** The names of the commands that reached it. */
  heard = [];

  receive({ name, value }, sequence) {
    this.sequence = sequence;
    this.heard.push(name);
    if (name === 'comTimeout') this.comTimeout = value;
    if (this.mode === GSU) return;
    if (name === 'stop' && this.state === RUN) this.state = SLOW_DOWN;
    if (name === 'rpm') this.wanted = Math.min(MAX_RPM, Math.max(IDLE_RPM, value));
    if (name === 'thrust') this.wanted = IDLE_RPM + (MAX_RPM - IDLE_RPM) * Math.cbrt(value / 100);
  }

  step(t, transmit) {
    if (t % 100 !== 0) return;
    const percent = Math.round(1000 * ((this.setpoint - IDLE_RPM) / (MAX_RPM - IDLE_RPM)) ** 3) * 10;
    const rpms = `${hex(this.setpoint / 10, 4)} ${hex(percent, 4)} `.repeat(2);
    const rest = `1388 0064 0064 ${hex(this.state, 2)} 04B0 00 0000 ${hex(this.kmh * 10, 4)} 0000 0000`;
    transmit(wireFrame(`01 0001 ${hex(this.sequence, 2)} 1A ${rpms}${rest}`));
    if (this.sendsMode && t % 1000 === 0)
      transmit(wireFrame(`01 0002 ${hex(this.sequence, 2)} 14 ${'00'.repeat(19)} ${hex(this.mode, 2)}`));
    this.setpoint += Math.min(8000, Math.max(-6000, this.wanted - this.setpoint));
  }
}

function benchWith(turbine = {}, state = {}, options = {}) {
  const bench = new Bench({ ports: [[]], ...options, turbine: { model: 'P300', ...turbine } });
  const ecu = Object.assign(new Ecu(), state);
  bench.wire.device = {
    step: (t, transmit) => ecu.step(t, transmit),
    receive: (payload) => {
      const [packet] = packetsIn(payload);
      ecu.receive(decodeCommand(packet), packet.sequence);
    },
  };
  bench.pass(1100);
  const ask = (value, name = 'rpm') => bench.ask(throttleTurbine, { demand: { name, value } });
  const cable = (whole) => (bench.wire.carries = { tx: whole, rx: whole });
  return { bench, ecu, ask, cable };
}

async function runningAt(rpm, turbine, state, options) {
  const rig = benchWith(turbine, state, options);
  await rig.bench.ask(takeOverTurbine);
  await rig.ask(rpm);
  rig.bench.pass(7000);
  expect(rig.ecu.setpoint).toBe(rpm);
  return rig;
}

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

describe('a report that lags or strays', () => {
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

it('gives up an engine whose first report after a take-over shows a new start', async () => {
  const { bench, ecu } = benchWith({}, { wanted: 60_000, setpoint: 60_000 });
  await bench.ask(takeOverTurbine);
  ecu.state = PREHEAT;
  bench.pass(300);
  expect(bench.alerts()).toEqual([LOST]);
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
