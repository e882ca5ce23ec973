import { IDLE_AFTER_MS, type Demand } from '#shared/ipc/turbine';
import {
  controlModeText,
  obeysSerial,
  serialMayClaim,
  type EcuCommand,
  type Telemetry,
} from '#shared/protocols/jetcat/index';
import { isDemand, type Transmitter } from './transmitter';
import type { EngineHost } from './host';
import type { Observer } from './observer';
import { SetpointWatch } from './setpoint-watch';

/** A shorter silence can hide no stop and restart, and an override in it still shows in the setpoint. */
const GAP_MS = IDLE_AFTER_MS;
/** Our start or first demand takes an ECU out of PWM control, and reports of that have come by now. */
const CLAIM_MS = 2000;

/** One message from the ECU. */
export interface Report {
  readonly telemetry: Telemetry;
  /** For how long the engine's state had gone unreported before it. */
  readonly afterMs: number;
  /** Its sequence number went back to 0, which no packet to this ECU carries. */
  readonly restarted: boolean;
}

const asDemand = (command: EcuCommand | undefined): Demand | undefined =>
  command && isDemand(command) ? command : undefined;

/** Judges, from the ECU's reports alone, whether it still follows Crosscheck. */
export class Authority {
  readonly setpoint: SetpointWatch;
  /** Set once there has been a silence in which anything may have happened. */
  gap: string | undefined;
  private readonly since: number;
  private claimed = false;
  private hasRun: boolean;

  constructor(
    private readonly host: EngineHost,
    private readonly observer: Observer,
    private readonly transmitter: Transmitter,
  ) {
    this.setpoint = new SetpointWatch(host, observer);
    this.since = host.now();
    this.hasRun = observer.phase === 'running';
  }

  /** The sign of another controller, if this report shows one. */
  lostBy({ telemetry, afterMs, restarted }: Report): string | undefined {
    if (restarted) return 'the ECU restarted';
    const { controlMode, state } = telemetry;
    if (controlMode !== undefined && this.isAnothers(controlMode))
      return `the ECU went to ${controlModeText(controlMode)}`;
    if (state === undefined) return undefined;
    if (afterMs >= GAP_MS) this.gap = `the ECU was not heard for ${Math.round(afterMs / 1000)} s`;
    if (this.hasRun && this.observer.phase === 'starting') return 'the engine was started again';
    this.hasRun ||= this.observer.phase === 'running';
    const answered = asDemand(this.transmitter.lastAnswered('demand'));
    return this.setpoint.isOurs(answered) ? undefined : "the ECU's setpoint is not the one sent";
  }

  private isAnothers(controlMode: number): boolean {
    this.claimed ||= obeysSerial(controlMode) || this.host.now() - this.since > CLAIM_MS;
    return this.claimed ? !obeysSerial(controlMode) : !serialMayClaim(controlMode);
  }
}
