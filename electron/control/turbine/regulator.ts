import { Refusal } from '#shared/errors';
import { MAX_REGULATOR_VOLTS, type TurbineStatus } from '#shared/ipc/turbine';
import type { EcuCommand } from '#shared/protocols/jetcat/index';
import { describeSignal } from '#shared/signals/catalogue';
import type { Reading } from '#shared/signals/reading';
import type { Courier } from './courier';
import type { EngineHost } from './host';

const OFF: EcuCommand = { name: 'regulatorSetpoint', value: 0 };

/** Feeds the ECU's voltage regulator from one of our signals, and turns it off rather than feed it an old value. */
export class Regulator {
  setting: TurbineStatus['regulator'] = null;
  /** It was turned off because its signal failed. */
  starved = false;
  private turningOff = false;

  constructor(
    private readonly host: EngineHost,
    private readonly courier: Courier,
    private readonly read: (signal: string) => Reading,
  ) {}

  turnOn(setting: NonNullable<TurbineStatus['regulator']>): void {
    if (describeSignal(setting.signal)?.quantity !== 'voltage')
      throw new Refusal(`${setting.signal} is not a voltage.`);
    if (!this.sendMeasurement(setting.signal)) throw new Refusal(`${setting.signal} has no usable reading.`);
    this.setting = setting;
    this.starved = this.turningOff = false;
    this.courier.send({ name: 'regulatorSetpoint', value: setting.volts });
  }

  turnOff(): void {
    this.setting = null;
    this.starved = false;
    this.turningOff = true;
    this.courier.send(OFF);
  }

  beat(): void {
    if (this.turningOff && this.courier.status(OFF.name) === 'unanswered') this.courier.send(OFF);
    if (!this.setting || this.sendMeasurement(this.setting.signal)) return;
    this.host.notify(`Regulator turned off: ${this.setting.signal} has no usable reading.`);
    this.turnOff();
    this.starved = true;
  }

  private sendMeasurement(signal: string): boolean {
    const { status, value } = this.read(signal);
    if (status !== 'ok' || value < 0 || value > MAX_REGULATOR_VOLTS) return false;
    this.courier.sendUnlisted({ name: 'regulatorMeasured', value });
    return true;
  }
}
