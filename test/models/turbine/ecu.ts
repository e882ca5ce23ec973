// A JetCat ECU, written from the maker's text and the captures. It imports nothing of the product's.
import { telemetry } from './framing';

export const [OFF, IGNITE, SLOW_DOWN, AUTO_OFF, RUN] = [0, 2, 8, 10, 11];
export const [PWM, EXT, GSU] = [2, 3, 6];

/** As captured, which keeps it out of step with Crosscheck's beat. */
const REPORT_MS = 107;
/** Far quicker than a real engine, so that a sequence can hold several runs. */
const NEXT_STATE = { [IGNITE]: [2200, RUN], [AUTO_OFF]: [4000, SLOW_DOWN], [SLOW_DOWN]: [1000, OFF] };
const REBOOT_MS = 700;

export const isBurning = (state) => state !== OFF && state !== 7 && state !== SLOW_DOWN;

/** The setpoint that an ECU reports follows the one that it holds, late and at a limited rate. */
class Setpoint {
  constructor(
    private readonly traits,
    public held,
  ) {
    this.reported = held;
    this.delayed = new Array(traits.lagReports).fill(held);
  }

  advance() {
    this.delayed.push(this.held);
    const most = (this.traits.rpmPerSecond * REPORT_MS) / 1000;
    this.reported += Math.max(-most, Math.min(most, this.delayed.shift() - this.reported));
  }

  copy() {
    return Object.assign(new Setpoint(this.traits, this.held), {
      reported: this.reported,
      delayed: [...this.delayed],
    });
  }
}

export class Ecu {
  state = OFF;
  mode = PWM;
  /** Counts the engine's runs. */
  run = 0;
  kmh = 0;
  timeout = 0;
  /** What the setpoint would be if nobody else had touched it since the last `trust`. */
  private untouched = undefined;
  private startedBy = undefined;
  private sequence = 0;
  private enteredAt = 0;
  private commandedAt = 0;
  private awakeAt = 0;
  private reports = 0;

  /** `witness` is told of each `report`, each time that a command `raised` the setpoint, and each `timedOut`. */
  constructor(
    private readonly clock,
    readonly address,
    readonly traits,
    private readonly witness,
  ) {
    [this.idleRpm, this.maxRpm] = traits.range;
    this.setpoint = new Setpoint(traits, this.idleRpm);
    clock.every(REPORT_MS, () => this.advance());
  }

  /** What a demand comes to, within this ECU's own range. Percent is cubic in rpm above idle. */
  rpmOf({ name, value }) {
    const rpm = name === 'rpm' ? value : this.idleRpm + (this.maxRpm - this.idleRpm) * Math.cbrt(value / 100);
    return Math.max(this.idleRpm, Math.min(this.maxRpm, rpm));
  }

  get obeysSerial() {
    return this.mode === EXT;
  }

  percentOf(rpm) {
    return 100 * Math.max(0, (rpm - this.idleRpm) / (this.maxRpm - this.idleRpm)) ** 3;
  }

  receive(command) {
    const { address, sequence, name, value } = command;
    if (this.clock.now < this.awakeAt || (address !== this.address && address !== 0)) return;
    this.sequence = sequence;
    this.commandedAt = this.clock.now;
    if (name === 'timeout') this.timeout = value;
    if (name === 'start' && this.state === OFF) this.light('serial', EXT);
    if (name === 'stop' && this.obeysSerial) this.shutDown();
    if (name !== 'rpm' && name !== 'thrust') return;
    const [before, rpm] = [this.setpoint.held, this.rpmOf(command)];
    if (this.untouched) this.untouched.held = rpm;
    if (this.mode === GSU) return;
    this.setpoint.held = rpm;
    if (!isBurning(this.state)) return;
    // A demand takes the engine from the RC transmitter.
    this.mode = EXT;
    if (rpm > before) this.witness.raised(command, before, rpm);
  }

  startBy(who) {
    if (this.state !== OFF || this.clock.now < this.awakeAt) return;
    this.setpoint = new Setpoint(this.traits, this.idleRpm);
    this.light(who, who === 'RC' ? PWM : EXT);
  }

  /** Somebody else sets the engine, and leaves the ECU in this mode. */
  override(mode, rpm) {
    if (this.state !== RUN) return;
    this.untouched ??= this.setpoint.copy();
    this.mode = mode;
    this.setpoint.held = this.rpmOf({ name: 'rpm', value: rpm });
  }

  trust() {
    this.untouched = this.mode === GSU ? this.untouched : undefined;
  }

  shutDown(state = SLOW_DOWN) {
    if (isBurning(this.state) && this.state !== state) this.enter(state);
  }

  reboot() {
    this.enter(OFF);
    Object.assign(this, { sequence: 0, timeout: 0, awakeAt: this.clock.now + REBOOT_MS });
    this.setpoint = new Setpoint(this.traits, this.idleRpm);
  }

  report(state = this.state, sequence = this.sequence) {
    const { mode, kmh, traits } = this;
    const setpoint = state === OFF ? 0 : state === RUN ? this.setpoint.reported : this.idleRpm;
    const values = { state, mode, kmh, setpoint, percent: this.percentOf(setpoint) };
    const strayRpm = state === RUN && this.untouched ? Math.abs(setpoint - this.untouched.reported) : 0;
    const isLong = traits.messages === 'long';
    this.witness.report(telemetry(isLong ? 'long' : 'short', this.address, sequence, values), {
      at: this.clock.now,
      state,
      kmh,
      setpoint,
      strayRpm,
      mode: isLong ? mode : undefined,
    });
    if (traits.messages === 'all' && ++this.reports % 9 === 0)
      this.witness.report(telemetry('second', this.address, sequence, values), { at: this.clock.now, mode });
  }

  private light(who, mode) {
    Object.assign(this, { startedBy: who, mode, run: this.run + 1, untouched: undefined });
    this.setpoint = new Setpoint(this.traits, this.setpoint.held);
    this.enter(IGNITE);
  }

  private enter(state) {
    this.state = state;
    this.enteredAt = this.clock.now;
    if (state === OFF) this.mode = PWM;
  }

  private advance() {
    const { now } = this.clock;
    if (now < this.awakeAt) return;
    const next = NEXT_STATE[this.state];
    if (next && now - this.enteredAt >= next[0]) this.enter(next[1]);
    const timeoutMs = this.timeout * this.traits.timeoutUnitMs;
    const isWatched = timeoutMs > 0 && this.startedBy === 'serial' && this.mode === EXT;
    if (isWatched && isBurning(this.state) && now - this.commandedAt > timeoutMs) {
      this.witness.timedOut(timeoutMs);
      this.shutDown();
    }
    this.setpoint.advance();
    this.untouched?.advance();
    this.report();
  }
}
