import { mayBeLit, phaseOf, STATE, type Telemetry } from '#shared/protocols/jetcat/index';
import { approach, SIMULATION_STEP_MS, wander } from '../scenario';

/** The figures here follow captures of a P300-PRO. */
export const IDLE_RPM = 33_000;
export const MAX_RPM = 104_000;
const MAX_THRUST = 300;
const COOLING_RPM = 3000;
const COOLED_EGT = 170;
const COLD_EGT = 90;
const TRIP_EGT = 950;
const RPM_PER_SECOND = 15_000;
const FLAME_OUT_AFTER_MS = 15_000;

export const OFF = { overTemperature: 2, ignitionTimeout: 3, lowRpm: 7, serial: 39, comTimeout: 42 } as const;

export type EngineFault = 'no-ignition' | 'hot-start' | 'flame-out';

/** Rpm and pump volts move evenly to their figures by the end of each stage. */
const START_STAGES = [
  { state: STATE.preheat1, ms: 8900, rpm: 3400, egt: 40, pump: 0, setpoint: 0, amps: 7 },
  { state: STATE.preheat2, ms: 6000, rpm: 3300, egt: 43, pump: 0, setpoint: 0, amps: 7.3 },
  { state: STATE.ignite, ms: 1000, rpm: 3300, egt: 43, pump: 0.2, setpoint: 0, amps: 8.9 },
  { state: STATE.accelerationDelay, ms: 1000, rpm: 3300, egt: 46, pump: 0.2, setpoint: 0, amps: 9.8 },
  { state: STATE.keroseneOn, ms: 17_000, rpm: 5000, egt: 110, pump: 0.28, setpoint: 3300, amps: 10.1 },
  { state: STATE.accelerate, ms: 30_000, rpm: 31_500, egt: 570, pump: 1.14, setpoint: 31_350, amps: 10.4 },
  { state: STATE.stabilise, ms: 4700, rpm: 38_200, egt: 537, pump: 1.24, setpoint: 40_000, amps: 0.6 },
  { state: STATE.learnIdle, ms: 5200, rpm: 34_500, egt: 513, pump: 1.08, setpoint: 36_000, amps: 0.6 },
];
type StartStage = (typeof START_STAGES)[number];

/** The ECU's percent is cubic in rpm above idle. */
export function percentAt(rpm: number): number {
  return 100 * Math.max(0, (rpm - IDLE_RPM) / (MAX_RPM - IDLE_RPM)) ** 3;
}

export function rpmAt(percent: number): number {
  return IDLE_RPM + (MAX_RPM - IDLE_RPM) * Math.cbrt(percent / 100);
}

/** The turbine itself: its start, its running and its cooling. */
export class SimulatedEngine {
  state: number = STATE.off;
  rpm = 0;
  /** Puts the flame out now, where the `flame-out` fault waits for its time. */
  flamedOut = false;
  /** The pump volts that a test function asks for, and whether it turns the starter. */
  test = { pump: 0, starter: false };
  lastOff: Telemetry = {};
  readonly counts = { runsOk: 41, runsAborted: 2, ignitionsOk: 44, ignitionsFailed: 3, startsFailed: 4 };
  private demand = IDLE_RPM;
  private egt: number;
  private pump = 0;
  private amps = 0.18;
  private fuelUsed = 0;
  private inStateMs = 0;
  private runMs = 0;

  /** `speed` hurries the start and the cooling, and leaves the running as it is. */
  constructor(
    private readonly ambient: number,
    private readonly speed: number,
    private readonly fault?: EngineFault,
  ) {
    this.egt = ambient;
  }

  get lit(): boolean {
    return mayBeLit(phaseOf(this.state));
  }

  start(): void {
    if (this.state !== STATE.off) return;
    this.demand = IDLE_RPM;
    this.runMs = 0;
    this.enter(STATE.preheat1);
  }

  skipToIdle(): void {
    this.rpm = IDLE_RPM;
    this.egt = 530;
    this.enter(STATE.run);
  }

  setDemand(rpm: number): void {
    if (this.state === STATE.run) this.demand = Math.min(MAX_RPM, Math.max(IDLE_RPM, rpm));
  }

  shutDown(offCondition: number): void {
    if (!this.lit) return;
    const { rpm: offRpm, egt: offEgt, pump: offPumpVoltage, state: offState } = this;
    this.lastOff = {
      offCondition,
      lastRunTime: Math.min(0xffff, this.runMs / 1000),
      offRpm,
      offEgt,
      offPumpVoltage,
      offState,
    };
    if (offState !== STATE.run) this.counts.startsFailed++;
    else if (offCondition === OFF.serial) this.counts.runsOk++;
    else this.counts.runsAborted++;
    if (offCondition === OFF.ignitionTimeout) this.counts.ignitionsFailed++;
    this.enter(STATE.slowDown);
  }

