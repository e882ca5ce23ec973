import {
  POWER_UP,
  RAIL_NAMES,
  type Battery,
  type Measurements,
  type Rail,
  type SettingName,
} from '#shared/protocols/pdu/index';
import { approach, SIMULATION_STEP_MS, wander } from '../scenario';

export type PduSettings = Record<SettingName, number>;

/** What is wrong around the PDU at some moment. */
export interface PduTrouble {
  readonly lostBattery?: Battery;
  /** Amps on top of the usual loads. */
  readonly extraServoLoad?: number;
  readonly extraPayloadLoad?: number;
  /** The PDU is restarting by itself. */
  readonly rebooting?: boolean;
}

export const BATTERY_CAPACITY = 16_000;

const RATED_WATTS = 900;
const EFFICIENCY = 0.93;
const FULL_VOLTS = 50.4;
const EMPTY_VOLTS = 46.5;
const INTERNAL_OHMS = 0.06;
const SHED_AFTER_MS = 3000;
const CURRENT_LIMITS: Readonly<Record<Rail, number>> = {
  avionicsA: 5,
  avionicsB: 5,
  servoA: 15,
  servoB: 15,
  payload: 20,
  batteryA: 25,
  batteryB: 25,
};

/** Two batteries, each feeding its own side and half of the payload. The vendor gives no limits, so these are made up. */
export class PduCircuit {
  payloadOn = true;
  private shed = false;
  private overloadedMs = 0;
  private temperature = 34;
  private readonly drawn = { batteryA: 0, batteryB: 0 };
  private drawnAtReset = { ...this.drawn };

  reset(): void {
    this.drawnAtReset = { ...this.drawn };
    this.switchPayload(true);
  }

  switchPayload(on: boolean): void {
    this.payloadOn = on;
    this.shed = false;
  }

  step(t: number, settings: PduSettings, trouble: PduTrouble): Measurements {
    const avionicsLoad = 4.2 + 0.2 * wander(t, 9000, 1);
    const servoLoad = 5 + 1.5 * wander(t, 4000, 2) + (trouble.extraServoLoad ?? 0);
    const payloadLive = this.payloadOn && !this.shed;
    const payload = {
      volts: payloadLive ? settings.payloadVoltage : 0,
      amps: payloadLive ? 5.5 + 0.3 * wander(t, 15_000, 3) + (trouble.extraPayloadLoad ?? 0) : 0,
    };

    const shareOfA = settings.powerUp & POWER_UP.loadBalancing ? 0.51 : 0.7;
    const side = (
      battery: Battery,
      usualShare: number,
    ): Record<'live' | 'share' | 'watts' | 'volts' | 'amps', number> => {
      const live = trouble.lostBattery === battery ? 0 : 1;
      const share = trouble.lostBattery ? live : usualShare;
      const load =
        avionicsLoad * settings.avionicsVoltage +
        servoLoad * settings.servoVoltage +
        payload.amps * payload.volts;
      const watts = (share * load) / EFFICIENCY;
      const restingVolts =
        FULL_VOLTS - (FULL_VOLTS - EMPTY_VOLTS) * Math.min(1, this.drawn[battery] / BATTERY_CAPACITY);
      const amps = watts / restingVolts;
      this.drawn[battery] += (amps * SIMULATION_STEP_MS) / 3600;
      return { live, share, watts, amps, volts: live * (restingVolts - amps * INTERNAL_OHMS) };
    };
    const [a, b] = [side('batteryA', shareOfA), side('batteryB', 1 - shareOfA)];

    const watts = a.watts + b.watts;
    this.overloadedMs = watts > RATED_WATTS ? this.overloadedMs + SIMULATION_STEP_MS : 0;
    if (settings.powerUp & POWER_UP.payloadShedding && this.overloadedMs > SHED_AFTER_MS) this.shed = true;
    const cooling = settings.powerUp & POWER_UP.fansOn ? 8 : 0;
    this.temperature = approach(this.temperature, 28 + watts / 20 - cooling, 60_000);

    const voltages = {
      avionicsA: a.live * settings.avionicsVoltage,
      avionicsB: b.live * settings.avionicsVoltage,
      servoA: a.live * settings.servoVoltage,
      servoB: b.live * settings.servoVoltage,
      payload: payload.volts,
      batteryA: a.volts,
      batteryB: b.volts,
    };
    const currents = {
      avionicsA: a.share * avionicsLoad,
      avionicsB: b.share * avionicsLoad,
      servoA: a.share * servoLoad,
      servoB: b.share * servoLoad,
      payload: payload.amps,
      batteryA: a.amps,
      batteryB: b.amps,
    };
    return {
      voltages,
      currents,
      charges: {
        batteryA: this.drawnAtReset.batteryA - this.drawn.batteryA,
        batteryB: this.drawnAtReset.batteryB - this.drawn.batteryB,
      },
      temperature: this.temperature,
      outOfTolerance: RAIL_NAMES.filter(
        (rail) => !withinTolerance(voltages[rail], nominalVolts(rail, settings)),
      ),
      atCurrentLimit: RAIL_NAMES.filter((rail) => currents[rail] >= CURRENT_LIMITS[rail]),
      shed: this.shed,
    };
  }
}

function nominalVolts(rail: Rail, settings: PduSettings): number {
  return settings[`${rail.replace(/[AB]$/, '')}Voltage` as SettingName];
}

function withinTolerance(volts: number, nominal: number): boolean {
  return volts >= nominal * (1 - 0.0625) && volts <= nominal * (1 + 0.125);
}
