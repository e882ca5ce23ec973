import { expect } from 'vitest';
import { takeOverTurbine, throttleTurbine } from '#shared/ipc/turbine';
import { decodeCommand, packetsIn } from '#shared/protocols/jetcat/index';
import { wireFrame } from '#test/jetcat';
import { Bench } from '#test/turbine-bench';

export const [OFF, PREHEAT, SLOW_DOWN, AUTO_OFF, RUN] = [0, 15, 8, 10, 11];
export const [PWM, EXT, GSU] = [2, 3, 6];
export const [IDLE_RPM, MAX_RPM] = [33_000, 104_000];
export const LOST = 'TURBINE 1 CONTROL LOST';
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

export function benchWith(turbine = {}, state = {}, options = {}) {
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

export async function runningAt(rpm, turbine, state, options) {
  const rig = benchWith(turbine, state, options);
  await rig.bench.ask(takeOverTurbine);
  await rig.ask(rpm);
  rig.bench.pass(7000);
  expect(rig.ecu.setpoint).toBe(rpm);
  return rig;
}
