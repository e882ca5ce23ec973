import { PRESETS, type PresetName } from '#shared/config/engine-presets';
import type { EngineNumber, Lane } from '#shared/protocols/rotax/index';
import { approach, SIMULATION_STEP_MS, wander, type World } from '../scenario';

export interface EngineOptions {
  readonly preset?: PresetName;
  readonly number?: EngineNumber;
  /** Already running, with every temperature settled. The world's ignition must be on. */
  readonly warm?: boolean;
}

/** What a scenario can switch or break in one lane of the ECU. */
export interface LaneSwitches {
  on: boolean;
  busConnected: boolean;
  sensorFaults: number;
  deviceFaults: number;
}

const CRANKING_MS = 1200;
const CRANKING_RPM = 280;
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

  private t = -1;
  private crankedMs = 0;

  constructor(
    readonly world: World,
    { preset = '912iS', number = 1, warm = false }: EngineOptions = {},
  ) {
    this.preset = preset;
    this.number = number;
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
    const lag = settleAtOnce ? (_: number, target: number) => target : approach;
    this.turn(lag);
    this.heat(lag);
    if (this.firing) this.hours += SIMULATION_STEP_MS / 3_600_000;
  }

  private turn(lag: typeof approach): void {
    const { world, lanes, ambientPressure } = this;
    const live = world.ignition && (lanes.a.on || lanes.b.on);
    this.crankedMs = live ? this.crankedMs + SIMULATION_STEP_MS : 0;
    this.firing = this.crankedMs > CRANKING_MS;

    const throttle = world.throttle / 100;
    const idle = this.turbo ? 1880 : 1650;
    const drop = (lanes.a.on ? 0 : SINGLE_LANE_DROP.b) + (lanes.b.on ? 0 : SINGLE_LANE_DROP.a);
    const unloading = Math.min(world.airspeed, 60) * 5;
    const governed = idle + (5420 - idle) * throttle ** 0.7 + unloading - drop + 8 * this.noise(2300, 1);
    this.rpm = lag(this.rpm, this.firing ? governed : live ? CRANKING_RPM : 0, this.firing ? 600 : 250);
    if (!live && this.rpm < 20) this.rpm = 0;

    const fullThrottle = this.turbo ? 1520 : ambientPressure - 25;
    const manifold = this.firing ? 340 + (fullThrottle - 340) * throttle ** 0.8 : ambientPressure;
    this.manifoldPressure = lag(this.manifoldPressure || ambientPressure, manifold, 300);

    const viscosity = 1 + Math.max(0, 90 - this.oilTemperature) / 200;
    const pumped = Math.min(this.rpm * 1.6, 2500 + this.rpm * 0.25) * viscosity * this.oilSupply;
    this.oilPressure = lag(this.oilPressure, pumped * (1 + 0.004 * this.noise(1700, 2)), 900);

    const flow = this.firing ? 2.2 + (this.turbo ? 42 : 23) * this.load : 0;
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
      return lag(egt, firing ? burning : resting, firing ? 3000 : 15_000);
    });
  }

  private noise(periodMs: number, seed: number): number {
    return wander(this.t, periodMs, seed + 10 * this.number);
  }
}
