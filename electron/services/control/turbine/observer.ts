import { Refusal } from '#shared/errors';
import { MAX_SHAFT_RPM, type Demand } from '#shared/ipc/turbine';
import {
  controlModeText,
  mayBeLit,
  phaseOf,
  readTelemetry,
  serialMayClaim,
  STATE,
  type FieldName,
  type Message,
  type Phase,
  type Telemetry,
} from '#shared/protocols/jetcat/index';
import type { EngineHost } from './host';

/** What one ECU has said. Main decodes this for itself, so that control does not need the worker. */
export class Observer {
  /** As last reported, however long ago. */
  phase: Phase = 'unknown';
  /** As last reported. In Auto off the engine still burns, to cool before it shuts down. */
  burning = true;
  /** By how much the last report moved the setpoint, in rpm. */
  setpointChange = 0;
  private stateAt = -Infinity;
  private readonly fields = new Map<string, { value: number; until: number }>();
  private readonly messagesUntil = new Map<number, number>();

  constructor(private readonly host: EngineHost) {}

  hear(layout: Message, data: Uint8Array): Telemetry {
    const telemetry = readTelemetry(layout, data);
    const { rpmSetpoint } = telemetry;
    if (rpmSetpoint !== undefined)
      this.setpointChange = rpmSetpoint - (this.value('rpmSetpoint') ?? rpmSetpoint);
    const until = this.host.now() + layout.lifetimeMs;
    for (const [name, value] of Object.entries(telemetry)) this.fields.set(name, { value, until });
    this.messagesUntil.set(layout.descriptor, until);
    if (telemetry.state === undefined) return telemetry;
    this.phase = phaseOf(telemetry.state);
    this.burning = mayBeLit(this.phase) || telemetry.state === STATE.autoOff;
    this.stateAt = this.host.now();
    return telemetry;
  }

  /** Undefined once it is stale. */
  value(name: FieldName): number | undefined {
    const field = this.fields.get(name);
    return field && this.host.now() < field.until ? field.value : undefined;
  }

  hears(descriptor: number): boolean {
    return this.host.now() < (this.messagesUntil.get(descriptor) ?? -Infinity);
  }

  silentForMs(): number {
    return this.host.now() - this.stateAt;
  }

  /** The demand that would change nothing. A governed second shaft keeps its governor, which an rpm demand turns off. */
  standingDemand(): Demand {
    const governed = this.value('state') === STATE.twoShaft ? this.value('shaftSetpoint') : 0;
    if (governed === undefined)
      throw new Refusal("The second shaft's setpoint is not known. Turn on message 3, under ECU.");
    if (governed > 0) return { name: 'shaftRpm', value: Math.min(governed, MAX_SHAFT_RPM) };
    const { idleRpm, maxRpm } = this.host.spec();
    return { name: 'rpm', value: Math.min(maxRpm, this.value('rpmSetpoint') ?? idleRpm) };
  }

  requireFresh(): void {
    if (!this.host.linkUp()) throw new Refusal('The link to the ECU is down.');
    if (this.value('state') === undefined) throw new Refusal('There is no fresh telemetry from the ECU.');
  }

  /** The ECU would confirm our packets all the same, and so seem to obey. */
  requireClaimable(): void {
    const mode = this.value('controlMode');
    if (mode !== undefined && !serialMayClaim(mode))
      throw new Refusal(`The ECU is in ${controlModeText(mode)}, which the serial port cannot change.`);
  }
}
