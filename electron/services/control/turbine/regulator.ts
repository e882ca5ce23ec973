import { Refusal } from '#shared/errors';
import { canRegulateBy, MAX_REGULATOR_VOLTS, type TurbineStatus } from '#shared/ipc/turbine';
import type { EcuCommand } from '#shared/protocols/jetcat/index';
import type { Transmitter } from './transmitter';
import type { EngineHost } from './host';

const OFF: EcuCommand = { name: 'regulatorSetpoint', value: 0 };

/** Feeds the ECU's voltage regulator from one of our signals, and turns it off rather than feed it an old value. */
export class Regulator {
  setting: TurbineStatus['regulator'] = null;
  /** It went off without being asked to. */
  failed = false;
  private turningOff = false;

  constructor(
    private readonly host: EngineHost,
    private readonly transmitter: Transmitter,
  ) {}

  turnOn(setting: NonNullable<TurbineStatus['regulator']>): void {
    if (!canRegulateBy(setting.signal))
      throw new Refusal(`${setting.signal} is not a voltage that the regulator can follow.`);
    if (!this.sendMeasurement(setting.signal)) throw new Refusal(`${setting.signal} has no usable reading.`);
    this.setting = setting;
    this.failed = this.turningOff = false;
    this.transmitter.send({ name: 'regulatorSetpoint', value: setting.volts });
  }

  turnOff(): void {
    this.setting = null;
    this.failed = false;
    this.turningOff = true;
    this.transmitter.send(OFF);
  }

  beat(): void {
    if (this.turningOff && this.transmitter.status(OFF.name) === 'unanswered') this.transmitter.send(OFF);
    if (this.setting && !this.sendMeasurement(this.setting.signal))
      this.fail(`${this.setting.signal} has no usable reading`);
  }

  fail(why: string): void {
    if (!this.setting) return;
    this.host.notify(`Regulator turned off: ${why}.`);
    this.turnOff();
    this.failed = true;
  }

  private sendMeasurement(signal: string): boolean {
    const { status, value } = this.host.reading(signal);
    if (status !== 'ok' || value < 0 || value > MAX_REGULATOR_VOLTS) return false;
    this.transmitter.sendUnlisted({ name: 'regulatorMeasured', value });
    return true;
  }
}
