import { Refusal } from '#shared/errors';
import type { CommandProgress } from '#shared/ipc/power';
import {
  CHANNEL,
  circuitRange,
  circuitRaw,
  encodeInstance,
  readInstance,
  isChannel,
  isSwitched,
} from '#shared/protocols/empirbus/index';
import {
  fieldAt,
  instanceConfig,
  type CircuitConfig,
  type EmpirbusConfig,
} from '#shared/protocols/empirbus/options';
import type { CanFrame } from '#shared/protocols/protocol';
import { keyOf, Outcomes, type Commandable, type Order } from './outcomes';
import { Reports } from './reports';

/** A command that has waited longer would come as a surprise. */
const QUEUE_TIMEOUT_MS = 1500;
const MAX_QUEUED = 32;

/** Turns presses into frames, and follows each until its feedback comes. Nothing is ever sent twice. */
export class Switchboard {
  private readonly reports: Reports;
  private queue: Order[] = [];
  private readonly outcomes: Outcomes;
  /** What each field was last told, by us or by anyone else. */
  private readonly lastTold = new Map<string, number>();
  private readonly lastFrames = new Map<number, CanFrame>();

  constructor(
    private readonly config: () => EmpirbusConfig,
    private readonly now: () => number,
  ) {
    this.reports = new Reports(config, now);
    this.outcomes = new Outcomes((circuit) => this.reported(circuit), now);
  }

  knows({ feedback }: CircuitConfig): boolean {
    return this.reports.raw(feedback) !== undefined;
  }

  isIdle(): boolean {
    return this.queue.length === 0;
  }

  press(circuit: Commandable): void {
    const { name, kind } = circuit;
    if (kind !== 'switch' && kind !== 'momentary') throw new Refusal(`${name} takes a value, not a press`);
    const state = kind === 'switch' ? this.intended(circuit) : (this.reported(circuit) ?? 0);
    if (state === undefined) throw new Refusal(`Not sent: the state of ${name} is unknown`);
    const expected = state ? 0 : 1;
    this.enqueue({
      circuit,
      raw: kind === 'momentary' || this.pulses(circuit) ? 1 : expected,
      expected,
      at: this.now(),
    });
  }

  release(circuit: Commandable): void {
    this.lastTold.delete(keyOf(circuit));
    if (fieldAt(this.config(), circuit.command) && !this.pulses(circuit))
      this.queue.push({ circuit, raw: 0, at: this.now() });
  }

  set(circuit: Commandable, value: number): void {
    const { name, kind } = circuit;
    if (kind !== 'dimmer' && kind !== 'value') throw new Refusal(`${name} takes a press, not a value`);
    const { min, max } = circuitRange(circuit);
    if (value < min) throw new Refusal(`${name} cannot be set below ${min}`);
    if (value > max) throw new Refusal(`${name} cannot be set above ${max}`);
    const raw = circuitRaw(circuit, value);
    const waiting = this.queue.findIndex((order) => order.circuit.name === name);
    this.enqueue({ circuit, raw, expected: raw, at: this.now() }, waiting);
  }

  receive(frame: CanFrame): void {
    const instance = this.reports.receive(frame);
    if (instance === undefined) return;
    this.outcomes.hear(instance);
    for (const circuit of this.config().circuits) {
      const { kind, command, feedback } = circuit;
      if (kind === 'momentary' || ![command?.instance, feedback?.instance].includes(instance)) continue;
      const told = feedback?.instance === instance ? this.standing(circuit) : this.reports.state(command);
      if (told !== undefined) this.lastTold.set(keyOf(circuit), told);
    }
  }

  /** What waits was worked out for the circuits as they were. */
  reconfigured(): void {
    this.abandon(() => true);
  }

  disconnect(): void {
    this.reports.clear();
    this.lastFrames.clear();
    this.abandon(() => true);
  }

  /** Sends the oldest order that can go on an instance that is ready for it. */
  sendNext(
    source: number,
    isReady: (instance: number) => boolean,
    send: (frame: CanFrame, instance: number) => boolean,
  ): void {
    this.expire();
    for (const order of this.queue) {
      const { instance } = order.circuit.command;
      const frame = isReady(instance) && this.tryFrame(order, source);
      if (!frame) continue;
      if (send(frame, instance)) this.noteSent(order, frame);
      // The presses behind it assumed that it would happen.
      else this.abandon(({ circuit }) => circuit.name === order.circuit.name);
      return;
    }
  }