  step(): void {
    this.inStateMs += SIMULATION_STEP_MS;
    if (this.lit) this.runMs += SIMULATION_STEP_MS;
    const stage = this.stage();
    if (stage) this.stepStart(stage);
    else if (this.state === STATE.run) this.stepRun();
    else this.stepCooling();
    if (this.egt > TRIP_EGT) this.shutDown(OFF.overTemperature);
    this.fuelUsed = Math.min(600, this.fuelUsed + (this.fuelFlow() * SIMULATION_STEP_MS) / 3_600_000);
  }

  /** In newtons. */
  get thrust(): number {
    return this.lit ? MAX_THRUST * (this.rpm / MAX_RPM) ** 2.7 : 0;
  }

  telemetry(t: number): Telemetry {
    const running = this.state === STATE.run;
    const rpmSetpoint = running ? this.demand : (this.stage()?.setpoint ?? 0);
    const rpm = this.rpm * (1 + 0.001 * wander(t, 2300));
    const { thrust } = this;
    return {
      state: this.state,
      rpm,
      rpmPercent: percentAt(rpm),
      rpmSetpoint,
      setpointPercent: percentAt(rpmSetpoint),
      egt: this.egt * (1 + 0.003 * wander(t, 5100, 1)),
      pumpSetpoint: this.pump,
      pumpVoltage: this.pump,
      batteryVoltage: 12.55 - (running ? 0 : 0.15 * this.amps),
      // The captured ECU's level runs backwards, and its current is positive while it discharges.
      batteryLevel: Math.min(100, running ? 0 : 10 * this.amps),
      batteryCurrent: this.amps,
      fuelFlow: this.fuelFlow(),
      fuelUsed: this.fuelUsed,
      fuelRemaining: Math.max(0, 100 - 5 * this.fuelUsed),
      thrust,
      thrustPercent: (100 * thrust) / MAX_THRUST,
    };
  }

  private stage(): StartStage | undefined {
    return START_STAGES.find(({ state }) => state === this.state);
  }

  private fuelFlow(): number {
    return this.lit ? 12 * Math.max(0, this.pump) : 0;
  }

  private enter(state: number): void {
    this.state = state;
    this.inStateMs = 0;
  }

  private stepStart(stage: StartStage): void {
    const lastsMs = stage.ms / this.speed;
    const share = Math.min(1, SIMULATION_STEP_MS / Math.max(1, lastsMs - this.inStateMs));
    const accelerating = stage.state === STATE.accelerate;
    const unlit = this.fault === 'no-ignition';
    const egt = unlit ? this.ambient + 5 : accelerating && this.fault === 'hot-start' ? 1000 : stage.egt;
    this.rpm += (stage.rpm - this.rpm) * share;
    this.pump += (stage.pump - this.pump) * share;
    this.egt = approach(this.egt, egt, (accelerating ? 8000 : 4000) / this.speed);
    this.amps = approach(this.amps, stage.amps, 500);

    if (this.inStateMs < lastsMs) return;
    const lightsNow = stage.state === STATE.keroseneOn;
    if (lightsNow && !unlit) this.counts.ignitionsOk++;
    if (lightsNow && unlit) this.shutDown(OFF.ignitionTimeout);
    else this.enter(START_STAGES[START_STAGES.indexOf(stage) + 1]?.state ?? STATE.run);
  }

  private stepRun(): void {
    if (this.flamedOut || (this.fault === 'flame-out' && this.inStateMs > FLAME_OUT_AFTER_MS)) {
      // The governor opens the pump in vain while the rotor runs down.
      this.rpm = approach(this.rpm, 0, 6000);
      this.egt = approach(this.egt, 300, 4000);
      this.pump = approach(this.pump, 7.09, 2000);
      if (this.rpm < 20_000) this.shutDown(OFF.lowRpm);
      return;
    }
    const most = (RPM_PER_SECOND * SIMULATION_STEP_MS) / 1000;
    const change = Math.max(-most, Math.min(most, approach(this.rpm, this.demand, 900) - this.rpm));
    this.rpm += change;
    const power = (this.rpm - IDLE_RPM) / (MAX_RPM - IDLE_RPM);
    this.egt = approach(this.egt, 535 - 230 * power + 330 * power ** 2 + (50 * change) / most, 1500);
    this.pump = approach(this.pump, 1.03 + 1.6 * power + 2.3 * power ** 2, 300);
    this.amps = approach(this.amps, 0.55 + 2.3 * power ** 3, 500);
  }

  private stepCooling(): void {
    const starter = this.test.starter || this.egt > COLD_EGT;
    this.pump = this.test.pump;
    this.rpm = approach(this.rpm, starter ? COOLING_RPM : 0, 2500);
    this.egt = approach(this.egt, this.ambient, (this.egt > 230 ? 5000 : 80_000) / this.speed);
    this.amps = approach(this.amps, starter ? 0.7 : 0.18, 300);
    if (this.state === STATE.slowDown && this.egt < COOLED_EGT && this.inStateMs >= 300)
      this.enter(STATE.off);
  }
}
