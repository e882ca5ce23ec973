import { densityRatio, pressureAltitudeOf, standardTemperatureAt } from '#shared/monitor/flight/atmosphere';
import { toDegrees, toRadians, wrap180, wrap360 } from '#shared/signals/angles';
import { KNOT, NAUTICAL_MILE, STANDARD_GRAVITY as G } from '#shared/signals/units';
import { approach, SIMULATION_STEP_MS, wander } from '../scenario';

/** What the pilot asks of the aircraft. */
export interface Controls {
  readonly ignition: boolean;
  /** In percent, as are the flaps. */
  readonly throttle: number;
  readonly flaps: number;
  /** In degrees. On the ground it steers. */
  readonly bank: number;
  /** In g. */
  readonly load: number;
  readonly brakes?: boolean;
}

export const FIELD = { elevation: 150, latitude: 46.25, longitude: 15.25, runway: 290 };
export const WEATHER = { qnh: 1018, windFrom: 245, windSpeed: 12 * KNOT, aboveStandard: 5, declination: 4.5 };

const DT = SIMULATION_STEP_MS / 1000;
const METRES_PER_DEGREE = 60 * NAUTICAL_MILE;
const STALL_SPEED = 46 * KNOT;
const MAX_ROLL_RATE = 70;

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));
export const sin = (degrees: number): number => Math.sin(toRadians(degrees));
export const cos = (degrees: number): number => Math.cos(toRadians(degrees));

/** A two-seat microlight as a point mass that is steered by bank and load. Angles are in degrees, the rest in SI units. */
export class Airframe {
  ias = 0;
  altitude = FIELD.elevation;
  /** The climb angle through the air. In a loop it runs on past the vertical. */
  path = 0;
  /** Magnetic. */
  course = FIELD.runway;
  bank = 0;
  load = 1;
  flaps = 0;
  latitude = FIELD.latitude;
  longitude = FIELD.longitude;
  acceleration = 0;
  lateralAcceleration = 0;
  turnRate = 0;
  rollRate = 0;
  pitchRate = 0;
  flownSeconds = 0;
  private angleOfAttack = 0;

  get height(): number {
    return this.altitude - FIELD.elevation;
  }

  get flying(): boolean {
    return this.height > 0;
  }

  get pressureAltitude(): number {
    return this.altitude + pressureAltitudeOf(WEATHER.qnh);
  }

  get temperature(): number {
    return standardTemperatureAt(this.pressureAltitude) + WEATHER.aboveStandard;
  }

  get tas(): number {
    return this.ias / Math.sqrt(densityRatio(this.pressureAltitude, this.temperature));
  }

  get verticalSpeed(): number {
    return this.tas * sin(this.path);
  }

  /** It dies away towards the ground, which spares the model a crosswind landing. */
  get windSpeed(): number {
    return WEATHER.windSpeed * clamp(this.height / 150, 0, 1);
  }

  /** As an AHRS reports it: past the vertical, pitch comes back down while roll and heading turn about. */
  get attitude(): { pitch: number; roll: number; heading: number } {
    const nose = wrap180(this.path + this.angleOfAttack * cos(this.bank));
    const about = Math.abs(nose) > 90 ? 180 : 0;
    return {
      pitch: about ? wrap180(180 - nose) : nose,
      roll: wrap180(this.bank + about),
      heading: wrap360(this.course + about),
    };
  }

  get overGround(): { north: number; east: number } {
    const level = this.tas * cos(this.path);
    const trueCourse = this.course + WEATHER.declination;
    return {
      north: level * cos(trueCourse) - this.windSpeed * cos(WEATHER.windFrom),
      east: level * sin(trueCourse) - this.windSpeed * sin(WEATHER.windFrom),
    };
  }

  /** The throttle, in percent, that holds the present speed on the present path. */
  get steadyThrottle(): number {
    return (100 * (this.drag + G * sin(this.path))) / this.fullThrust;
  }

  /** The climb that full power would sustain at the present speed. */
  get bestClimb(): number {
    return ((this.fullThrust - this.drag) * this.tas) / G;
  }

  step(t: number, controls: Controls): void {
    this.flaps += clamp(controls.flaps - this.flaps, -20 * DT, 20 * DT);
    if (this.flying || (controls.load > 1 && this.ias > STALL_SPEED)) this.fly(t, controls);
    else this.roll(controls);

    const thrust = controls.ignition ? (controls.throttle / 100) * this.fullThrust : 0;
    const friction = this.flying ? 0 : controls.brakes ? 3.5 : 0.25;
    const speed = Math.max(0, this.ias + (thrust - this.drag - friction - G * sin(this.path)) * DT);
    this.acceleration = (speed - this.ias) / DT + G * sin(this.path);
    this.ias = speed;

    const { north, east } = this.overGround;
    this.course = wrap360(this.course + this.turnRate * DT);
    this.altitude = Math.max(FIELD.elevation, this.altitude + this.verticalSpeed * DT);
    this.latitude += (north * DT) / METRES_PER_DEGREE;
    this.longitude += (east * DT) / (METRES_PER_DEGREE * cos(this.latitude));
  }

  private get fullThrust(): number {
    return Math.max(0.5, 3.2 - 0.026 * this.ias);
  }

  private get drag(): number {
    const induced = this.flying ? (577 * this.load ** 2) / Math.max(this.ias, STALL_SPEED) ** 2 : 0;
    return 3.4e-4 * this.ias ** 2 * (1 + this.flaps / 80) + induced;
  }

  private fly(t: number, controls: Controls): void {
    if (!this.flying) this.flownSeconds = 0;
    this.flownSeconds += DT;
    const bumps = clamp(this.height / 100, 0, 1);
    const wantedRate = wrap180(controls.bank + 0.8 * bumps * wander(t, 7000, 1) - this.bank);
    this.rollRate = approach(this.rollRate, clamp(wantedRate, -MAX_ROLL_RATE, MAX_ROLL_RATE), 250);
    this.bank = wrap180(this.bank + this.rollRate * DT);
    this.load = approach(this.load, controls.load + 0.03 * bumps * wander(t, 4300, 2), 300);

    const speed = Math.max(this.tas, STALL_SPEED / 2);
    this.pitchRate = toDegrees((G * (this.load * cos(this.bank) - cos(this.path))) / speed);
    this.path = wrap180(this.path + this.pitchRate * DT);
    // Heading has no meaning in the vertical, so the turn fades out there instead of dividing by zero.
    const upright = cos(this.path) / Math.max(cos(this.path) ** 2, 0.1);
    this.turnRate = toDegrees((G * this.load * sin(this.bank) * upright) / speed);
    // Adverse yaw: the ball swings into the turn while rolling.
    this.lateralAcceleration = approach(this.lateralAcceleration, clamp(-0.03 * this.rollRate, -1, 1), 500);

    const needed = 14 * this.load * (STALL_SPEED / Math.max(this.ias, STALL_SPEED)) ** 2 - this.flaps * 0.04;
    this.angleOfAttack = approach(this.angleOfAttack, clamp(needed, -10, 14), 600);
  }

  private roll({ bank }: Controls): void {
    this.path = this.rollRate = this.pitchRate = this.lateralAcceleration = 0;
    this.load = approach(this.load, 1, 200);
    this.bank = approach(this.bank, 0, 300);
    this.angleOfAttack = approach(this.angleOfAttack, 0, 1500);
    this.turnRate = clamp(bank, -12, 12) * clamp(this.ias / 3, 0, 1);
  }
}