  progress(): [string, CommandProgress][] {
    this.expire();
    const progress = this.outcomes.progress();
    for (const { circuit, expected } of this.queue)
      if (expected !== undefined) progress.set(circuit.name, 'pending');
    return [...progress];
  }

  private enqueue(order: Order, replacing = -1): void {
    // Building the frame now refuses the command to the user's face, if it cannot be built.
    this.frameFor(order, 0);
    if (replacing >= 0) this.queue[replacing] = order;
    else if (this.queue.length < MAX_QUEUED) this.queue.push(order);
    else throw new Refusal('Not sent: too many commands are waiting');
  }

  private noteSent(order: Order, frame: CanFrame): void {
    const { circuit, raw, expected } = order;
    this.queue.splice(this.queue.indexOf(order), 1);
    if (!this.pulses(circuit)) this.lastTold.set(keyOf(circuit), raw);
    this.lastFrames.set(circuit.command.instance, frame);
    if (expected !== undefined) this.outcomes.sent(order);
  }

  private expire(): void {
    const now = this.now();
    const late = new Set(
      this.queue.flatMap(({ circuit, at, expected }) =>
        expected !== undefined && now - at > QUEUE_TIMEOUT_MS ? circuit.name : [],
      ),
    );
    if (late.size > 0) this.abandon(({ circuit }) => late.has(circuit.name));
  }

  private abandon(applies: (order: Order) => boolean): void {
    const abandoned = this.queue.filter((order) => order.expected !== undefined && applies(order));
    this.queue = this.queue.filter((order) => !abandoned.includes(order));
    for (const order of abandoned) this.outcomes.notSent(order);
  }

  /** With `lastFrame`, a field whose state is unknown gets what it was last told. */
  private frameFor({ circuit: { command }, raw }: Order, source: number, lastFrame?: CanFrame): CanFrame {
    const { model } = instanceConfig(this.config(), command.instance);
    const others = this.reports.otherFields(
      command,
      (other) => this.standing(other) ?? (lastFrame && this.lastTold.get(keyOf(other))),
      lastFrame && readInstance(model, lastFrame.data),
    );
    return encodeInstance(source, command.instance, model, { ...others, [command.field]: raw });
  }

  private tryFrame(order: Order, source: number): CanFrame | undefined {
    // A button must be let go even if the unit has stopped reporting.
    const isRelease = order.expected === undefined;
    try {
      return this.frameFor(
        order,
        source,
        isRelease ? this.lastFrames.get(order.circuit.command.instance) : undefined,
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return undefined;
    }
  }

  private pulses({ command }: Commandable): boolean {
    const field = fieldAt(this.config(), command);
    return (
      instanceConfig(this.config(), command.instance).outputs === 'pulse' &&
      field !== undefined &&
      isSwitched(field)
    );
  }

  private reported({ kind, feedback }: CircuitConfig): number | undefined {
    const state = this.reports.state(feedback);
    return state === undefined || kind === 'dimmer' || kind === 'value' ? state : Number(state !== 0);
  }

  /** Where a switch will be once the presses so far have taken effect. */
  private intended(circuit: Commandable): number | undefined {
    const latest =
      this.queue.findLast((order) => order.circuit.name === circuit.name) ?? this.outcomes.pending(circuit);
    return latest?.expected ?? (this.pulses(circuit) ? this.reported(circuit) : this.standing(circuit));
  }

  /** The value that leaves a circuit as it is. */
  private standing(circuit: CircuitConfig): number | undefined {
    const { kind, feedback } = circuit;
    const lastTold = this.lastTold.get(keyOf(circuit));
    const letsGo = (order: Order): boolean =>
      order.expected === undefined && keyOf(order.circuit) === keyOf(circuit);
    if (kind === 'momentary') return this.queue.some(letsGo) ? 0 : (lastTold ?? 0);
    // A tripped channel reads as off, whatever it was told.
    const isTripped =
      feedback && isChannel(feedback) && (this.reports.raw(feedback) ?? 0) & CHANNEL.fuseTripped;
    return (
      this.outcomes.pending(circuit)?.raw ?? (isTripped ? lastTold : undefined) ?? this.reported(circuit)
    );
  }
}
