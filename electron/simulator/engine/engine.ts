import { PRESETS, type PresetName } from '#shared/monitor/engine/presets';
import type { EngineNumber, Lane } from '#shared/protocols/rotax/index';
import { approach, SIMULATION_STEP_MS, wander, type World } from '../scenario';

export interface EngineOptions {
  readonly preset?: PresetName;
  readonly number?: EngineNumber;
  /** Already running, with every temperature settled. The world's ignition must be on. */
  readonly warm?: boolean;
  /** The time between calls of `advance`, where that is not the simulation's own step. */
  readonly stepMs?: number;
}

/** What a scenario can switch or break in one lane of the ECU. */
export interface LaneSwitches {
  on: boolean;
  busConnected: boolean;
  sensorFaults: number;
  deviceFaults: number;
}

/** How an engine quits. Without fuel or spark the airstream still turns it, unless its propeller stops. */
export type PowerFailure = 'fuel' | 'spark' | 'stoppage';

const CRANKING_MS = 1200;
const CRANKING_RPM = 280;
/** For each metre a second of airspeed. */
const WINDMILL_RPM = 60;
const EGT_SPREAD = [-14, 9, 21, -6];
/** Rpm falls a little on one lane's injectors and plugs. */
const SINGLE_LANE_DROP = { a: 70, b: 110 };

const healthyLane = (): LaneSwitches => ({ on: true, busConnected: true, sensorFaults: 0, deviceFaults: 0 });

/** A four-cylinder engine on a fixed-pitch propeller. Its numbers are in the held units. */
export class SimulatedEngine {
  readonly preset: PresetName;
  readonly number: EngineNumber;
  readonly turbo: boolean;
  readonly lanes: Record<Lane, LaneSwitches> = { a: healthyLane(), b: healthyLane() };
  /** The share of its normal pressure that the oil pump gives. */
  oilSupply = 1;
  /** Extra degrees of coolant temperature, as from a blocked radiator. */
  overheat = 0;
  failure: PowerFailure | null = null;

  firing = false;
  rpm = 0;
  manifoldPressure = 0;
  oilPressure = 0;
  oilTemperature: number;
  coolantTemperature: number;
  manifoldTemperature: number;
  fuelFlow = 0;
  fuelPressure = 0;
  voltage = 12.5;
  hours: number;
  egt: number[];

  private readonly stepMs: number;
  private t = -1;
  private crankedMs = 0;

  constructor(
    readonly world: World,
    { preset = '912iS', number = 1, warm = false, stepMs = SIMULATION_STEP_MS }: EngineOptions = {},
  ) {
    this.preset = preset;
    this.number = number;
    this.stepMs = stepMs;
    this.turbo = PRESETS[preset].turbo;
    this.hours = 412.6 - 37.2 * (number - 1);
    // An engine that has flown earlier in the day needs no long warm-up.
    this.oilTemperature = this.coolantTemperature = 54;
    this.manifoldTemperature = world.outsideTemperature;
    this.egt = EGT_SPREAD.map(() => 50);
    this.crankedMs = warm ? CRANKING_MS : 0;
  }

  get ambientPressure(): number {
    return 1013.25 * (1 - this.world.altitude / 44_330.8) ** 5.25588;
  }

  /** From 0 to 1. */
  get load(): number {
    return this.firing ? (this.rpm / 5800) ** 3 : 0;
  }

  /** Each device that reads the engine calls this, and the first one in a step moves it. */
  advance(t: number): void {
    if (t <= this.t) return;
    const settleAtOnce = this.t < 0 && this.crankedMs > 0;
    this.t = t;
    const lag: typeof approach = (value, target, ms) =>
      settleAtOnce ? target : approach(value, target, (ms * SIMULATION_STEP_MS) / this.stepMs);
    this.turn(lag);
    this.heat(lag);
    if (this.firing) this.hours += this.stepMs / 3_600_000;
  }

  private turn(lag: typeof approach): void {
    const { world, lanes, ambientPressure } = this;
    const live = world.ignition && (lanes.a.on || lanes.b.on);
    this.crankedMs = live ? this.crankedMs + this.stepMs : 0;
    this.firing = this.crankedMs > CRANKING_MS && !this.failure;
    const windmilling = this.failure === 'fuel' || this.failure === 'spark';

    const throttle = world.throttle / 100;
    const idle = this.turbo ? 1880 : 1650;
    const drop = (lanes.a.on ? 0 : SINGLE_LANE_DROP.b) + (lanes.b.on ? 0 : SINGLE_LANE_DROP.a);
    const unloading = Math.min(world.airspeed, 60) * 5;
    const governed = idle + (5420 - idle) * throttle ** 0.7 + unloading - drop + 8 * this.noise(2300, 1);
    const driven = windmilling ? world.airspeed * WINDMILL_RPM : live && !this.failure ? CRANKING_RPM : 0;
    this.rpm = lag(this.rpm, this.firing ? governed : driven, this.firing || this.failure ? 600 : 250);
    if (driven === 0 && this.rpm < 20) this.rpm = 0;

    const fullThrottle = this.turbo && this.firing ? 1520 : ambientPressure - 25;
    const manifold =
      this.firing || windmilling ? 340 + (fullThrottle - 340) * throttle ** 0.8 : ambientPressure;
    this.manifoldPressure = lag(this.manifoldPressure || ambientPressure, manifold, 300);

    const viscosity = 1 + Math.max(0, 90 - this.oilTemperature) / 200;
    const pumped = Math.min(this.rpm * 1.6, 2500 + this.rpm * 0.25) * viscosity * this.oilSupply;
    this.oilPressure = lag(this.oilPressure, pumped * (1 + 0.004 * this.noise(1700, 2)), 900);

    // Without a spark, fuel still goes in with the air.
    const fed = this.firing || this.failure === 'spark';
    const flow = fed ? 2.2 + (this.turbo ? 42 : 23) * (this.rpm / 5800) ** 3 : 0;
    const rail = this.preset === 'carburetted' ? 320 : 3030;
    this.fuelFlow = lag(this.fuelFlow, flow, 400);
    this.fuelPressure = lag(this.fuelPressure, live ? rail * (1 + 0.004 * this.noise(4100, 3)) : 0, 400);
    this.voltage = lag(this.voltage, this.firing ? 13.9 : live ? 11.2 : 12.5, 300);
  }

  private heat(lag: typeof approach): void {
    const { firing, load, overheat } = this;
    const outside = this.world.outsideTemperature;
    const resting = outside + 30;
    this.coolantTemperature = lag(
      this.coolantTemperature,
      firing ? 78 + 20 * load + overheat : resting,
      25_000,
    );
    this.oilTemperature = lag(this.oilTemperature, firing ? 84 + 22 * load + overheat / 3 : resting, 45_000);
    this.manifoldTemperature = lag(
      this.manifoldTemperature,
      outside + 8 + (this.turbo ? 18 : 6) * load,
      8000,
    );
    this.egt = this.egt.map((egt, cylinder) => {
      const burning =
        590 + 270 * Math.sqrt(load) + (EGT_SPREAD[cylinder] ?? 0) + 3 * this.noise(9000, cylinder);
      // An engine that still turns blows cold air over its probes.
      return lag(egt, firing ? burning : resting, firing ? 3000 : this.rpm > CRANKING_RPM ? 8000 : 15_000);
    });
  }

  private noise(periodMs: number, seed: number): number {
    return wander(this.t, periodMs, seed + 10 * this.number);
  }
}
